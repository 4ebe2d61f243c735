package psdenoise.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.check.Require;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.family.Sampler;
import psdenoise.method.Bandwidths;
import psdenoise.method.classic.ClassicMethod;

/**
 * Chooses λ for the classic method by the propagation condition: on a constant image, adapting must
 * not make large errors more frequent than they are in the raw samples. Immutable and seeded.
 */
public final class LambdaCalibration {
  private static final double SMALLEST_LAMBDA = 1;
  private static final double LARGEST_LAMBDA = 256;

  /** The number of halvings of the range of λ, which leave it within 0.6%. */
  private static final int BISECTIONS = 10;

  private static final int MOST_DIMENSIONS = 6;
  private static final int BYTES_PER_SAMPLE = 72;

  private final Family family;
  private double[] spacing = {1, 1};
  private OptionalDouble hmax = OptionalDouble.empty();
  private int patch;
  private OptionalDouble theta = OptionalDouble.empty();
  private int samples = 1_000_000;
  private long seed = 1;
  private DoubleConsumer progress = fraction -> {};
  private BooleanSupplier cancelled = () -> false;

  private LambdaCalibration(Family family) {
    this.family = family;
  }

  /** In two dimensions, with a million samples. Only the family's kind and gamma's shape matter. */
  public static LambdaCalibration of(Family family) {
    switch (Families.likelihood(family)) {
      case GAUSSIAN:
        return new LambdaCalibration(Family.gaussian(1));
      case EXPONENTIAL:
        return new LambdaCalibration(Family.gamma(Families.precision(family)));
      default:
        return new LambdaCalibration(family);
    }
  }

  /**
   * The number of axes, with equal spacing.
   *
   * @throws BadInputException if it is not from 1 to 6
   */
  public LambdaCalibration withDimensions(int dimensions) {
    return withSpacing(
        DoubleStream.generate(() -> 1)
            .limit(Require.between("dimensions", dimensions, 1, MOST_DIMENSIONS))
            .toArray());
  }

  /**
   * One voxel edge for each dimension.
   *
   * @throws BadInputException if there are not 1 to 6, or one is not finite and above 0
   */
  public LambdaCalibration withSpacing(double... edges) {
    Require.between("dimensions", edges.length, 1, MOST_DIMENSIONS);
    double[] checked =
        Arrays.stream(edges).map(edge -> Require.positive("spacing", edge)).toArray();
    return with(c -> c.spacing = checked);
  }

  /** The largest radius; by default that of the classic method. */
  public LambdaCalibration withHmax(double radius) {
    return with(c -> c.hmax = OptionalDouble.of(radius));
  }

  /** The radius of the patches that are compared; by default 0. */
  public LambdaCalibration withPatch(int radius) {
    return with(c -> c.patch = radius);
  }

  /**
   * The constant's value, on which λ depends for Poisson (default 10) and Bernoulli (0.5) only.
   *
   * @throws BadInputException if it is not above 0 and below a million, or below 1 for Bernoulli
   */
  public LambdaCalibration withTheta(double mean) {
    boolean bernoulli = Families.likelihood(family) == Likelihood.BERNOULLI;
    Require.that(
        mean > 0 && mean < (bernoulli ? 1 : 1e6),
        "theta",
        mean,
        "a number above 0 and below " + (bernoulli ? "1" : "a million"));
    return with(c -> c.theta = OptionalDouble.of(mean));
  }

  /**
   * How many samples, away from the border, are judged.
   *
   * @throws BadInputException if it is not from 100 to a billion
   */
  public LambdaCalibration withSamples(int count) {
    return with(c -> c.samples = Require.between("samples", count, 100, 1_000_000_000));
  }

  /** The seed of the simulated image; by default 1. */
  public LambdaCalibration withSeed(long value) {
    return with(c -> c.seed = value);
  }

  /** Receives the finished fraction, on the calling thread. */
  public LambdaCalibration withProgress(DoubleConsumer listener) {
    return with(c -> c.progress = listener);
  }

  /** Polled often, from any thread. Once it is true, the simulation is cancelled. */
  public LambdaCalibration withCancellation(BooleanSupplier check) {
    return with(c -> c.cancelled = check);
  }

  /**
   * Checks a level without simulating.
   *
   * @throws BadInputException if it is not between 0 and 0.5, or too small for the number of
   *     samples
   */
  public void requireJudgeable(double epsilon) {
    Require.that(
        epsilon > 0 && epsilon < 0.5, "epsilon", epsilon, "a number above 0 and below 0.5");
    if (epsilon * samples < Isolines.LEAST_EXCEEDANCES) {
      throw new BadInputException(
          String.format(
              "epsilon=%s is too small to judge with samples=%s; use a larger one, or at least %s"
                  + " samples.",
              Numbers.exact(epsilon),
              samples,
              Numbers.exact(Math.ceil(Isolines.LEAST_EXCEEDANCES / epsilon))));
    }
  }

  /**
   * The isolines of the smallest λ that holds at level epsilon.
   *
   * @throws BadInputException if epsilon cannot be judged, an option is not valid, the image does
   *     not fit in memory, or no λ up to 256 holds
   * @throws CancellationException if it is cancelled
   */
  public Isolines smallestLambda(double epsilon) {
    requireJudgeable(epsilon);
    Simulation simulation = new Simulation();
    double low = SMALLEST_LAMBDA;
    double high = LARGEST_LAMBDA;
    Isolines best = null;
    for (int round = 0; round < BISECTIONS; round++) {
      int done = round;
      Isolines tried =
          simulation.run(
              Double.parseDouble(Numbers.rounded(Math.sqrt(low * high), 4)),
              fraction -> progress.accept((done + fraction) / BISECTIONS));
      if (tried.holdsAt(epsilon)) {
        best = tried;
        high = tried.lambda();
      } else {
        low = tried.lambda();
      }
    }
    if (best == null) {
      throw new BadInputException(
          String.format(
              "No lambda up to %s holds at epsilon=%s; use a larger epsilon or theta.",
              Numbers.exact(LARGEST_LAMBDA), Numbers.exact(epsilon)));
    }
    return best;
  }

  /**
   * The isolines of a given λ, and with them the level that it attains.
   *
   * @throws BadInputException if λ or an option is not valid, or the image does not fit in memory
   * @throws CancellationException if it is cancelled
   */
  public Isolines isolines(double lambda) {
    return new Simulation().run(lambda, progress);
  }

  /** The λ that the classic method uses unless told otherwise. */
  public double defaultLambda() {
    return ClassicMethod.defaultLambda(Families.likelihood(family), spacing.length, patch);
  }

  /**
   * λ_φ = ϰ⁴ (√λ + φ)², the paper's λ for a truth that varies at level φ. ϰ² is the ratio of the
   * largest to the smallest Fisher information between two means; for Gaussian noise it is 1.
   *
   * @throws BadInputException if φ is negative, or the means are out of order or not the family's
   */
  public double inhomogeneousLambda(
      double lambda, double phi, double lowestMean, double highestMean) {
    Require.notNegative("phi", phi);
    Likelihood likelihood = Families.likelihood(family);
    double first = likelihood.variance(lowestMean);
    double second = likelihood.variance(highestMean);
    if (!(first > 0
        && second > 0
        && lowestMean <= highestMean
        && (lowestMean > 0 || likelihood == Likelihood.GAUSSIAN))) {
      throw new BadInputException(
          "range="
              + Numbers.list(lowestMean, highestMean)
              + " is not valid; give the lowest and highest mean, within the family's values.");
    }
    // A Bernoulli variance is largest at ½; the others have their extremes at the ends.
    double largest =
        Math.max(
            Math.max(first, second),
            likelihood.variance(Math.max(lowestMean, Math.min(highestMean, 0.5))));
    return Math.pow(largest / Math.min(first, second) * (Math.sqrt(lambda) + phi), 2);
  }

  private LambdaCalibration with(Consumer<LambdaCalibration> change) {
    LambdaCalibration copy = new LambdaCalibration(family);
    copy.spacing = spacing;
    copy.hmax = hmax;
    copy.patch = patch;
    copy.theta = theta;
    copy.samples = samples;
    copy.seed = seed;
    copy.progress = progress;
    copy.cancelled = cancelled;
    change.accept(copy);
    return copy;
  }

  /** One constant image, on which every λ is tried. */
  private final class Simulation {
    private final Likelihood likelihood = Families.likelihood(family);
    private final double mean = theta.orElse(likelihood == Likelihood.POISSON ? 10 : 0.5);
    private final double radius = hmax.orElse(Bandwidths.defaultHmax(spacing.length));
    private final PropagationSeparation smoother =
        PropagationSeparation.of(family)
            .withMethod(Method.CLASSIC)
            .withHmax(radius)
            .withPatch(patch)
            .withSpacing(spacing)
            .withCancellation(cancelled);
    private final Grid unbounded =
        new Grid(Arrays.stream(spacing).mapToInt(edge -> 2).toArray(), spacing);
    private final Img<FloatType> image;
    private final Interval interior;

    Simulation() {
      Bandwidths.requireFeasible(radius, unbounded);
      long[] margin =
          IntStream.range(0, spacing.length)
              .mapToLong(axis -> (long) (radius / unbounded.spacing(axis)) + patch)
              .toArray();
      long side = (long) Math.ceil(Math.pow(samples, 1.0 / spacing.length) - 1e-6);
      long[] shape = Arrays.stream(margin).map(border -> side + 2 * border).toArray();
      Heap.require(
          Intervals.numElements(shape) * BYTES_PER_SAMPLE, "samples=" + samples, "use fewer");
      image = ArrayImgs.floats(shape);
      interior = Intervals.expand(image, Arrays.stream(margin).map(border -> -border).toArray());
      DoubleUnaryOperator draw =
          new Sampler(seed).statistic(likelihood, Families.precision(family));
      for (FloatType sample : image) {
        if (cancelled.getAsBoolean()) {
          throw new CancellationException("Cancelled.");
        }
        sample.setReal(draw.applyAsDouble(mean));
      }
    }

    Isolines run(double lambda, DoubleConsumer listener) {
      Isolines isolines =
          new Isolines(
              lambda, likelihood == Likelihood.POISSON || likelihood == Likelihood.BERNOULLI);
      add(isolines, 1, image);
      smoother
          .withLambda(lambda)
          .withProgress(listener)
          .withObserver(step -> add(isolines, step.bandwidth(), step.estimate()))
          .denoiseInto(image, Collections.emptyMap());
      return isolines;
    }

    private void add(Isolines isolines, double h, RandomAccessibleInterval<FloatType> estimate) {
      double factor = Bandwidths.weightSum(h, unbounded) * Families.precision(family);
      isolines.add(
          h,
          Views.interval(estimate, interior),
          value -> factor * likelihood.divergence(value, mean));
    }
  }
}
