package psdenoise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** Counts the spots of a {@link FaintScene} in an image, as users would. */
public final class SpotCount {
  private static final int BORDER = 4;

  /** A peak is the highest pixel up to this far away. */
  private static final int APART = 2;

  private SpotCount() {}

  /**
   * The F1 score of the peaks of a Laplacian of a Gaussian, whose width and threshold are chosen
   * with the truth. It is 1 if all spots are found and nothing else.
   */
  public static double bestF1(FaintScene scene, RandomAccessibleInterval<FloatType> image) {
    return DoubleStream.of(0.6, 0.8, 1, 1.25, 1.6)
        .map(factor -> bestF1OfPeaks(scene, peaks(laplacian(image, factor * scene.sigma()), 0)))
        .max()
        .orElseThrow();
  }

  /** The peaks that lie more than the noise's standard deviation above the truth. */
  public static int falseSpots(FaintScene scene, RandomAccessibleInterval<FloatType> image) {
    Img<FloatType> truth = scene.exposure().truth();
    Img<FloatType> error =
        Images.filled(
            p -> image.getAt(p).get() - truth.getAt(p).get(), truth.dimensionsAsLongArray());
    return peaks(error, FaintScene.NOISE).size();
  }

  private static double bestF1OfPeaks(FaintScene scene, List<long[]> peaks) {
    List<double[]> spots = scene.spots();
    Set<Integer> found = new HashSet<>();
    double best = 0;
    for (int taken = 1; taken <= Math.min(peaks.size(), 3 * spots.size()); taken++) {
      long[] peak = peaks.get(taken - 1);
      IntStream.range(0, spots.size())
          .filter(spot -> Math.abs(spots.get(spot)[0] - peak[0]) < 2 * scene.sigma())
          .filter(spot -> FaintScene.distance(peak, spots.get(spot)) < 2 * scene.sigma())
          .forEach(found::add);
      best = Math.max(best, 2.0 * found.size() / (taken + spots.size()));
    }
    return best;
  }

  /** A difference of two close Gaussians is one, with its sign turned. */
  private static Img<FloatType> laplacian(RandomAccessibleInterval<FloatType> image, double sigma) {
    Img<FloatType> copy = Images.map(image, value -> value);
    Img<FloatType> narrow = Blur.gaussian(copy, sigma / 1.1);
    Img<FloatType> wide = Blur.gaussian(copy, sigma * 1.1);
    LoopBuilder.setImages(narrow, wide).forEachPixel(FloatType::sub);
    return narrow;
  }

  /** The highest first. */
  private static List<long[]> peaks(Img<FloatType> image, double least) {
    List<long[]> peaks = new ArrayList<>();
    float[] values = Images.flat(image);
    long[] shape = image.dimensionsAsLongArray();
    int width = (int) shape[0];
    for (int i = width; i < values.length - width; i++) {
      float value = values[i];
      if (value > least
          && value > Math.max(values[i - 1], values[i + 1])
          && value > Math.max(values[i - width], values[i + width])) {
        long[] p = new long[shape.length];
        IntervalIndexer.indexToPosition(i, shape, p);
        FinalInterval pixel = new FinalInterval(p, p);
        if (Intervals.contains(image, Intervals.expand(pixel, BORDER))
            && Images.stream(Views.interval(image, Intervals.expand(pixel, APART)))
                .allMatch(other -> other <= value)) {
          peaks.add(p);
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(p -> -image.getAt(p).get()));
    return peaks;
  }
}
