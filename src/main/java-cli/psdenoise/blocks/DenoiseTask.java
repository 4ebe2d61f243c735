package psdenoise.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.Result;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.engine.volume.FloatImages;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.zarr.ZarrArray;
import psdenoise.run.Facades;

/**
 * Denoises a block with its margin, writes its chunks, and then marks it as done.
 *
 * @param survey that of all blocks
 * @param targets the finest level of each result
 */
record DenoiseTask(
    Work work, BlockSurvey survey, Map<Output, ZarrArray> targets, int threads, Ledger ledger)
    implements MarkedTask {
  @Override
  public long checksum(int block) {
    long sum = 0;
    for (ZarrArray array : targets.values()) {
      for (int channel : work.channelsOf(block)) {
        sum = 31 * sum + array.checksum(channel, work.grid().box(block));
      }
    }
    return sum;
  }

  @Override
  public Session<Boolean> open(Resources resources) {
    return work.session(
        (reader, block, progress) -> {
          BlockReport report = denoise(reader, block, resources.bytes(), progress);
          ledger.markDone(block, checksum(block), report.toString());
          return true;
        });
  }

  private BlockReport denoise(ImageReader reader, int block, long memory, DoubleConsumer progress) {
    Interval box = work.grid().box(block);
    List<Integer> channels = work.channelsOf(block);
    List<Map<Output, RandomAccessibleInterval<FloatType>>> values =
        channels.stream().map(channel -> FloatImages.forEach(targets.keySet(), box)).toList();
    long held = Intervals.numElements(box) * Float.BYTES * targets.size() * channels.size();
    // A task never uses scratch files, so one with less memory than planned has to try.
    long limit = Math.max(memory - held, work.plan(block).bytesFor(box));
    List<Plan> plans = new ArrayList<>();
    for (Plan plan : work.plan(block).channels()) {
      plans.add(
          Facades.withResources(
              plan,
              request -> {
                request.surveyed = survey.of(channels.get(plans.size()));
                request.threads = OptionalInt.of(threads);
                request.memoryLimit = OptionalLong.of(limit);
                request.progress = progress;
              }));
    }
    List<RandomAccessibleInterval<FloatType>> images =
        channels.stream().map(channel -> ImageValues.channel(reader, channel)).toList();
    List<Result> results = Plan.applyJointly(plans, images, values);
    BlockReport report = new BlockReport();
    for (int i = 0; i < channels.size(); i++) {
      int channel = channels.get(i);
      for (Output output : targets.keySet()) {
        report.addTop(channel, output, write(values.get(i).get(output), output, channel));
      }
      report.add(channel, Facades.coreOf(results.get(i)).tallies);
    }
    return report;
  }

  /** Writes the chunks of a block, and returns its largest finite value, or 0 if that is more. */
  private double write(RandomAccessibleInterval<FloatType> block, Output output, int channel) {
    FiniteRange range = new FiniteRange();
    ZarrArray array = targets.get(output);
    array.write(
        channel,
        block,
        chunk -> {
          float[] values = FloatImages.flat(Views.interval(block, chunk));
          range.add(values, values.length);
          return values;
        });
    return Math.max(0, range.top());
  }
}
