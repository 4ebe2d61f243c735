package psdenoise.optics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.noise.Findings;

/** The point spread function, taken as a Gaussian with a width along each of the engine's axes. */
public final class PointSpread {
  /** The full width at half height, in pixels, of optics that are sampled as they should be. */
  public static final double USUAL_WIDTH = 3;

  /** Greatest width in pixels. Wider filters would be very slow, and need huge margins. */
  public static final double MOST_WIDTH = 30;

  /** A Gaussian's full width at half height, over its standard deviation. */
  static final double WIDTH_IN_SIGMAS = 2.3548;

  /** Least standard deviation, which is about what the area of a pixel alone gives a point. */
  static final double LEAST_SIGMA = 0.4;

  /** Greatest standard deviation as a share of the axis; wider filters lie mostly outside it. */
  private static final double WIDEST_SHARE = 1 / 6.0;

  private final double[] sigmas;

  PointSpread(double[] sigmas) {
    this.sigmas = sigmas;
  }

  /** The spread that the values of the option {@code psf} describe; see {@link #used}. */
  public static PointSpread of(List<Double> psf, AxisMapping mapping) {
    List<Double> widths = used(psf, mapping);
    Grid grid = mapping.grid();
    double[] sigmas = new double[grid.dimensions()];
    for (int axis = 0; axis < sigmas.length; axis++) {
      int place = Arrays.binarySearch(usedAxes(mapping), mapping.imageAxis(axis));
      double width = widths.get(widths.size() == 1 ? 0 : place);
      sigmas[axis] = fitting(width / WIDTH_IN_SIGMAS, grid.length(axis));
    }
    return new PointSpread(sigmas);
  }

  /**
   * The widths of the option {@code psf} that apply. It holds one for all axes, or one for each
   * smoothed axis in the image's order. Widths for a series or an axis of length 1 are optional,
   * and dropped.
   */
  public static List<Double> used(List<Double> psf, AxisMapping mapping) {
    int[] named = mapping.namedAxes();
    if (psf.size() == 1 || psf.size() == mapping.dimensions()) {
      return psf;
    }
    if (psf.size() != named.length) {
      throw new BadInputException(
          "psf="
              + psf.stream().map(Numbers::brief).collect(Collectors.joining(","))
              + " does not fit the number of smoothed axes, which is "
              + named.length
              + "; give one width, or one for each axis, with commas between them and a point for"
              + " decimals.");
    }
    return Arrays.stream(usedAxes(mapping))
        .mapToObj(axis -> psf.get(Arrays.binarySearch(named, axis)))
        .collect(Collectors.toList());
  }

  /**
   * The default, for an image that does not show the width. A point is round in the plane, so it
   * covers fewer of the longer pixels there, and an enlargement widens it.
   */
  public static PointSpread usual(Grid grid, Findings findings) {
    double[] sigmas = new double[grid.dimensions()];
    Arrays.fill(sigmas, USUAL_WIDTH / WIDTH_IN_SIGMAS);
    int[] plane = findings.planeAxes();
    for (int axis : plane) {
      double pixels = findings.grain() * grid.spacing(plane[0]) / grid.spacing(axis);
      sigmas[axis] = Math.max(LEAST_SIGMA, pixels * sigmas[axis]);
    }
    return new PointSpread(sigmas);
  }

  /** The inverse of {@link #of}, rounded to what can be measured. */
  public List<Double> widths(AxisMapping mapping) {
    List<Double> widths =
        Arrays.stream(usedAxes(mapping))
            .mapToDouble(axis -> sigmas[mapping.engineAxis(axis).getAsInt()])
            .mapToObj(sigma -> Math.min(MOST_WIDTH, Math.rint(10 * WIDTH_IN_SIGMAS * sigma) / 10))
            .collect(Collectors.toList());
    return widths.stream().distinct().count() == 1 ? widths.subList(0, 1) : widths;
  }

  public int dimensions() {
    return sigmas.length;
  }

  /** The standard deviation along an axis, in samples. */
  public double sigma(int axis) {
    return sigmas[axis];
  }

  /** The standard deviations times a factor. */
  public double[] sigmas(double factor) {
    return Arrays.stream(sigmas).map(sigma -> factor * sigma).toArray();
  }

  /** This spread, limited to a full width of {@code width} pixels along every axis. */
  public PointSpread atMost(double width) {
    return new PointSpread(
        Arrays.stream(sigmas).map(sigma -> Math.min(sigma, width / WIDTH_IN_SIGMAS)).toArray());
  }

  /** The share of its height that a point gives the next sample along an axis. */
  public double shareOfNeighbour(int axis) {
    return Math.exp(-1 / (2 * sigmas[axis] * sigmas[axis]));
  }

  static double fitting(double sigma, int length) {
    return Math.max(LEAST_SIGMA, Math.min(sigma, WIDEST_SHARE * length));
  }

  private static int[] usedAxes(AxisMapping mapping) {
    return IntStream.range(0, mapping.dimensions()).map(mapping::imageAxis).sorted().toArray();
  }
}
