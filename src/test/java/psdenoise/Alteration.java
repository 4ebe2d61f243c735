package psdenoise;

import ij.process.ImageProcessor;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.imglib2.FinalInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** What can happen to any image after it was taken, so that kinds of image can be combined. */
public enum Alteration {
  LAGGED((image, random) -> filtered(image, plane -> Edits.lagged(plane, 0.5))),
  REPEATED_TWICE((image, random) -> enlarged(image, 2, ImageProcessor.NONE)),
  REPEATED_THRICE((image, random) -> enlarged(image, 3, ImageProcessor.NONE)),
  DOUBLED((image, random) -> enlarged(image, 2, ImageProcessor.BILINEAR)),
  TRIPLED((image, random) -> enlarged(image, 3, ImageProcessor.BICUBIC)),
  INVERTED((image, random) -> filtered(image, plane -> Images.map(plane, value -> 1000 - value))),
  HOT_PIXELS((image, random) -> replaced(image, p -> random.nextInt(300) == 0, 5000)),
  FEW_GAPS((image, random) -> replaced(image, p -> random.nextInt(10) == 0, Double.NaN)),
  MANY_GAPS((image, random) -> replaced(image, p -> random.nextInt(10) < 4, Double.NaN)),
  MISSING_COLUMNS((image, random) -> replaced(image, p -> p[0] % 8 == 5, Double.NaN)),
  SLANTED_MARGIN((image, random) -> replaced(image, p -> p[0] < 3 + 0.4 * p[1], 0)),
  IN_CANVAS((image, random) -> inCanvas(image, 2 * (int) image.noisy().dimension(0), random));

  private final BiFunction<ScoredImage, SplittableRandom, ScoredImage> change;

  Alteration(BiFunction<ScoredImage, SplittableRandom, ScoredImage> change) {
    this.change = change;
  }

  public ScoredImage of(ScoredImage image, long seed) {
    ScoredImage changed = change.apply(image, new SplittableRandom(seed));
    return new ScoredImage(
        image.name() + "+" + this, changed.noisy(), changed.truth(), image.axes(), Map.of());
  }

  /** The image at a random place in a square of zeros, which are not scored. */
  static ScoredImage inCanvas(ScoredImage image, int side, SplittableRandom random) {
    long[] corner = {
      random.nextLong(side - image.noisy().dimension(0)),
      random.nextLong(side - image.noisy().dimension(1)),
      0
    };
    BiFunction<Img<FloatType>, Float, Img<FloatType>> placed =
        (part, outside) ->
            Images.map(
                Views.interval(
                    Views.translate(Views.extendValue(part, outside.floatValue()), corner),
                    new FinalInterval(side, side, part.dimension(2))),
                value -> value);
    return with(image, placed.apply(image.noisy(), 0f), placed.apply(image.truth(), Float.NaN));
  }

  private static ScoredImage enlarged(ScoredImage image, double factor, int interpolation) {
    return filtered(image, plane -> Edits.enlarged(plane, factor, interpolation));
  }

  private static ScoredImage filtered(ScoredImage image, UnaryOperator<Img<FloatType>> filter) {
    return with(image, filter.apply(image.noisy()), filter.apply(image.truth()));
  }

  /** The pixels that are replaced are not scored. */
  private static ScoredImage replaced(ScoredImage image, Predicate<long[]> where, double value) {
    Img<FloatType> chosen =
        Images.filled(p -> where.test(p) ? 1 : 0, image.noisy().dimensionsAsLongArray());
    return with(
        image,
        Edits.combined(image.noisy(), chosen, (own, gone) -> gone == 1 ? value : own),
        Edits.combined(image.truth(), chosen, (own, gone) -> gone == 1 ? Double.NaN : own));
  }

  private static ScoredImage with(ScoredImage image, Img<FloatType> noisy, Img<FloatType> truth) {
    return new ScoredImage(image.name(), noisy, truth, image.axes(), Map.of());
  }
}
