package psdenoise.io.dialect;

import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Z;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;
import psdenoise.io.codec.Json;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.StoredPlane;
import psdenoise.io.pages.TiffFile;
import psdenoise.io.pages.TiffPage;

/**
 * Arrays as Python's tifffile saves them: the first page of each gives its shape, and maybe its
 * axes.
 */
final class Tifffile {
  /** Greatest length at which an unnamed axis is taken for channels. */
  private static final int MOST_GUESSED_CHANNELS = 4;

  private static final Pattern OLD_SHAPE = Pattern.compile("shape=\\(([\\d, ]*\\d),?\\)\\s*");

  private final Json description;
  private final TiffPage first;
  private final double pixelWidth;
  private final double pixelHeight;

  /** Whether the resolution has a metric unit. Inches are what tifffile writes if it gets none. */
  private final boolean metric;

  /**
   * Letters and lengths of the axes other than x and y, slowest first, without those of length 1.
   */
  private final StringBuilder letters = new StringBuilder();

  private final List<Long> lengths = new ArrayList<>();

  private Tifffile(TiffPage first) throws IOException {
    this.first = first;
    description = describing(first.directory());
    pixelWidth = 1 / first.directory().fraction(Tag.X_RESOLUTION);
    pixelHeight = 1 / first.directory().fraction(Tag.Y_RESOLUTION);
    metric = first.directory().number(Tag.RESOLUTION_UNIT, 1) > 2;
  }

  static Optional<Contents> read(TiffFile file) throws IOException {
    if (!describing(file.first()).get("shape").exists()) {
      return Optional.empty();
    }
    List<TiffPage> pages = file.fullPages();
    List<TiffPage> read = new ArrayList<>();
    List<PlaneLayout> layouts = new ArrayList<>();
    List<TiffPage> others = new ArrayList<>();
    for (int next = 0; next < pages.size(); ) {
      Tifffile array = new Tifffile(pages.get(next));
      if (!array.description.get("shape").exists()
          && !read.isEmpty()
          && !array.first.matches(read.get(0))) {
        others.add(pages.get(next++));
        continue;
      }
      if (!array.findAxes()) {
        // Another program has changed the file since.
        return Optional.empty();
      }
      long count = array.pages();
      boolean followers =
          array.description.get("truncated").text().equals("true") || pages.size() == 1;
      if (!followers && count > pages.size() - next) {
        throw new IOException(
            "its description has "
                + count
                + " pages, more than it holds, so it is truncated or damaged");
      }
      List<TiffPage> own =
          followers && count > 1
              ? array.first.withFollowers(count)
              : pages.subList(next, next + (int) count);
      layouts.addAll(array.layouts(own));
      read.addAll(own);
      next += followers ? 1 : (int) count;
    }
    // A stack that was written plane by plane has a description for each.
    boolean planeByPlane =
        read.size() > 1
            && layouts.size() == read.size()
            && !describing(file.first()).get("axes").text().matches(".*[PRM].*");
    return planeByPlane
        ? Optional.empty()
        : Optional.of(
            new Stack(file, read, Stack.leftOut(others, "of another size or pixel type"))
                .holding(layouts));
  }

  private static Json describing(Directory directory) throws IOException {
    String text = directory.text(Tag.DESCRIPTION);
    Matcher old = OLD_SHAPE.matcher(text);
    return Json.parse(old.matches() ? "{shape: [" + old.group(1) + "]}" : text);
  }

  /** Fills in the letters and lengths. Returns false if the shape does not fit the page. */
  private boolean findAxes() throws IOException {
    double[] shape = description.get("shape").numbers();
    String named = description.get("axes").text().toUpperCase(Locale.ROOT);
    String axes = named.length() == shape.length ? named : "Q".repeat(shape.length);
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] != 1) {
        letters.append(axes.charAt(axis));
        lengths.add((long) shape[axis]);
      }
    }
    int end = lengths.size() - (first.coding().samples() > 1 && !first.coding().separate() ? 1 : 0);
    for (int side : new int[] {first.width(), first.height()}) {
      if (side > 1) {
        if (end < 1 || lengths.get(--end) != side) {
          return false;
        }
        lengths.remove(end);
        letters.deleteCharAt(end);
      }
    }
    if (letters.indexOf("X") >= 0 || letters.indexOf("Y") >= 0) {
      throw new BadInputException(
          "its axes are "
              + axes
              + ", so its pages are no planes of y and x; save it with those two last");
    }
    return pages() >= 1;
  }

  private long pages() {
    return (long)
        (lengths.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b)
            / first.coding().samples()
            / first.depth());
  }

  private List<PlaneLayout> layouts(List<TiffPage> pages) throws IOException {
    StringBuilder axes = new StringBuilder();
    for (char letter : letters.toString().toCharArray()) {
      axes.append(
          switch (letter) {
            case 'T', 'Z' -> letter;
            case 'C', 'S', 'E', 'H' -> 'C'; // Also samples, wavelengths and lifetimes.
            case 'Q', 'I' -> '?';
            default -> 'P'; // Positions, regions, tiles and views become series.
          });
    }
    int samples = first.coding().samples();
    int sampleAxis =
        first.coding().separate() && first.depth() > 1 ? axes.length() - 2 : axes.length() - 1;
    if (samples > 1 && sampleAxis >= 0 && axes.charAt(sampleAxis) == '?') {
      axes.setCharAt(sampleAxis, 'C');
    }
    List<String> notes = guess(axes);
    long[] shape = lengths.stream().mapToLong(Long::longValue).toArray();
    return PlaneGrid.of(StoredPlane.of(pages), axes.toString(), shape).stream()
        .map(layout -> layout.noting(notes).describedBy(this::withSizes))
        .toList();
  }

  /** Names the axes marked '?' in ImageJ's order, and returns a note unless it is a plain stack. */
  private List<String> guess(StringBuilder axes) {
    int[] open =
        IntStream.iterate(axes.length() - 1, axis -> axis >= 0, axis -> axis - 1)
            .filter(axis -> axes.charAt(axis) == '?')
            .toArray();
    boolean lone = open.length == 1 && axes.indexOf("Z") < 0;
    for (int axis : open) {
      if (!lone && axes.indexOf("C") < 0 && lengths.get(axis) <= MOST_GUESSED_CHANNELS) {
        axes.setCharAt(axis, 'C');
      }
    }
    for (int axis : open) {
      if (axes.charAt(axis) == '?') {
        axes.setCharAt(axis, axes.indexOf("Z") < 0 ? 'Z' : 'T');
      }
    }
    return lone || open.length == 0
        ? List.of()
        : List.of(
            String.format(
                "The file does not name its axes of lengths %s, which are read as %s; if that is"
                    + " wrong, save it with its axes.",
                lengths, axes));
  }

  /** Adds voxel size and frame interval from ImageJ's or OME's keys, which people give tifffile. */
  private ImageDescription withSizes(ImageDescription image) {
    ImageDescription found = image;
    String unit = description.get("unit").text();
    double[] spacing = {pixelWidth, pixelHeight, description.get("spacing").number()};
    for (int index = X; index <= Z; index++) {
      Axis axis = found.axis(index);
      String key = "PhysicalSize" + "XYZ".charAt(index);
      double size = description.get(key).number();
      String sizeUnit = description.get(key + "Unit").text();
      if (size > 0) {
        axis = axis.withStep(size, sizeUnit.isEmpty() ? "micron" : sizeUnit);
      } else if (spacing[index] > 0 && index == Z) {
        axis = axis.withStep(spacing[Z], unit.isEmpty() ? found.axis(X).unit() : unit);
      } else if (spacing[index] > 0 && !metric && (!unit.isEmpty() || spacing[Z] > 0)) {
        axis = axis.withStep(spacing[index], unit.isEmpty() ? "pixel" : unit);
      }
      found = found.withAxis(index, axis);
    }
    String timeUnit = description.get("TimeIncrementUnit").or(description.get("tunit")).text();
    return found.withFrameInterval(
        description.get("TimeIncrement").or(description.get("finterval")).number()
            * (timeUnit.isEmpty() ? 1 : Units.seconds(timeUnit)));
  }
}
