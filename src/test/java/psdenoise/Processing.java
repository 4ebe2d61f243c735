package psdenoise;

import ij.process.ImageProcessor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessible;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * Simulated images as detectors and processing leave them. The camera has gain 2 and offset 100.
 */
public enum Processing {
  CONTROL(shot -> shot.scored(shot.noisy(), shot.truth)),
  BLACK_MARGIN(shot -> shot.padded(p -> p[0] < 3)),
  MOSAIC_PADDING(shot -> shot.padded(p -> p[0] < 96 ? p[1] < 21 : p[1] > 160 || p[0] > 180)),
  MASKED_CELLS(shot -> shot.padded(p -> shot.nuclei.getAt(p).get() < 0.05)),
  DESKEWED(10, Processing::deskewed),
  SCAN_LAG(shot -> shot.filtered(image -> Edits.lagged(image, 0.6))),
  RINGING_AMPLIFIER(shot -> shot.filtered(image -> Edits.lagged(image, -0.35))),
  PMT_TAIL(
      shot ->
          shot.scored(
              Edits.lagged(Images.map(shot.truth, shot::pulses), 0.5),
              Edits.lagged(shot.truth, 0.5))),
  DOUBLED_CUBIC(shot -> shot.filtered(image -> Edits.enlarged(image, 2, ImageProcessor.BICUBIC))),
  DOUBLED_LINEAR(shot -> shot.filtered(image -> Edits.enlarged(image, 2, ImageProcessor.BILINEAR))),
  DOUBLED_NEAREST(shot -> shot.filtered(image -> Edits.enlarged(image, 2, ImageProcessor.NONE))),
  ENLARGED_BY_HALF(
      shot -> shot.filtered(image -> Edits.enlarged(image, 1.5, ImageProcessor.BILINEAR))),
  TRIPLED_CUBIC(shot -> shot.filtered(image -> Edits.enlarged(image, 3, ImageProcessor.BICUBIC))),
  TRIPLED_LINEAR(shot -> shot.filtered(image -> Edits.enlarged(image, 3, ImageProcessor.BILINEAR))),
  QUADRUPLED_CUBIC(
      shot -> shot.filtered(image -> Edits.enlarged(image, 4, ImageProcessor.BICUBIC))),
  QUADRUPLED_NEAREST(shot -> shot.filtered(image -> Edits.enlarged(image, 4, ImageProcessor.NONE))),
  ROTATED(Processing::rotated),
  DEMOSAICED(shot -> shot.filtered(Edits::demosaiced)),
  BLURRED(shot -> shot.filtered(image -> Edits.blurred(image, 1))),
  MEAN_FILTERED(shot -> shot.filtered(Edits::boxed)),
  SHARPENED(shot -> shot.filtered(Edits::sharpened)),
  DECONVOLVED(
      shot -> shot.scored(Edits.deconvolved(shot.noisy(), 10), Edits.deconvolved(shot.truth, 10))),
  JPEG_90(shot -> shot.scored(Edits.compressed(shot.noisy(), 0.9f), shot.truth)),
  JPEG_75(shot -> shot.scored(Edits.compressed(shot.noisy(), 0.75f), shot.truth)),
  JPEG_50(shot -> shot.scored(Edits.compressed(shot.noisy(), 0.5f), shot.truth)),
  GAMMA_CORRECTED(shot -> shot.mapped(y -> 20 * Math.sqrt(Math.max(0, y - 90)))),
  LOGARITHM(shot -> shot.mapped(y -> Math.log(Math.max(1, y - 85)))),
  SQUARED(shot -> shot.mapped(y -> Math.pow(y - 90, 2))),
  CLIPPED_BACKGROUND(shot -> shot.mapped(y -> Math.max(0, y - 108))),
  SATURATED(shot -> shot.mapped(y -> Math.min(y, 140))),
  COARSE_LEVELS(shot -> shot.mapped(y -> Math.rint(y / 10))),
  UNEQUAL_TILES(shot -> shot.corrected(p -> (p[0] / 64 + p[1] / 64) % 2 == 0 ? 1 : 0.25)),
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
  FRINGES(shot -> shot.patterned((x, y) -> Math.cos(1.8 * x + 0.5 * y))),
  LATTICE(shot -> shot.patterned((x, y) -> Math.cos(1.3 * x) * Math.cos(1.3 * y))),
  ZERO_FILLED_MAGNITUDE(Processing::magnitude),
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

  int depth() {
    return depth;
  }

  public ScoredImage image(long seed) {
    return make.apply(new Shot(this, seed));
  }

  /** The defaults, and the option without which a pattern is part of the image. */
  public PropagationSeparation smoother() {
    return PropagationSeparation.withDefaults()
        .withStripes(this == COLUMN_PATTERN ? Stripes.COLUMNS : Stripes.KEEP);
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

  /**
   * The magnitude of an image with complex noise whose finest frequencies were filled with zeros.
   */
  private static ScoredImage magnitude(Shot shot) {
    Img<FloatType> signal = Images.map(shot.truth, y -> 2 * (y - Exposure.OFFSET - 5));
    Supplier<Img<FloatType>> noise =
        () -> Edits.bandLimited(Images.map(signal, y -> 8 * shot.random.nextGaussian()), 0.7);
    Supplier<Img<FloatType>> exposure =
        () ->
            Edits.combined(
                Edits.combined(signal, noise.get(), Double::sum), noise.get(), Math::hypot);
    // The noise's own magnitude raises the mean, as this formula has it to within 2%.
    double variance = 8 * 0.7 * 8 * 0.7;
    return shot.scored(
        exposure.get(),
        Images.map(
            signal, y -> Math.sqrt(y * y + variance * (1 + 0.571 / (1 + y * y / variance / 2)))));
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

  /** The corners are not scored, nor the rim that is mixed with them. */
  private static ScoredImage rotated(Shot shot) {
    Img<FloatType> truth = Edits.rotated(shot.truth, 17);
    return shot.scored(
        Edits.rotated(shot.noisy(), 17),
        Images.map(truth, y -> y < Exposure.OFFSET ? Double.NaN : y));
  }
}
