package psdenoise.blocks;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.BlockPlan;
import psdenoise.BlockSurvey;
import psdenoise.Output;
import psdenoise.PropagationSeparation;
import psdenoise.io.ImageReader;
import psdenoise.io.zarr.WholeFiles;
import psdenoise.io.zarr.ZarrArray;
import psdenoise.method.Tallies;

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
    WholeFiles files() {
      return new WholeFiles(Path.of(workshop));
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
    List<Map<Output, BlockValues>> values = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      Map<Output, BlockValues> ofChannel = new EnumMap<>(Output.class);
      targets.forEach(
          (output, target) -> ofChannel.put(output, new BlockValues(target.array.shape(), box)));
      values.add(ofChannel);
    }
    BlockPlan plan = work.plan(block);
    long held = Intervals.numElements(box) * Float.BYTES * targets.size() * channels.size();
    // Scratch files are no way out here, so a machine with less memory than was planned for has to
    // try.
    long memory = Math.max(resources.bytes() - held, plan.bytesFor(box));
    List<Tallies> tallies =
        plan.denoise(
            work.images(reader, block),
            surveys.get(work.grid().group(block)),
            box,
            values,
            PropagationSeparation.withDefaults()
                .withThreads(threads)
                .withMemoryLimit(memory)
                .withProgress(progress));
    BlockReport report = new BlockReport();
    for (int i = 0; i < channels.size(); i++) {
      int channel = channels.get(i);
      values
          .get(i)
          .forEach(
              (output, result) -> {
                targets
                    .get(output)
                    .array
                    .write(channel, box, result::cut, targets.get(output).files());
                report.addTop(channel, output, result.top());
              });
      report.add(channel, tallies.get(i));
    }
    ledger.markDone(block, report.toString());
  }
}
