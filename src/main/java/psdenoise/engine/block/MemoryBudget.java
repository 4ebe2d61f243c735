package psdenoise.engine.block;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/** How much of a volume fits in memory at once, and where the rest goes. */
public final class MemoryBudget {
  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 64;

  /**
   * The most samples of a block with its margin. Larger ones are no faster, and slower to cancel.
   */
  private static final long LARGEST_BLOCK = 1 << 23;

  /** The cost of a seek in a scratch file, in samples read. */
  private static final double SAMPLES_PER_SEEK = 200;

  /**
   * The largest ratio of a block with its margin to the block alone, beyond which a run is refused.
   */
  private static final double WORST_OVERHEAD = 50;

  private static final int SHARE_OF_BINS = 8;
  private static final long LEAST_FOR_BINS = 1 << 20;
  private static final int ARRAYS_ON_BINS = 16;

  private final long bytes;
  private final long bytesPerSample;
  private final Path scratchFolder;

  /** {@code arrays} is the most floats that a sample needs at any time. */
  public MemoryBudget(long bytes, int arrays, Path scratchFolder) {
    this.bytes = bytes;
    this.bytesPerSample = (long) Float.BYTES * arrays;
    this.scratchFolder = scratchFolder;
  }

  /** The budget of the fields on bins, which are small enough to come on top of this one. */
  MemoryBudget forBins() {
    return new MemoryBudget(
        Math.max(LEAST_FOR_BINS, bytes / SHARE_OF_BINS), ARRAYS_ON_BINS, scratchFolder);
  }

  public boolean holds(Grid grid) {
    return volumesHeld(grid) > 0;
  }

  public long volumesHeld(Grid grid) {
    return grid.count() > LARGEST_ARRAY ? 0 : bytes / bytesPerSample / grid.count();
  }

  Path scratchFolder() {
    return scratchFolder;
  }

  /** Refuses, before any work, a run that neither memory nor the scratch disk can take. */
  public void requireRoom(Grid grid, List<int[]> reaches, int scratchFields) {
    if (holds(grid)) {
      return;
    }
    reaches.forEach(reach -> blockShape(grid, reach));
    long needed = grid.count() * Float.BYTES * scratchFields;
    long free =
        Files.isDirectory(scratchFolder) && Files.isWritable(scratchFolder)
            ? scratchFolder.toFile().getUsableSpace()
            : 0;
    if (needed > free) {
      throw new BadInputException(
          String.format(
              "This volume needs %s of memory or %s of scratch files, and %s has %s free; give more"
                  + " memory, or choose another folder with the scratch option.",
              Numbers.bytes(grid.count() * bytesPerSample),
              Numbers.bytes(needed),
              scratchFolder,
              Numbers.bytes(free)));
    }
  }

  /** The least budget with which a volume can be worked on in blocks. */
  public long leastBytes(Grid grid, List<int[]> reaches) {
    double samples =
        reaches.stream()
            .mapToDouble(reach -> paddedSize(grid, halved(grid, reach, 0), reach))
            .max()
            .orElse(0);
    return (long) (samples * bytesPerSample);
  }

  int[] blockShape(Grid grid, int[] reach) {
    if (holds(grid)) {
      return grid.lengths();
    }
    long most = Math.min(LARGEST_BLOCK, bytes / bytesPerSample);
    int[] shape = halved(grid, reach, most);
    if (paddedSize(grid, shape, reach) > most) {
      throw new BadInputException(
          String.format(
              "Neighbourhoods this large need at least %s of working memory and there is %s; give"
                  + " Java more memory or use a smaller hmax.",
              Numbers.bytes((long) (paddedSize(grid, shape, reach) * bytesPerSample)),
              Numbers.bytes(bytes)));
    }
    return shape;
  }

  /**
   * Halves the block, each time along the axis where that costs least, until it has at most so many
   * samples with its margin, or would be nearly all margin.
   */
  private static int[] halved(Grid grid, int[] reach, long most) {
    int[] shape = grid.lengths();
    while (paddedSize(grid, shape, reach) > most) {
      Optional<int[]> best =
          halves(shape).min(Comparator.comparingDouble(half -> cost(grid, half, reach)));
      if (!best.isPresent()
          || paddedSize(grid, best.get(), reach)
              > WORST_OVERHEAD * grid.resized(best.get()).count()) {
        break;
      }
      shape = best.get();
    }
    return shape;
  }

  private static Stream<int[]> halves(int[] shape) {
    return IntStream.range(0, shape.length)
        .filter(axis -> shape[axis] > 1)
        .mapToObj(
            axis -> {
              int[] half = shape.clone();
              half[axis] = (half[axis] + 1) / 2;
              return half;
            });
  }

  private static double cost(Grid grid, int[] shape, int[] reach) {
    double run =
        shape[0] < grid.length(0) || shape.length == 1 ? shape[0] : (double) shape[0] * shape[1];
    return paddedSize(grid, shape, reach)
        / grid.resized(shape).count()
        * (1 + SAMPLES_PER_SEEK / run);
  }

  private static double paddedSize(Grid grid, int[] shape, int[] reach) {
    return IntStream.range(0, shape.length)
        .mapToDouble(axis -> Math.min(grid.length(axis), shape[axis] + 2.0 * reach[axis]))
        .reduce(1, (a, b) -> a * b);
  }
}
