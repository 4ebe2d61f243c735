package psdenoise.blocks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.ImageDescription;

/** Chooses the size of the blocks, along x, y, z and t, and that of the result's chunks. */
final class BlockSize {
  /**
   * The most samples of a block. More would save little margin, and lose more when a run is
   * stopped.
   */
  private static final long MOST_SAMPLES = 1 << 27;

  /** The size up to which small volumes share a block, so that a task is worth its start. */
  private static final long LEAST_SAMPLES = 1 << 22;

  /**
   * The frames wanted in a block of a series, so that the neighbours read around it are few in
   * comparison.
   */
  private static final int SERIES_FRAMES = 32;

  /** The multiple to which long sides are rounded, so that they divide into good chunks. */
  private static final int STEP = 32;

  private static final int LONGEST_ARRAY = 1 << 30;

  private static final int[] PLANE_CHUNK = {1024, 1024, 1};
  private static final int[] VOLUME_CHUNK = {128, 128, 64};

  private final long[] shape;
  private final int[] margin;
  private final OptionalInt seriesAxis;
  private final long workingBytes;
  private final long resultBytes;

  /** {@code results} is the number of images that a task holds until it writes them. */
  BlockSize(long[] shape, List<BlockPlan> plans, int results) {
    this.shape = shape;
    margin =
        IntStream.range(0, shape.length)
            .map(axis -> plans.stream().mapToInt(plan -> plan.margin()[axis]).max().orElseThrow())
            .toArray();
    seriesAxis = plans.get(0).mapping().seriesAxis();
    workingBytes = plans.stream().mapToLong(BlockPlan::bytesPerSample).max().orElseThrow();
    resultBytes = (long) Float.BYTES * results;
  }

  /**
   * Chooses a block's sides. Those that are {@code given}, from x on, are kept; the others are as
   * long as the memory allows.
   */
  long[] choose(List<Integer> given, long memory) {
    long[] block = new long[shape.length];
    Arrays.setAll(block, axis -> margin[axis] > 0 ? shape[axis] : 1);
    for (int axis = 0; axis < Math.min(given.size(), shape.length); axis++) {
      block[axis] = Math.min(given.get(axis), shape[axis]);
    }
    while (bytes(block) > memory || (given.isEmpty() && padded(block) > MOST_SAMPLES)) {
      // A side no longer than its margins would make them nearly all of the work.
      Optional<Integer> cheapest =
          IntStream.range(given.size(), shape.length)
              .filter(axis -> margin[axis] > 0 && block[axis] > 2L * margin[axis])
              .boxed()
              .max(Comparator.comparingDouble(axis -> (double) block[axis] / margin[axis]));
      if (cheapest.isEmpty()) {
        break;
      }
      block[cheapest.get()] = shorter(cheapest.get(), block[cheapest.get()]);
    }
    requireRoom(block, memory);
    for (int axis = given.size(); axis < shape.length; axis++) {
      while (margin[axis] == 0
          && block[axis] < shape[axis]
          && wantsMore(block, axis, given.isEmpty())
          && bytes(with(block, axis, block[axis] + 1)) <= memory) {
        block[axis]++;
      }
    }
    return block;
  }

  void requireRoom(long[] block, long memory) {
    if (bytes(block) > memory
        || padded(block) > LONGEST_ARRAY
        || Intervals.numElements(block) > LONGEST_ARRAY) {
      throw new BadInputException(
          String.format(
              "A block of %s with its margins of %s needs %s of working memory, and a task has %s;"
                  + " give Java more memory, or choose a smaller --block or hmax.",
              text(block), margins(), Numbers.bytes(bytes(block)), Numbers.bytes(memory)));
    }
  }

  /**
   * The chunk shape for a block, which must be a whole number of chunks unless it spans the image.
   */
  int[] chunk(long[] block) {
    int[] longest = margin[ImageDescription.Z] > 0 ? VOLUME_CHUNK : PLANE_CHUNK;
    int[] chunk = new int[longest.length];
    for (int axis = 0; axis < chunk.length; axis++) {
      int side = (int) block[axis];
      IntStream divisors =
          IntStream.rangeClosed(Math.max(1, longest[axis] / 4), longest[axis])
              .filter(part -> side % part == 0);
      chunk[axis] =
          side == shape[axis] ? Math.min(side, longest[axis]) : divisors.max().orElse(side);
    }
    return chunk;
  }

  /** The shard shape: the block, or one plane of it if planes are denoised one by one. */
  int[] shard(long[] block) {
    return IntStream.range(0, VOLUME_CHUNK.length)
        .map(axis -> axis == ImageDescription.Z && margin[axis] == 0 ? 1 : (int) block[axis])
        .toArray();
  }

  /** The samples that are worked on, over those of the image. */
  double overhead(long[] block) {
    double overhead = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      long worked = 0;
      for (long start = 0; start < shape[axis]; start += block[axis]) {
        long end = Math.min(shape[axis], start + block[axis] + margin[axis]);
        worked += end - Math.max(0, start - margin[axis]);
      }
      overhead *= (double) worked / (double) shape[axis];
    }
    return overhead;
  }

  String margins() {
    return text(IntStream.of(margin).asLongStream().toArray());
  }

  /** The sides as --block takes them. */
  static String text(long[] sides) {
    return sides[0] + "," + sides[1] + "," + sides[2];
  }

  private boolean wantsMore(long[] block, int axis, boolean free) {
    return (free && Intervals.numElements(block) < LEAST_SAMPLES)
        || (seriesAxis.equals(OptionalInt.of(axis)) && block[axis] < SERIES_FRAMES);
  }

  /** The next shorter side, of those that cut the axis evenly. */
  private long shorter(int axis, long side) {
    long step = side > 2 * STEP ? STEP : 1;
    long parts = (shape[axis] - 1) / ((side - 1) / step * step) + 1;
    return ((shape[axis] - 1) / parts / step + 1) * step;
  }

  private long bytes(long[] block) {
    return (long)
        (padded(block) * (double) workingBytes
            + (double) Intervals.numElements(block) * (double) resultBytes);
  }

  /**
   * The samples of one volume's block with its margins. At the border it has a margin on one side
   * only.
   */
  private double padded(long[] block) {
    double samples = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      long margins = (2 * block[axis] >= shape[axis] ? 1L : 2L) * margin[axis];
      samples *= margins == 0 ? 1 : (double) Math.min(shape[axis], block[axis] + margins);
    }
    return samples;
  }

  private static long[] with(long[] block, int axis, long side) {
    long[] changed = block.clone();
    changed[axis] = side;
    return changed;
  }
}
