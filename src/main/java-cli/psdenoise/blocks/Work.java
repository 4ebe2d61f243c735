package psdenoise.blocks;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;

/**
 * The blocks of one image, and how they are to be denoised.
 *
 * @param plans one for each channel, or one for all if they are joint
 */
record Work(Input input, int series, int channels, List<BlockPlan> plans, BlockGrid grid)
    implements Serializable {
  BlockPlan plan(int block) {
    return plans.get(grid.group(block));
  }

  /** The channels that a block's task denoises. */
  List<Integer> channelsOf(int block) {
    return plans.size() == channels
        ? List.of(grid.group(block))
        : IntStream.range(0, channels).boxed().toList();
  }

  /** Does the work of one block with the input open. */
  interface OnBlock<R> {
    R run(ImageReader reader, int block, DoubleConsumer progress);
  }

  <R> Task.Session<R> session(OnBlock<R> work) {
    ImageSet images = input.open();
    return new Task.Session<>() {
      private ImageReader reader;

      @Override
      public R run(int block, DoubleConsumer progress) {
        reader = reader == null ? images.open(series) : reader;
        return work.run(reader, block, progress);
      }

      @Override
      public void close() {
        try (images) {
          if (reader != null) {
            reader.close();
          }
        }
      }
    };
  }
}
