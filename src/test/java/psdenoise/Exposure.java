package psdenoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.family.Family;
import psdenoise.family.Sampler;

/** A simulated camera image with its truth. Gain 2, offset 100, read noise 1. */
public record Exposure(Img<FloatType> truth, Img<FloatType> noisy) {
  public static final double GAIN = 2;
  public static final double OFFSET = 100;

  /** Gives neighbours a correlation of 0.6, as in widefield images. */
  public static final double NOISE_BLUR = 0.7;

  /** {@code photons} are those at a scene value of 1; the background has a tenth of them. */
  public static Exposure of(Img<FloatType> scene, double photons, boolean correlated, long seed) {
    Sampler sampler = new Sampler(seed);
    Img<FloatType> expected = Images.map(scene, value -> photons * (0.1 + 0.9 * value));
    Img<FloatType> white =
        Images.map(expected, mean -> GAIN * (sampler.poisson(mean) - mean) + sampler.normal());
    Img<FloatType> noise = correlated ? Blur.correlate(white, NOISE_BLUR, NOISE_BLUR, 0) : white;
    Img<FloatType> truth = Images.map(expected, mean -> OFFSET + GAIN * mean);
    return new Exposure(
        truth,
        Images.filled(
            p -> truth.getAt(p).get() + noise.getAt(p).get(), scene.dimensionsAsLongArray()));
  }

  public static Exposure gaussian(Img<FloatType> truth, double sigma, long seed) {
    Random random = new Random(seed);
    return new Exposure(truth, Images.map(truth, value -> value + sigma * random.nextGaussian()));
  }

  /** How many decibels closer to the truth the first estimate is than the second. */
  public double advantage(
      RandomAccessibleInterval<FloatType> first, RandomAccessibleInterval<FloatType> second) {
    return 10
        * Math.log10(
            Images.meanSquaredError(second, truth) / Images.meanSquaredError(first, truth));
  }

  /** The relative change of the light above the offset, against the noisy image. */
  public double lightGained(RandomAccessibleInterval<FloatType> estimate) {
    return (Images.mean(estimate) - OFFSET) / (Images.mean(noisy) - OFFSET) - 1;
  }

  /** The share of their height that the dimmer half of the truth's peaks keep. */
  public double dimPeakKept(RandomAccessibleInterval<FloatType> estimate) {
    float[] values = Images.flat(truth);
    float[] estimates = Images.flat(estimate);
    double background = Images.stream(values).min().orElseThrow();
    double faintest = background + 0.05 * (Images.stream(values).max().orElseThrow() - background);
    int[] strides = {1, (int) truth.dimension(0), (int) (truth.dimension(0) * truth.dimension(1))};
    List<Integer> peaks =
        IntStream.range(0, values.length)
            .filter(
                i ->
                    values[i] > faintest
                        && Arrays.stream(strides)
                            .flatMap(stride -> IntStream.of(i - stride, i + stride))
                            .allMatch(j -> j < 0 || j >= values.length || values[j] < values[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .toList();
    return peaks.subList(0, peaks.size() / 2).stream()
        .mapToDouble(i -> (estimates[i] - background) / (values[i] - background))
        .average()
        .orElseThrow();
  }

  /** The Gaussian blur whose width is chosen with the truth. */
  public Img<FloatType> bestBlur() {
    Img<FloatType> best = noisy;
    for (double sigma = 0.35; sigma < 40; sigma *= 1.1) {
      Img<FloatType> blurred = Blur.gaussian(noisy, sigma);
      if (advantage(blurred, best) > 0) {
        best = blurred;
      } else if (advantage(blurred, best) < -0.3) {
        break;
      }
    }
    return best;
  }

  /** The best step of classic runs with and without patches, given the true σ, up to hmax 20. */
  public RandomAccessibleInterval<FloatType> bestClassic(double sigma) {
    List<RandomAccessibleInterval<FloatType>> steps = new ArrayList<>();
    for (int patch = 0; patch <= 1; patch++) {
      PropagationSeparation.of(Family.gaussian(sigma))
          .withMethod(Method.CLASSIC)
          .withHmax(20)
          .withPatch(patch)
          .withObserver(step -> steps.add(step.estimate()))
          .denoise(noisy);
    }
    return Collections.min(
        steps, Comparator.comparingDouble(step -> Images.meanSquaredError(step, truth)));
  }
}
