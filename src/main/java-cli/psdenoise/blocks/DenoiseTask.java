package psdenoise.blocks;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.Output;
import psdenoise.Result;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.engine.volume.FloatImages;
import psdenoise.io.ImageReader;
import psdenoise.io.zarr.ZarrArray;
import psdenoise.run.Facades;

/**
 * Denoises a block with its margin, writes its chunks, and then marks it as done. It returns how
 * many it did.
 */
record DenoiseTask(
    Work work,
    Map<Integer, BlockSurvey> surveys,
    Map<Output, Target> targets,
    int threads,
    Ledger ledger)
    implements Task<Integer> {
  /** The finest level of a result. */
  record Target(ZarrArray array, String workshop) implements Serializable {
    Path workshopPath() {
      return Path.of(workshop);
    }

    /** Writes the chunks of a block, and returns its largest finite value, or 0 if that is more. */
    double write(int channel, RandomAccessibleInterval<FloatType> block) {
      FiniteRange range = new FiniteRange();
      array.write(
          channel,
          block,
          chunk -> {
            float[] values = FloatImages.flat(Views.interval(block, chunk));
            range.add(values, values.length);
            return values;
          },
          workshopPath());
      return Math.max(0, range.top());
    }
  }

  @Override
  public Session<Integer> open(Resources resources) {
    return work.session(
        (reader, block, progress) -> {
          denoise(reader, block, resources, progress);
          return 1;
        });
  }

  @Override
  public Integer merge(Integer first, Integer second) {
    return first + second;
  }

  private void denoise(
      ImageReader reader, int block, Resources resources, DoubleConsumer progress) {
    Interval box = work.grid().box(block);
    List<Integer> channels = work.channelsOf(block);
    List<Map<Output, RandomAccessibleInterval<FloatType>>> values =
        channels.stream().map(channel -> FloatImages.forEach(targets.keySet(), box)).toList();
    long held = Intervals.numElements(box) * Float.BYTES * targets.size() * channels.size();
    List<Result> results =
        work.plan(block)
            .denoise(
                work.images(reader, block),
                values,
                surveys.get(work.grid().group(block)),
                new Resources(resources.bytes() - held, threads),
                progress);
    BlockReport report = new BlockReport();
    for (int i = 0; i < channels.size(); i++) {
      int channel = channels.get(i);
      values
          .get(i)
          .forEach(
              (output, image) ->
                  report.addTop(channel, output, targets.get(output).write(channel, image)));
      report.add(channel, Facades.coreOf(results.get(i)).tallies);
    }
    ledger.markDone(block, report.toString());
  }
}
