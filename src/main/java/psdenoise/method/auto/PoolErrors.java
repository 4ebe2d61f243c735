package psdenoise.method.auto;

import java.util.List;
import java.util.function.Consumer;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalMeans;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Smooths a standard error that comes from few runs. Its ratio to the rough error σ / √N changes
 * more slowly than either, and so is averaged over a small window.
 */
final class PoolErrors implements Stage {
  private static final double WINDOW_SIGMA = 2.5;
  private static final FieldName RATIO = new FieldName("logarithm of the error over the rough one");
  private static final FieldName COVERAGE = new FieldName("share of the window that has an error");

  /**
   * Correction for the low bias of the mean logarithm at ten runs. Logarithms are averaged so that
   * a sharp edge does not raise the errors beside it.
   */
  private static final double LOG_BIAS = 1.06;

  /** Largest factor by which pooling changes an error; a larger difference is not chance. */
  private static final double MOST_CHANGE = 1.7;

  private final TentWindow window;
  private final AssumedNoise noise;

  /** The share of the variance that {@code purpose=measure} lets pass, however great N is. */
  private final double passed;

  PoolErrors(Grid grid, AssumedNoise noise, double passed) {
    this.passed = passed;
    window = new TentWindow(WINDOW_SIGMA, grid);
    this.noise = noise;
  }

  @Override
  public List<Pass> passes() {
    return new LocalMeans(window, RATIO, COVERAGE)
        .between(
            withRoughError(this::divide).reads(FieldName.STANDARD_ERROR).creates(RATIO, COVERAGE),
            withRoughError(this::multiply)
                .reads(RATIO, COVERAGE)
                .updates(FieldName.STANDARD_ERROR));
  }

  private Pass withRoughError(Consumer<Workspace> task) {
    return noise.usedBy(Pass.pointwise(task)).reads(FieldName.ESTIMATE, FieldName.WEIGHT_SUM);
  }

  private void divide(Workspace work) {
    float[] error = work.read(FieldName.STANDARD_ERROR);
    float[] ratio = work.write(RATIO);
    float[] coverage = work.write(COVERAGE);
    forEachRoughError(
        work,
        (rough, i) -> {
          if (error[i] > 0) {
            ratio[i] = (float) Math.log(error[i] / rough);
            coverage[i] = 1;
          }
        });
  }

  private void multiply(Workspace work) {
    float[] error = work.write(FieldName.STANDARD_ERROR);
    float[] ratio = work.read(RATIO);
    float[] coverage = work.read(COVERAGE);
    forEachRoughError(
        work,
        (rough, i) -> {
          if (error[i] > 0) {
            double pooled = LOG_BIAS * rough * Math.exp(ratio[i] / coverage[i]);
            error[i] =
                (float) Math.max(error[i] / MOST_CHANGE, Math.min(error[i] * MOST_CHANGE, pooled));
          }
        });
  }

  /** Visits the samples that have a rough error σ / √N, with that error in the image's units. */
  private void forEachRoughError(Workspace work, RoughError use) {
    WorkingUnits units = work.units();
    LocalNoise local = noise.in(work);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] weightSum = work.read(FieldName.WEIGHT_SUM);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double error =
                    Math.sqrt(local.variance(i, estimate[i]) * (1 / weightSum[i] + passed));
                double rough =
                    Math.abs(units.toImage(estimate[i] + error) - units.toImage(estimate[i]));
                if (rough > 0 && Double.isFinite(rough)) {
                  use.accept(rough, i);
                }
              }
            });
  }

  private interface RoughError {
    void accept(double error, int sample);
  }
}
