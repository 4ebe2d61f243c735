package psdenoise;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Workers;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.FloatImages;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeTransfer;
import psdenoise.method.Fit;
import psdenoise.method.StandardError;
import psdenoise.method.Watcher;

/**
 * One volume on its way through a run: loaded, smoothed, stored. Only smoothing may change thread.
 */
final class Volume implements AutoCloseable {
  private final Plan plan;
  private final Interval interval;
  private final VolumeTransfer transfer;
  private final FieldStore store;
  private final Observations observations;
  private Fit fit;
  private Field standardError;

  Volume(Plan plan, PixelSource source, Interval interval, MemoryBudget budget, Workers workers) {
    this.plan = plan;
    this.interval = interval;
    transfer = new VolumeTransfer(source, interval, workers);
    store = new FieldStore(source.mapping().grid(interval), budget, workers);
    try {
      observations = transfer.load(store, plan.family, plan.law());
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  void smooth(
      boolean withUncertainty,
      DoubleConsumer progress,
      Optional<Consumer<Step>> observer,
      Optional<WeightTrace> trace) {
    double share = withUncertainty ? 1.0 / (1 + StandardError.RUNS) : 1;
    fit =
        plan.smoother.smooth(
            observations,
            store,
            new Watcher() {
              @Override
              public void progress(double fraction) {
                progress.accept(share * fraction);
              }

              @Override
              public void stepDone(int step, Fit state) {
                observer.ifPresent(watching -> watching.accept(snapshot(step, state)));
              }

              @Override
              public Optional<WeightTrace> trace() {
                return trace;
              }
            });
    if (withUncertainty) {
      standardError =
          plan.standardError()
              .of(
                  fit.estimate,
                  observations,
                  store,
                  fraction -> progress.accept(share + (1 - share) * fraction));
    }
  }

  void store(Output output, RandomAccessible<FloatType> target) {
    switch (output) {
      case ESTIMATE:
        transfer.storeEstimate(fit.estimate, observations, target);
        break;
      case WEIGHT_SUM:
        transfer.storeMap(fit.weightSum, observations, 0, target);
        break;
      case BANDWIDTH:
        double[] bandwidths = plan.smoother.bandwidths();
        transfer.storeMap(
            fit.bandwidth.orElseGet(
                () -> store.newField((float) bandwidths[bandwidths.length - 1])),
            observations,
            0,
            target);
        break;
      case UNCERTAINTY:
        transfer.storeMap(standardError, observations, Float.NaN, target);
        break;
    }
  }

  @Override
  public void close() {
    store.close();
  }

  private Step snapshot(int step, Fit state) {
    RandomAccessibleInterval<FloatType> estimate = FloatImages.over(interval);
    RandomAccessibleInterval<FloatType> weightSum = FloatImages.over(interval);
    transfer.storeEstimate(state.estimate, observations, estimate);
    transfer.storeMap(state.weightSum, observations, 0, weightSum);
    return new Step(step, plan.smoother.bandwidths()[step], estimate, weightSum);
  }
}
