package psdenoise.io.dialect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import psdenoise.check.Numbers;
import psdenoise.io.pages.StoredPlane;
import psdenoise.io.pages.TiffPage;

/** Sorts planes by series, frame, slice and channel, and makes sure that each place has one. */
final class PlaneGrid {
  /** The letters of the axes, from the slowest. P is the position, which makes a series. */
  private static final String AXES = "PTZC";

  private static final class Placed {
    final long[] place;
    final StoredPlane plane;

    Placed(long[] place, StoredPlane plane) {
      this.place = place;
      this.plane = plane;
    }
  }

  private final List<Placed> planes = new ArrayList<>();

  /**
   * Lays out planes that are stored in the order of an array with these axes. Several axes may have
   * one letter.
   *
   * @param axes letters of PTZC, with the slowest first
   */
  static List<PlaneLayout> of(List<StoredPlane> stored, String axes, long... lengths)
      throws IOException {
    PlaneGrid grid = new PlaneGrid();
    requireCount(stored.size(), lengths);
    for (int index = 0; index < stored.size(); index++) {
      grid.planes.add(new Placed(place(index, axes, lengths), stored.get(index)));
    }
    return grid.layouts();
  }

  /** As {@link #of}, for whole pages. */
  static List<PlaneLayout> ofPages(List<TiffPage> pages, String axes, long... lengths)
      throws IOException {
    PlaneGrid grid = new PlaneGrid();
    requireCount(pages.size(), lengths);
    for (int index = 0; index < pages.size(); index++) {
      grid.add(pages.get(index), place(index, axes, lengths));
    }
    return grid.layouts();
  }

  /** Adds a page at a position, frame, slice and channel, of which only the order matters. */
  void add(TiffPage page, long... place) {
    for (StoredPlane plane : StoredPlane.of(List.of(page))) {
      long slice = place[2] * page.depth() + plane.z();
      long channel = place[3] * page.coding().samples() + plane.sample();
      planes.add(new Placed(new long[] {place[0], place[1], slice, channel}, plane));
    }
  }

  List<PlaneLayout> layouts() throws IOException {
    planes.sort((first, second) -> Arrays.compare(first.place, second.place));
    List<PlaneLayout> layouts = new ArrayList<>();
    for (int first = 0, end = 1; end <= planes.size(); end++) {
      if (end == planes.size() || planes.get(end).place[0] != planes.get(first).place[0]) {
        layouts.add(layout(planes.subList(first, end)));
        first = end;
      }
    }
    return layouts;
  }

  private static PlaneLayout layout(List<Placed> series) throws IOException {
    int frames = distinct(series, 1);
    int slices = distinct(series, 2);
    int channels = distinct(series, 3);
    for (int i = 1; i < series.size(); i++) {
      if (Arrays.equals(series.get(i - 1).place, series.get(i).place)) {
        throw new IOException("two of its planes claim the same channel, slice and frame");
      }
      if (!series.get(i).plane.page().matches(series.get(0).plane.page())) {
        throw new IOException("the planes of one image differ in size or pixel type");
      }
    }
    if (product(channels, slices, frames) != series.size()) {
      throw new IOException(
          String.format(
              "its %s planes do not fill %s channels, %s slices and %s frames; the recording was"
                  + " cut short, or a file is missing",
              series.size(), channels, slices, frames));
    }
    List<StoredPlane> stored = series.stream().map(placed -> placed.plane).toList();
    return new PlaneLayout(stored, channels, slices, frames, true, image -> image, List.of());
  }

  private static int distinct(List<Placed> series, int axis) {
    return (int) series.stream().mapToLong(placed -> placed.place[axis]).distinct().count();
  }

  private static long[] place(long index, String axes, long[] lengths) {
    long[] place = new long[AXES.length()];
    long[] strides = {1, 1, 1, 1};
    long rest = index;
    for (int i = axes.length() - 1; i >= 0; i--) {
      int axis = AXES.indexOf(axes.charAt(i));
      place[axis] += rest % lengths[i] * strides[axis];
      strides[axis] *= lengths[i];
      rest /= lengths[i];
    }
    return place;
  }

  /** The number of planes along axes of these lengths, which a damaged file may make absurd. */
  static double product(long... lengths) {
    return LongStream.of(lengths)
        .mapToDouble(n -> Math.max(0.0, (double) n))
        .reduce(1, (a, b) -> a * b);
  }

  private static void requireCount(int stored, long[] lengths) throws IOException {
    double claimed = product(lengths);
    if (claimed != stored) {
      throw new IOException(
          "its description has " + Numbers.exact(claimed) + " planes and the file " + stored);
    }
  }
}
