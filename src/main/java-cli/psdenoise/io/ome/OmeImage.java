package psdenoise.io.ome;

import static psdenoise.io.ImageDescription.C;
import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import psdenoise.check.BadInputException;
import psdenoise.io.Axis;
import psdenoise.io.FormatMetadata;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;
import psdenoise.io.codec.Decimals;

/** One image of an OME description. It travels with the image to a result's writer. */
public final class OmeImage implements FormatMetadata {
  /**
   * Planes that follow each other in a file, from the one at channel, slice and frame.
   *
   * @param file the file's name, or empty for the file that holds the description
   * @param directory the first plane's, counted from 0; -1 if that is not given
   * @param count -1 for all of the file's planes
   */
  public record Run(
      String file, String uuid, int directory, int count, int channel, int slice, int frame) {}

  /** Range of pixel sizes in micrometres that TIFF's resolution holds; others keep their unit. */
  private static final double FINEST = 1e-8;

  private static final double COARSEST = 1e8;

  private final OmeXml xml;
  private final Element image;
  private final Element pixels;

  OmeImage(OmeXml xml, Element image, Element pixels) {
    this.xml = xml;
    this.image = image;
    this.pixels = pixels;
  }

  /** The length of one of XYZCT. Each sample of a colour pixel counts as a channel. */
  public int size(char axis) throws IOException {
    int size = whole(pixels, "Size" + axis, 1);
    if (size < 1) {
      throw new IOException("its OME description has Size" + axis + "=" + size);
    }
    return size;
  }

  /** C, Z and T, with the fastest first. */
  public String order() throws IOException {
    String order = pixels.getAttribute("DimensionOrder");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw new IOException("its OME description has the unknown order of axes '" + order + "'");
    }
    return order.substring(2);
  }

  public List<Run> runs() throws IOException {
    List<Run> runs = new ArrayList<>();
    for (Element data : Xml.children(pixels, "TiffData")) {
      Optional<Element> file = Xml.child(data, "UUID");
      runs.add(
          new Run(
              file.map(uuid -> uuid.getAttribute("FileName")).orElse(""),
              file.map(uuid -> uuid.getTextContent().strip()).orElse(""),
              whole(data, "IFD", -1),
              whole(data, "PlaneCount", data.hasAttribute("IFD") ? 1 : -1),
              whole(data, "FirstC", 0),
              whole(data, "FirstZ", 0),
              whole(data, "FirstT", 0)));
    }
    return runs;
  }

  /**
   * Adds the voxel size and position, the frame interval, the channels' names and colours, and the
   * XML as info.
   */
  public ImageDescription addTo(ImageDescription plain) {
    List<Element> channels = Xml.children(pixels, "Channel");
    ImageDescription named =
        withInterval(withVoxel(plain))
            .withPosition(position('X'), position('Y'), position('Z'))
            .withChannelNames(
                channels.stream().map(channel -> channel.getAttribute("Name")).toList());
    return addModuloAxes(named)
        .withChannelColours(channels.stream().mapToInt(OmeImage::colour).toArray())
        .withMoreInfo(xmlAsInfo() + xml.infoOf(image))
        .withMetadata(this);
  }

  /** Marks the axes into which further ones are folded, and labels the planes with their values. */
  public ImageDescription addModuloAxes(ImageDescription plain) {
    ImageDescription marked = plain;
    for (Modulo modulo : moduloAxes()) {
      if (modulo.axis != C || !modulo.isSpectral()) {
        marked = marked.withSubAxis(modulo.axis, Optional.of(modulo.kind())).withHyperstack(true);
      }
    }
    List<Modulo> known =
        moduloAxes().stream().filter(modulo -> modulo.takesTurnsIn(plain)).toList();
    if (known.isEmpty()) {
      return marked;
    }
    int channels = plain.channels().size();
    List<Optional<String>> names =
        IntStream.range(0, channels).mapToObj(plain::channelName).toList();
    return marked.withLabels(
        plane -> {
          int[] place = {
            0,
            0,
            plane / channels % plain.slices(),
            plane / channels / plain.slices(),
            plane % channels
          };
          Stream<String> values = known.stream().map(modulo -> modulo.valueAt(place[modulo.axis]));
          return Optional.of(
              Stream.concat(names.get(place[C]).stream(), values)
                  .collect(Collectors.joining(", ")));
        });
  }

  List<Modulo> moduloAxes() {
    return moduloAnnotation().map(Modulo::in).orElse(List.of());
  }

  Optional<Element> moduloAnnotation() {
    return xml.moduloOf(image, pixels);
  }

  OmeXml xml() {
    return xml;
  }

  String id() {
    return image.getAttribute("ID");
  }

  String xmlAsInfo() {
    return "ImageDescription: " + xml.textOf(image) + "\n";
  }

  /** The image that a result came from, if the result still has its shape. */
  static Optional<OmeImage> describing(ImageDescription result) {
    return result.metadata(OmeImage.class).filter(source -> source.fits(result));
  }

  private boolean fits(ImageDescription result) {
    return IntStream.range(0, 4)
        .allMatch(
            axis -> number(pixels, "Size" + "XYZT".charAt(axis)) == result.axis(axis).length());
  }

  private ImageDescription withVoxel(ImageDescription plain) {
    double width = edge('X', "micron");
    // Sizes in pixels still give the voxel's shape.
    String unit = width >= FINEST && width <= COARSEST ? "micron" : lengthUnit('X');
    double x = edge('X', unit);
    if (!(x > 0)) {
      return edge('Z', "micron") > 0 ? plain.withVoxel(0, 0, edge('Z', "micron")) : plain;
    }
    double y = edge('Y', unit);
    double z = edge('Z', unit);
    Axis depth = plain.axis(Z).withStep(z > 0 ? z : 1, unit);
    return plain
        .withAxis(X, plain.axis(X).withStep(x, unit))
        .withAxis(Y, plain.axis(Y).withStep(y > 0 ? y : x, unit))
        .withAxis(Z, z > 0 ? depth : depth.withUnknownStep());
  }

  private String lengthUnit(char axis) {
    return unit(pixels, "PhysicalSize" + axis, "micron").replace("reference frame", "pixel");
  }

  /** A voxel edge in the wanted unit; NaN if it is missing or cannot be converted. */
  private double edge(char axis, String wanted) {
    String unit = lengthUnit(axis);
    if (Double.isNaN(Units.micrometres(unit)) && !unit.equals("pixel")) {
      throw new BadInputException(
          "its voxel size is in the unknown unit " + unit + "; correct its OME description");
    }
    return number(pixels, "PhysicalSize" + axis)
        * (unit.equals(wanted) ? 1 : Units.micrometres(unit) / Units.micrometres(wanted));
  }

  /** The stage's position at the first plane, in micrometres; NaN if it is not known. */
  private double position(char axis) {
    return Stream.concat(
            Xml.children(pixels, "Plane").stream()
                .filter(
                    plane ->
                        Stream.of("TheC", "TheZ", "TheT")
                            .allMatch(index -> number(plane, index) == 0))
                .map(plane -> micrometres(plane, "Position" + axis)),
            Xml.children(image, "StageLabel").stream()
                .map(label -> micrometres(label, String.valueOf(axis))))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** A position. Before OME had units, writers gave it in micrometres. */
  private static double micrometres(Element element, String quantity) {
    return number(element, quantity) * Units.micrometres(unit(element, quantity, "micron"));
  }

  private ImageDescription withInterval(ImageDescription plain) {
    double increment = number(pixels, "TimeIncrement");
    if (increment > 0) {
      String unit = unit(pixels, "TimeIncrement", "s");
      return plain.withAxis(T, plain.axis(T).withStep(increment, unit.equals("s") ? "sec" : unit));
    }
    int turns =
        moduloAxes().stream()
            .filter(modulo -> modulo.axis == T)
            .mapToInt(modulo -> modulo.size)
            .max()
            .orElse(1);
    DoubleSummaryStatistics times =
        Xml.children(pixels, "Plane").stream()
            .filter(plane -> number(plane, "TheC") == 0 && number(plane, "TheZ") == 0)
            .filter(plane -> turns == 1 || number(plane, "TheT") % turns == 0)
            .mapToDouble(
                plane -> number(plane, "DeltaT") * Units.seconds(unit(plane, "DeltaT", "s")))
            .summaryStatistics();
    int frames = plain.frames() / turns;
    return times.getCount() == frames
        ? plain.withFrameInterval((times.getMax() - times.getMin()) / (frames - 1))
        : plain;
  }

  private static String unit(Element element, String quantity, String fallback) {
    String attribute = quantity + "Unit";
    return element.hasAttribute(attribute) ? element.getAttribute(attribute) : fallback;
  }

  /** A channel's colour as 0xRRGGBB, from OME's RGBA; -1 if it has none. */
  private static int colour(Element channel) {
    double colour = number(channel, "Color");
    return Double.isNaN(colour) ? -1 : (int) (long) colour >>> Byte.SIZE;
  }

  private static double number(Element element, String attribute) {
    return element.hasAttribute(attribute)
        ? Decimals.parse(element.getAttribute(attribute))
        : Double.NaN;
  }

  private static int whole(Element element, String attribute, int fallback) throws IOException {
    double number = number(element, attribute);
    if (element.hasAttribute(attribute) && (number < 0 || number != (int) number)) {
      throw new IOException(
          "its OME description has " + attribute + "='" + element.getAttribute(attribute) + "'");
    }
    return element.hasAttribute(attribute) ? (int) number : fallback;
  }
}
