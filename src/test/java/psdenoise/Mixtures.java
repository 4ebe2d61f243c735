package psdenoise;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** Images that have been through several kinds of processing, chosen at random. */
public final class Mixtures {
  private static final List<Processing> BASES =
      List.of(
          Processing.CONTROL,
          Processing.FLAT_FIELDED,
          Processing.LONG_TAILS,
          Processing.PMT_TAIL,
          Processing.ROW_OFFSETS,
          Processing.COLUMN_PATTERN,
          Processing.RATIO_IMAGE);

  private Mixtures() {}

  public static ScoredImage draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ScoredImage image = BASES.get(random.nextInt(BASES.size())).image(seed);
    if (random.nextInt(3) == 0) {
      double share = random.nextDouble(-0.3, 0.7);
      image = filtered(image, "lag", plane -> Edits.lagged(plane, share));
    }
    if (random.nextInt(4) == 0) {
      int interpolation = random.nextInt(3);
      image = filtered(image, "enlarged", plane -> Edits.enlarged(plane, 2, interpolation));
    }
    if (random.nextInt(3) == 0) {
      image = filtered(image, "inverted", plane -> Images.map(plane, value -> 1000 - value));
    }
    if (random.nextInt(3) == 0) {
      image = replaced(image, "hot pixels", p -> random.nextInt(300) == 0, 5000);
    }
    if (random.nextBoolean()) {
      double slope = random.nextDouble();
      image = replaced(image, "padded", p -> p[0] < 3 + slope * p[1], 0);
    }
    return image;
  }

  private static ScoredImage filtered(
      ScoredImage image, String step, UnaryOperator<Img<FloatType>> filter) {
    return new ScoredImage(
        image.name() + ", " + step,
        filter.apply(image.noisy()),
        filter.apply(image.truth()),
        image.axes(),
        Map.of());
  }

  /** The pixels that are replaced are not scored. */
  private static ScoredImage replaced(
      ScoredImage image, String step, Predicate<long[]> where, double value) {
    long[] shape = image.noisy().dimensionsAsLongArray();
    Img<FloatType> truth =
        Images.filled(p -> where.test(p) ? Double.NaN : image.truth().getAt(p).get(), shape);
    Img<FloatType> noisy =
        Images.filled(
            p ->
                Float.isNaN(truth.getAt(p).get()) && !Float.isNaN(image.truth().getAt(p).get())
                    ? value
                    : image.noisy().getAt(p).get(),
            shape);
    return new ScoredImage(image.name() + ", " + step, noisy, truth, image.axes(), Map.of());
  }
}
