package psdenoise.run;

import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.engine.volume.VolumeTransfer;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.method.FieldName;

/** One channel of a {@link BlockRun}, between the caller's images and the fields. */
final class ChannelBlock {
  final ChannelRun channel;
  final Interval block;
  final Observations observations;
  private final VolumeTransfer transfer;

  /** Loads the block. */
  ChannelBlock(ChannelRun channel, Interval block, FieldStore store, Workers workers) {
    this.channel = channel;
    this.block = block;
    ValueStatistics statistics = channel.surveys.of(block, workers);
    transfer = new VolumeTransfer(channel.source, block, workers);
    observations =
        transfer.load(
            store,
            new WorkingUnits(statistics, channel.plan.family(), channel.plan.law()),
            statistics.isComplete());
  }

  /** Writes a part of a result. The field is null for a bandwidth that all samples share. */
  void store(FieldName name, Field field, RandomAccessible<FloatType> target, Interval part) {
    if (name.equals(FieldName.ESTIMATE)) {
      transfer.storeEstimate(field, observations, target, part);
    } else if (field == null) {
      transfer.storeConstant((float) channel.plan.lastBandwidth(), observations, target, part);
    } else {
      boolean counts = name.equals(FieldName.WEIGHT_SUM) || name.equals(FieldName.BANDWIDTH);
      transfer.storeMap(field, observations, counts ? 0 : Float.NaN, target, part);
    }
  }

  Snapshot snapshot(int step, Field estimate, Field weightSum) {
    Snapshot copy = new Snapshot(step, channel.plan.smoother().bandwidths()[step], block);
    store(FieldName.ESTIMATE, estimate, copy.estimate, block);
    store(FieldName.WEIGHT_SUM, weightSum, copy.weightSum, block);
    return copy;
  }
}
