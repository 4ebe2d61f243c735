package psdenoise.blocks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.engine.volume.PixelSource;

/**
 * An image cut into blocks of one size, along x, y, z and t. Blocks are numbered group by group of
 * channels.
 */
final class BlockGrid implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most blocks of one image that a Spark driver has the memory to track. */
  private static final long MOST_BLOCKS = 20_000_000;

  private final long[] shape;
  private final long[] block;
  private final long[] counts;
  private final int groups;

  BlockGrid(long[] shape, long[] block, int groups) {
    this.shape = shape.clone();
    this.block = block.clone();
    this.groups = groups;
    counts = new long[shape.length];
    Arrays.setAll(counts, axis -> (shape[axis] - 1) / block[axis] + 1);
    if ((double) Intervals.numElements(counts) * groups > MOST_BLOCKS) {
      throw new BadInputException(
          String.format(
              "An image of %s has more than %s blocks of %s; give a larger --block, or more"
                  + " memory.",
              Arrays.toString(shape), MOST_BLOCKS, Arrays.toString(block)));
    }
  }

  List<Integer> numbers() {
    return IntStream.range(0, perGroup() * groups).boxed().toList();
  }

  int group(int number) {
    return number / perGroup();
  }

  Interval box(int number) {
    return PixelSource.tile(new FinalInterval(shape), block, counts, number % perGroup());
  }

  private int perGroup() {
    return (int) Intervals.numElements(counts);
  }
}
