package psdenoise;

import java.util.Optional;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.FloatImages;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeTransfer;
import psdenoise.method.RunPlan;
import psdenoise.method.VolumePlan;

/** One channel of a {@link BlockRun}, between the caller's images and the fields. */
final class ChannelBlock {
  final Observations observations;

  /** The volume of which this is a block. */
  final Interval whole;

  private final RunPlan plan;
  private final Interval block;
  private final VolumeTransfer transfer;

  /** Loads the block. */
  ChannelBlock(
      VolumePlan volume, PixelSource source, Interval block, FieldStore store, Workers workers) {
    this.plan = volume.run();
    this.block = block;
    whole = volume.volume();
    transfer = new VolumeTransfer(source, block, workers);
    observations = transfer.load(store, volume.units(), volume.isComplete());
  }

  /** {@code field} is empty if the method has not made it. */
  void store(Output output, Optional<Field> field, RandomAccessible<FloatType> target) {
    if (output == Output.BANDWIDTH && !field.isPresent()) {
      transfer.storeConstant((float) plan.lastBandwidth(), observations, output.absent, target);
    } else if (output == Output.ESTIMATE) {
      transfer.storeEstimate(field.orElseThrow(IllegalStateException::new), observations, target);
    } else {
      transfer.storeMap(
          field.orElseThrow(IllegalStateException::new), observations, output.absent, target);
    }
  }

  /** A copy of the state after a step, in the image's coordinates and units. */
  Step snapshot(int step, Field estimate, Field weightSum) {
    Step copy =
        new Step(
            step,
            plan.smoother().bandwidths()[step],
            FloatImages.over(block),
            FloatImages.over(block));
    transfer.storeEstimate(estimate, observations, copy.estimate());
    transfer.storeMap(weightSum, observations, Output.WEIGHT_SUM.absent, copy.weightSum());
    return copy;
  }
}
