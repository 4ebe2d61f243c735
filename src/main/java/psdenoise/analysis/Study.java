package psdenoise.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Memory;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.check.BadInputException;
import psdenoise.check.Require;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.FloatImages;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Sampler;

/** The paper's simulations: the classic method with maxni on noisy test functions. Immutable. */
public final class Study {
  private static final int MOST_RUNS = 100_000;

  private final TestFunction function;
  private final Family family;
  private final PropagationSeparation smoother;
  private final long seed;

  private Study(TestFunction function, Family family, PropagationSeparation smoother, long seed) {
    this.function = function;
    this.family = family;
    this.smoother = smoother;
    this.seed = seed;
  }

  /**
   * A study of one function. The paper uses {@code Family.gaussian(1)} and {@code
   * Family.exponential()}.
   */
  public static Study of(TestFunction function, Family family) {
    return new Study(
        function,
        family,
        PropagationSeparation.of(family).withMethod(Method.CLASSIC).withMaxni(true).withThreads(1),
        1);
  }

  /**
   * Adds a memory step, with a factor on its bandwidth.
   *
   * @throws BadInputException if the factor is not finite and above 0
   */
  public Study withMemory(Memory memory, double tadjust) {
    return new Study(function, family, smoother.withMemory(memory).withTadjust(tadjust), seed);
  }

  /** The seed of the noise; by default 1. */
  public Study withSeed(long value) {
    return new Study(function, family, smoother, value);
  }

  /**
   * The noisy signal of one run. It depends on the seed and the run only.
   *
   * @throws BadInputException if the family is Gaussian and has no σ
   */
  public RandomAccessibleInterval<FloatType> observations(int run) {
    DoubleUnaryOperator draw =
        new Sampler(seed * MOST_RUNS + run)
            .statistic(Families.likelihood(family), Families.precision(family));
    float[] values = new float[TestFunction.LENGTH];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) family.inverseStatistic(draw.applyAsDouble(function.at(i + 1)));
    }
    return ArrayImgs.floats(values, values.length);
  }

  /**
   * The estimate of one run for each hmax. A smaller hmax only stops sooner, so one run gives all.
   *
   * @throws BadInputException if an hmax is below 2 or not finite
   */
  public List<RandomAccessibleInterval<FloatType>> estimates(int run, double... hmax) {
    for (double radius : hmax) {
      Require.that(radius >= 2 && Double.isFinite(radius), "hmax", radius, "a radius of 2 or more");
    }
    List<RandomAccessibleInterval<FloatType>> estimates =
        new ArrayList<>(Collections.nCopies(hmax.length, null));
    smoother
        .withHmax(Arrays.stream(hmax).max().orElse(2))
        .withObserver(
            step -> {
              for (int i = 0; i < hmax.length; i++) {
                if (step.bandwidth() <= hmax[i]) {
                  estimates.set(i, step.estimate());
                }
              }
            })
        .denoiseInto(observations(run), Collections.emptyMap());
    return estimates;
  }

  /**
   * The mean absolute errors, by hmax and run.
   *
   * @throws BadInputException if there are not 2 to 100,000 runs, or an hmax is not valid
   */
  public double[][] errors(int runs, double... hmax) {
    return errors(runs, hmax, fraction -> {}, () -> false);
  }

  /**
   * The mean absolute errors, with progress on the calling thread.
   *
   * @throws BadInputException if there are not 2 to 100,000 runs, or an hmax is not valid
   * @throws CancellationException if it is cancelled
   */
  public double[][] errors(
      int runs, double[] hmax, DoubleConsumer progress, BooleanSupplier cancelled) {
    double[][] errors = new double[hmax.length][Require.between("runs", runs, 2, MOST_RUNS)];
    Progress finished = Progress.to(progress);
    try (Workers workers = Workers.ofHost(cancelled)) {
      IntConsumer simulate =
          run -> {
            List<RandomAccessibleInterval<FloatType>> estimates = estimates(run, hmax);
            for (int i = 0; i < hmax.length; i++) {
              errors[i][run] = meanError(FloatImages.flat(estimates.get(i)));
            }
            finished.report((double) run / runs);
          };
      workers.inOrder(runs, workers.threads(), tasks -> tasks.drain(simulate));
    }
    finished.report(1);
    return errors;
  }

  private double meanError(float[] estimate) {
    return IntStream.range(0, estimate.length)
            .mapToDouble(x -> Math.abs(family.statistic(estimate[x]) - function.at(x + 1)))
            .sum()
        / estimate.length;
  }
}
