package psdenoise.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.view.Views;
import psdenoise.engine.volume.FloatImages;
import psdenoise.io.ResultDescriptions;

/** One plane of a part before and after denoising, and what was removed, as grey levels. */
final class Pictures {
  /** The greatest side. It leaves out a part's border, where a whole run would differ most. */
  static final int SIDE = 192;

  /** The pixels of all pictures in a report, above which they are cut smaller. */
  private static final double MOST_PIXELS = 15e6;

  /** The least side of a picture, and the step by which sides shrink. */
  private static final int SIDE_STEP = 16;

  /** The distance between the grey levels that are used. Fewer levels make a smaller file. */
  private static final int GREY_STEP = 5;

  /** The share of the pixels that may be darker than black, and brighter than white. */
  private static final double SATURATED = 0.002;

  /** The pixels that are shown, in the image's coordinates. */
  final Interval box;

  /** The values that are shown as black and as white, before and after alike. */
  final double black;

  final double white;

  /** The three pictures, row by row. */
  final List<byte[]> greys;

  /** The box whose middle the pictures keep as they shrink. */
  private final Interval focus;

  private Pictures(Interval focus, Interval box, double black, double white, List<byte[]> greys) {
    this.focus = focus;
    this.box = box;
    this.black = black;
    this.white = white;
    this.greys = greys;
  }

  /** A region around the middle of {@code focus}. The residual is in standard deviations. */
  static Pictures of(
      Interval region, Interval focus, float[] raw, float[] estimate, float[] residual) {
    Interval box = around(focus, SIDE, region);
    float[] before = cut(region, raw, box);
    float[] sorted = before.clone();
    Arrays.sort(sorted);
    int[] finite =
        IntStream.range(0, sorted.length).filter(i -> Float.isFinite(sorted[i])).toArray();
    int beyond = (int) (SATURATED * finite.length);
    double black = finite.length == 0 ? 0 : sorted[finite[beyond]];
    double white = finite.length == 0 ? 0 : sorted[finite[finite.length - 1 - beyond]];
    double range = ResultDescriptions.RESIDUAL_RANGE;
    return new Pictures(
        focus,
        box,
        black,
        white,
        Arrays.asList(
            greys(before, black, white),
            greys(cut(region, estimate, box), black, white),
            greys(cut(region, residual, box), -range, range)));
  }

  /** The greatest side in a report with so many channels of images. */
  static int sideAmong(int channels) {
    return SIDE_STEP * Math.max(1, (int) (Math.sqrt(MOST_PIXELS / 3 / channels) / SIDE_STEP));
  }

  /** These pictures, cut to sides of at most this length. */
  Pictures within(int side) {
    if (Math.max(box.dimension(0), box.dimension(1)) <= side) {
      return this;
    }
    Interval smaller = around(focus, side, box);
    return new Pictures(
        focus,
        smaller,
        black,
        white,
        greys.stream().map(picture -> cut(picture, smaller)).collect(Collectors.toList()));
  }

  private byte[] cut(byte[] picture, Interval smaller) {
    int width = (int) smaller.dimension(0);
    byte[] rows = new byte[width * (int) smaller.dimension(1)];
    for (int y = 0; y < smaller.dimension(1); y++) {
      long start =
          (smaller.min(1) - box.min(1) + y) * box.dimension(0) + smaller.min(0) - box.min(0);
      System.arraycopy(picture, (int) start, rows, y * width, width);
    }
    return rows;
  }

  private static float[] cut(Interval region, float[] values, Interval box) {
    return FloatImages.flat(Views.interval(Part.over(region, values), box));
  }

  private static Interval around(Interval focus, int side, Interval region) {
    return Placement.centred(focus, new long[] {side, side, 1, 1}, region);
  }

  private static byte[] greys(float[] values, double black, double white) {
    byte[] greys = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      double share = Math.max(0, Math.min(1, (values[i] - black) / (white - black)));
      greys[i] = (byte) (GREY_STEP * Math.round(share * 255 / GREY_STEP));
    }
    return greys;
  }
}
