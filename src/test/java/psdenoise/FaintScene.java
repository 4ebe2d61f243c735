package psdenoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.family.Sampler;

/**
 * Equal spots or filaments on a cell's uneven glow of about 30 photons. Their peak is in standard
 * deviations of the noise, and their {@code sigma} is that of a Gaussian, in pixels.
 */
public record FaintScene(
    Img<FloatType> ground, Img<FloatType> signal, List<double[]> spots, double sigma, long seed) {
  /** That of points whose full width at half height is about 3 pixels. */
  public static final double USUAL_SIGMA = 1.3;

  private static final double GLOW = 30;
  private static final double READ_NOISE = 3;

  /** The standard deviation of the noise on the glow, in grey levels. */
  public static final double NOISE = Math.hypot(Exposure.GAIN * Math.sqrt(GLOW), READ_NOISE);

  /** A spot is drawn, and its surroundings are measured, up to this many pixels away. */
  private static final int REACH = 7;

  private static final int FILAMENT_PITCH = 48;

  /** A field of 512² pixels. */
  public static FaintScene spots(double peak, double sigma, long seed) {
    return spots(peak, sigma, seed, 32, 512, 512);
  }

  /** The spots lie about {@code pitch} apart along x and y, and near the middle of other axes. */
  public static FaintScene spots(double peak, double sigma, long seed, int pitch, long... shape) {
    Random random = new Random(seed);
    Img<FloatType> signal = ArrayImgs.floats(shape);
    List<double[]> spots = new ArrayList<>();
    int columns = (int) (shape[0] / pitch);
    for (int spot = 0; spot < columns * (shape.length > 1 ? shape[1] / pitch : 1); spot++) {
      int[] cell = {spot % columns, spot / columns};
      double[] place =
          IntStream.range(0, shape.length)
              .mapToDouble(
                  axis ->
                      (axis < 2 ? (cell[axis] + 0.5) * pitch : shape[axis] / 2.0)
                          + random.nextDouble(-2, 2))
              .toArray();
      spots.add(place);
      around(
          place,
          signal,
          p ->
              signal
                  .getAt(p)
                  .setReal(signal.getAt(p).get() + peak * NOISE * bell(distance(p, place), sigma)));
    }
    return new FaintScene(glow(random, shape), signal, spots, sigma, seed);
  }

  /** Wavy lines across a field of 512² pixels. */
  public static FaintScene filaments(double peak, double sigma, long seed) {
    return new FaintScene(
        glow(new Random(seed), 512, 512),
        Images.filled(p -> peak * NOISE * bell(fromFilament(p), sigma), 512, 512),
        List.of(),
        sigma,
        seed);
  }

  public Exposure exposure() {
    Sampler sampler = new Sampler(seed);
    Img<FloatType> truth =
        Images.filled(
            p -> ground.getAt(p).get() + signal.getAt(p).get(), ground.dimensionsAsLongArray());
    return new Exposure(
        truth,
        Images.map(
            truth,
            mean ->
                Math.rint(
                    Exposure.OFFSET
                        + Exposure.GAIN * sampler.poisson((mean - Exposure.OFFSET) / Exposure.GAIN)
                        + READ_NOISE * sampler.normal())));
  }

  /** The same scene in another exposure. */
  public FaintScene withSeed(long other) {
    return new FaintScene(ground, signal, spots, sigma, other);
  }

  /** The share of its true height that an image has at the pixel nearest to each spot. */
  public double[] heights(RandomAccessibleInterval<FloatType> image) {
    return spots.stream()
        .map(FaintScene::nearest)
        .mapToDouble(p -> (image.getAt(p).get() - ground.getAt(p).get()) / signal.getAt(p).get())
        .toArray();
  }

  public double heightKept(RandomAccessibleInterval<FloatType> image) {
    return spots.isEmpty()
        ? profile(image)[0] / profile(exposure().truth())[0]
        : Arrays.stream(heights(image)).average().orElseThrow();
  }

  /** The share of the spots' light that photometry finds: a disc's mean over that of a ring. */
  public double lightKept(RandomAccessibleInterval<FloatType> image) {
    double found = 0;
    double real = 0;
    for (double[] spot : spots) {
      found += overRing(image, spot) - overRing(ground, spot);
      real += overRing(signal, spot);
    }
    return found / real;
  }

  /** The filaments' full width at half height, in pixels. */
  public double width(RandomAccessibleInterval<FloatType> image) {
    double[] profile = profile(image);
    double half = profile[0] / 2;
    int step = 1;
    while (step < profile.length - 1 && profile[step] > half) {
      step++;
    }
    // The steps are half a pixel wide, and the profile is one side of two.
    return step - (half - profile[step]) / (profile[step - 1] - profile[step]);
  }

  /** The mean over the ground at each half pixel of distance from a filament. */
  private double[] profile(RandomAccessibleInterval<FloatType> image) {
    double[] sums = new double[2 * REACH + 1];
    int[] counts = new int[sums.length];
    forEach(
        image,
        p -> {
          int step = (int) Math.round(2 * fromFilament(p));
          if (step < sums.length) {
            sums[step] += image.getAt(p).get() - ground.getAt(p).get();
            counts[step]++;
          }
        });
    return IntStream.range(0, sums.length).mapToDouble(k -> sums[k] / counts[k]).toArray();
  }

  private double overRing(RandomAccessibleInterval<FloatType> image, double[] spot) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    around(
        spot,
        image,
        p -> {
          double distance = distance(p, spot);
          int part = distance < 2.5 * sigma ? 0 : 1;
          if ((part == 0 || (distance > 3.5 * sigma && distance < REACH))
              && !Float.isNaN(image.getAt(p).get())) {
            sums[part] += image.getAt(p).get();
            counts[part]++;
          }
        });
    return sums[0] / counts[0] - sums[1] / counts[1];
  }

  static long[] nearest(double[] place) {
    return Arrays.stream(place).mapToLong(Math::round).toArray();
  }

  static double distance(long[] pixel, double[] place) {
    return Math.sqrt(
        IntStream.range(0, place.length)
            .mapToDouble(axis -> Math.pow(pixel[axis] - place[axis], 2))
            .sum());
  }

  static void forEach(Interval box, Consumer<long[]> action) {
    Views.flatIterable(Intervals.positions(box))
        .forEach(p -> action.accept(p.positionAsLongArray()));
  }

  private static void around(double[] place, Interval image, Consumer<long[]> action) {
    Interval pixel = new FinalInterval(nearest(place), nearest(place));
    forEach(Intervals.intersect(Intervals.expand(pixel, REACH), image), action);
  }

  private static double bell(double distance, double sigma) {
    return Math.exp(-distance * distance / (2 * sigma * sigma));
  }

  private static double fromFilament(long[] p) {
    double slope = 0.42 + 0.6 * Math.cos(p[0] / 45.0);
    double along = p[1] + 0.42 * p[0] + 27 * Math.sin(p[0] / 45.0) + FILAMENT_PITCH;
    return Math.abs(along % FILAMENT_PITCH - FILAMENT_PITCH / 2.0) / Math.hypot(1, slope);
  }

  /** It varies by 12% over some tens of pixels, and is the same in every plane. */
  private static Img<FloatType> glow(Random random, long... shape) {
    long[] plane = Arrays.copyOf(shape, Math.min(2, shape.length));
    Img<FloatType> smooth = Blur.gaussian(Images.filled(p -> random.nextGaussian(), plane), 10);
    double spread =
        Math.sqrt(Images.stream(smooth).map(value -> value * value).average().orElseThrow());
    return Images.filled(
        p ->
            Exposure.OFFSET
                + Exposure.GAIN
                    * GLOW
                    * (1 + 0.12 * smooth.getAt(Arrays.copyOf(p, plane.length)).get() / spread),
        shape);
  }
}
