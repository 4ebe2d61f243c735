package psdenoise.io.dialect;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.StoredPlane;
import psdenoise.io.pages.TiffFile;

/** TIFFs as ImageJ2 and KNIME save them. Their description lists the axes, from the fastest. */
final class Scifio {
  private final List<String> axes;
  private final String[] units;
  private final double[] scales;

  private Scifio(KeyValues values) {
    axes = List.of(values.text("axes").split(",", -1));
    units = values.text("units").replace("\\u00B5", "u").split(",", -1);
    scales = values.numbers("scales");
  }

  static Optional<Contents> read(TiffFile file) throws IOException {
    String description = file.first().text(Tag.DESCRIPTION);
    KeyValues values = KeyValues.parse(description);
    Scifio sizes = new Scifio(values);
    List<String> axes = sizes.axes;
    double[] lengths = values.numbers("lengths");
    if (!description.startsWith("SCIFIO=") || lengths.length != axes.size()) {
      return Optional.empty();
    }
    int[] slowestFirst =
        IntStream.iterate(axes.size() - 1, axis -> axis >= 0, axis -> axis - 1)
            .filter(axis -> !axes.get(axis).matches("X|Y"))
            .toArray();
    StringBuilder letters = new StringBuilder();
    IntStream.of(slowestFirst).forEach(axis -> letters.append(letter(axes.get(axis))));
    long[] counts = IntStream.of(slowestFirst).mapToLong(axis -> (long) lengths[axis]).toArray();
    Stack stack = Stack.of(file);
    return Optional.of(
        stack.holding(
            PlaneGrid.of(StoredPlane.of(stack.pages()), letters.toString(), counts).stream()
                .map(layout -> layout.describedBy(sizes::addTo))
                .toList()));
  }

  /** An axis's letter in a {@link PlaneGrid}. One without a name is that of a plain stack. */
  private static char letter(String axis) {
    return switch (axis) {
      case "Z", "Unknown" -> 'Z';
      case "Time" -> 'T';
      case "Channel", "Spectra" -> 'C';
      default -> 'P';
    };
  }

  private ImageDescription addTo(ImageDescription image) {
    return image.withVoxel(step("X"), step("Y"), step("Z")).withFrameInterval(step("Time"));
  }

  /** The step along an axis in micrometres or seconds; NaN if it is not known. */
  private double step(String axis) {
    int index = axes.indexOf(axis);
    if (index < 0 || index >= Math.min(units.length, scales.length)) {
      return Double.NaN;
    }
    String unit = units[index];
    return scales[index] * (axis.equals("Time") ? Units.seconds(unit) : Units.micrometres(unit));
  }
}
