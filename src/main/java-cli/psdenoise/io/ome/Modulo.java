package psdenoise.io.ome;

import static psdenoise.io.ImageDescription.C;
import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.Z;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;
import psdenoise.check.Numbers;
import psdenoise.io.ImageDescription;
import psdenoise.io.codec.Decimals;

/**
 * A further axis, such as the phases of structured illumination, that OME folds into z, t or the
 * channels. Its values take turns along that axis.
 */
final class Modulo {
  static final String NAMESPACE = "openmicroscopy.org/omero/dimension/modulo";

  /** The axis that it is folded into. */
  final int axis;

  final int size;

  private final Element along;
  private final List<Element> labels;

  private Modulo(int axis, Element along) {
    this.axis = axis;
    this.along = along;
    labels = Xml.children(along, "Label");
    double steps = (number("End", 0) - number("Start", 0)) / number("Step", 1);
    size = labels.isEmpty() ? (int) (steps + 1 + 1e-6) : labels.size();
  }

  /** The axes in an annotation that have more than one value. */
  static List<Modulo> in(Element annotation) {
    List<Modulo> found = new ArrayList<>();
    Optional<Element> all =
        Xml.child(annotation, "Value").flatMap(value -> Xml.child(value, "Modulo"));
    for (int axis : new int[] {Z, T, C}) {
      all.flatMap(modulo -> Xml.child(modulo, "ModuloAlong" + "XYZTC".charAt(axis)))
          .map(along -> new Modulo(axis, along))
          .filter(modulo -> modulo.size > 1)
          .ifPresent(found::add);
    }
    return found;
  }

  /** What it counts, such as "phase". */
  String kind() {
    String type = along.getAttribute("Type");
    String own = along.getAttribute("TypeDescription");
    return !type.matches("other|") ? type : own.isBlank() ? "part" : own;
  }

  /** Whether its values are wavelengths, and so may be denoised jointly like any channels. */
  boolean isSpectral() {
    return kind().equals("lambda");
  }

  /**
   * Whether it is certain which value each plane has. For some formats, Bio-Formats stores one
   * whole stack after the other, and gives a stack's length as the step.
   */
  boolean takesTurnsIn(ImageDescription image) {
    int length = axis == C ? image.channels().size() : image.axis(axis).length();
    double step = labels.isEmpty() && !along.hasAttribute("Unit") ? number("Step", 1) : 1;
    return length % size == 0 && (step == 1 || step * size != length);
  }

  /** The value at an index along its axis, such as "angle 90 degree". */
  String valueAt(int index) {
    String value =
        labels.isEmpty()
            ? Numbers.rounded(number("Start", 0) + index % size * number("Step", 1), 6)
            : labels.get(index % size).getTextContent().strip();
    return (kind() + " " + value + " " + along.getAttribute("Unit")).strip();
  }

  private double number(String attribute, double fallback) {
    return along.hasAttribute(attribute) ? Decimals.parse(along.getAttribute(attribute)) : fallback;
  }
}
