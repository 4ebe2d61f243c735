package psdenoise;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessible;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import psdenoise.family.Sampler;

/**
 * Simulated images as detectors and processing leave them. The camera has gain 2 and offset 100.
 */
public enum Processing {
  CONTROL(shot -> shot.scored(shot.noisy(), shot.truth)),
  BLACK_MARGIN(shot -> shot.padded(p -> p[0] < 3)),
  MOSAIC_PADDING(shot -> shot.padded(p -> p[0] < 96 ? p[1] < 21 : p[1] > 160 || p[0] > 180)),
  MASKED_CELLS(shot -> shot.padded(p -> shot.nuclei.getAt(p).get() < 0.05)),
  DESKEWED(10, Processing::deskewed),
  SCAN_LAG(shot -> shot.filtered(image -> lagged(image, 0.6))),
  RINGING_AMPLIFIER(shot -> shot.filtered(image -> lagged(image, -0.35))),
  PMT_TAIL(
      shot ->
          shot.scored(lagged(Images.map(shot.truth, shot::pulses), 0.5), lagged(shot.truth, 0.5))),
  DOUBLED_CUBIC(shot -> shot.filtered(image -> enlarged(image, 2, ImageProcessor.BICUBIC))),
  DOUBLED_LINEAR(shot -> shot.filtered(image -> enlarged(image, 2, ImageProcessor.BILINEAR))),
  DOUBLED_NEAREST(shot -> shot.filtered(image -> enlarged(image, 2, ImageProcessor.NONE))),
  MEDIAN_FILTERED(Processing::medianFiltered),
  INVERTED(shot -> shot.filtered(image -> Images.map(image, value -> 255 - value))),
  BLEACH_CORRECTED(6, shot -> shot.corrected(p -> Math.exp(-0.3 * p[2]))),
  DEPTH_GAIN(10, shot -> shot.corrected(p -> Math.exp(-0.2 * p[2]))),
  FLAT_FIELDED(
      shot ->
          shot.corrected(
              p -> 1 - 0.75 * (Math.pow(p[0] - 96, 2) + Math.pow(p[1] - 96, 2)) / (2 * 96 * 96))),
  RATIO_IMAGE(Processing::ratio),
  LONG_TAILS(
      shot ->
          shot.scored(
              Images.map(
                  shot.noisy(),
                  y -> y + (shot.random.nextInt(50) == 0 ? 18 * shot.random.nextGaussian() : 0)),
              shot.truth)),
  HOT_PIXELS(Processing::hotPixels),
  COLUMN_PATTERN(shot -> shot.striped(0, 2)),
  ROW_OFFSETS(shot -> shot.striped(1, 2));

  private final int depth;
  private final Function<Shot, ScoredImage> make;

  Processing(Function<Shot, ScoredImage> make) {
    this(1, make);
  }

  Processing(int depth, Function<Shot, ScoredImage> make) {
    this.depth = depth;
    this.make = make;
  }

  public ScoredImage image(long seed) {
    return make.apply(new Shot(this, seed));
  }

  /** The defaults, and the option without which a pattern is part of the image. */
  public PropagationSeparation smoother() {
    return PropagationSeparation.withDefaults()
        .withStripes(this == COLUMN_PATTERN ? Stripes.COLUMNS : Stripes.KEEP);
  }

  /** Each pixel keeps a share of the one before it on the line. */
  static Img<FloatType> lagged(Img<FloatType> image, double share) {
    double[] before = new double[1];
    return Images.filled(
        p ->
            before[0] =
                p[0] == 0
                    ? image.getAt(p).get()
                    : share * before[0] + (1 - share) * image.getAt(p).get(),
        image.dimensionsAsLongArray());
  }

  /** The first corner of a plane, enlarged to the plane's size. */
  static Img<FloatType> enlarged(Img<FloatType> image, int factor, int interpolation) {
    ImageProcessor plane = plane(image);
    plane.setInterpolationMethod(interpolation);
    plane.setRoi(0, 0, plane.getWidth() / factor, plane.getHeight() / factor);
    return Images.of(new ImagePlus("", plane.resize(plane.getWidth(), plane.getHeight())));
  }

  private static ImageProcessor plane(Img<FloatType> image) {
    return new FloatProcessor(
        (int) image.dimension(0), (int) image.dimension(1), Images.flat(image));
  }

  private static ScoredImage medianFiltered(Shot shot) {
    RandomAccessible<FloatType> noisy = Views.extendMirrorDouble(shot.noisy());
    return shot.scored(
        Images.filled(
            p ->
                IntStream.range(0, 9)
                    .mapToDouble(k -> noisy.getAt(p[0] + k % 3 - 1, p[1] + k / 3 - 1, 0).get())
                    .sorted()
                    .toArray()[4],
            shot.shape),
        shot.truth);
  }

  /**
   * Each slice is moved by 2.6 pixels more than the last, with linear interpolation and zero fill.
   */
  private static ScoredImage deskewed(Shot shot) {
    BiFunction<Img<FloatType>, Double, Img<FloatType>> shear =
        (image, outside) ->
            Images.filled(
                p -> {
                  double x = p[0] - 2.6 * p[2];
                  int left = (int) Math.floor(x);
                  return left < 0
                      ? outside
                      : (1 + left - x) * image.getAt(left, p[1], p[2]).get()
                          + (x - left) * image.getAt(Math.min(left + 1, p[0]), p[1], p[2]).get();
                },
                shot.shape);
    return shot.scored(
        Images.map(shear.apply(shot.noisy(), 0.0), Math::rint),
        shear.apply(shot.truth, Double.NaN));
  }

  /** Two channels of one specimen, whose ratio changes slowly. */
  private static ScoredImage ratio(Shot shot) {
    Img<FloatType> truth =
        Images.filled(p -> 1 + 0.3 * Math.sin(p[0] / 23.0) * Math.cos(p[1] / 31.0), shot.shape);
    return shot.scored(
        Images.filled(
            p -> {
              double photons = 2 * (shot.truth.getAt(p).get() - Exposure.OFFSET);
              // With the 1 added, the mean of the ratio is the ratio of the means.
              return shot.sampler.poisson(truth.getAt(p).get() * photons)
                  / (shot.sampler.poisson(photons) + 1);
            },
            shot.shape),
        truth);
  }

  private static ScoredImage hotPixels(Shot shot) {
    Img<FloatType> noisy =
        Images.map(
            shot.noisy(), y -> shot.random.nextInt(200) == 0 ? 400 + shot.random.nextInt(3000) : y);
    return shot.scored(
        noisy,
        Images.filled(
            p -> noisy.getAt(p).get() >= 400 ? Double.NaN : shot.truth.getAt(p).get(), shot.shape));
  }

  /** Nuclei, filaments and beads of 3 to about 30 photons, before a camera. */
  private static final class Shot {
    final Processing kind;
    final Img<FloatType> nuclei;
    final Img<FloatType> truth;
    final long[] shape;
    final Sampler sampler;
    final Random random;

    Shot(Processing kind, long seed) {
      this.kind = kind;
      sampler = new Sampler(seed);
      random = new Random(seed);
      int side = kind.depth > 1 ? 96 : 192;
      shape = new long[] {side, side, kind.depth};
      nuclei = Scene.NUCLEI.image(side, kind.depth, seed);
      Img<FloatType> filaments = Scene.FILAMENTS.image(side, kind.depth, seed + 100);
      Img<FloatType> beads = Scene.BEADS.image(side, kind.depth, seed + 200);
      truth =
          Images.filled(
              p ->
                  Exposure.OFFSET
                      + Exposure.GAIN
                          * (3
                              + 20 * nuclei.getAt(p).get()
                              + 10 * filaments.getAt(p).get()
                              + 15 * beads.getAt(p).get()),
              shape);
    }

    Img<FloatType> noisy() {
      return Images.map(truth, mean -> Math.rint(exposed(mean, 1)));
    }

    /** With a share of the light, and scaled back. */
    double exposed(double mean, double share) {
      return Exposure.OFFSET
          + (Exposure.GAIN * sampler.poisson(share * (mean - Exposure.OFFSET) / Exposure.GAIN)
                  + 2 * sampler.normal())
              / share;
    }

    /** Each photon makes a pulse of a random height. */
    double pulses(double mean) {
      long photons = (long) sampler.poisson((mean - Exposure.OFFSET) / Exposure.GAIN);
      return Exposure.OFFSET
          + Exposure.GAIN * random.doubles(photons).map(u -> -Math.log(1 - u)).sum()
          + 0.5 * sampler.normal();
    }

    ScoredImage scored(Img<FloatType> noisy, Img<FloatType> expected) {
      boolean volume = kind.depth > 1 && kind != BLEACH_CORRECTED;
      return new ScoredImage(
          kind.name(), noisy, expected, volume ? new int[] {0, 1, 2} : new int[] {0, 1}, Map.of());
    }

    ScoredImage padded(Predicate<long[]> outside) {
      Img<FloatType> noisy = noisy();
      return scored(
          Images.filled(p -> outside.test(p) ? 0 : noisy.getAt(p).get(), shape),
          Images.filled(p -> outside.test(p) ? Double.NaN : truth.getAt(p).get(), shape));
    }

    ScoredImage filtered(UnaryOperator<Img<FloatType>> filter) {
      return scored(Images.map(filter.apply(noisy()), Math::rint), filter.apply(truth));
    }

    ScoredImage corrected(ToDoubleFunction<long[]> light) {
      return scored(
          Images.filled(p -> exposed(truth.getAt(p).get(), light.applyAsDouble(p)), shape), truth);
    }

    ScoredImage striped(int acrossAxis, double sigma) {
      double[] offsets =
          DoubleStream.generate(() -> sigma * random.nextGaussian())
              .limit(shape[acrossAxis])
              .toArray();
      Img<FloatType> noisy = noisy();
      return scored(
          Images.filled(p -> noisy.getAt(p).get() + offsets[(int) p[acrossAxis]], shape), truth);
    }
  }
}
