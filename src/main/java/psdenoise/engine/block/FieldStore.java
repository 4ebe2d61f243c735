package psdenoise.engine.block;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The fields of a volume, or of a part of one, and the passes that change them.
 *
 * <p>A pass runs one self-contained task on each block. If the volume fits in memory it is a single
 * block. Otherwise the fields live on disk; each block then has the full margin of its task, so the
 * result is the same.
 */
public final class FieldStore implements AutoCloseable {
  private final Placement placement;
  private final Grid grid;
  private final Workers workers;
  private final MemoryBudget budget;
  private final ByteBuffer transferBuffer;
  private final ArrayPool pool;

  /** The store on the grid of the bins, made on first use. */
  private FieldStore bins;

  private final List<Field> fields = new ArrayList<>();

  public FieldStore(Placement placement, MemoryBudget budget, Workers workers) {
    this(placement, budget, workers.blockArrays(), workers);
  }

  private FieldStore(Placement placement, MemoryBudget budget, ArrayPool pool, Workers workers) {
    this.pool = pool;
    this.placement = placement;
    grid = placement.grid();
    this.budget = budget;
    this.workers = workers;
    transferBuffer = budget.holds(grid) ? null : DiskField.newTransferBuffer();
  }

  public Grid grid() {
    return grid;
  }

  /** The store of the fields that have one value for each of the {@link Bins}. */
  public FieldStore bins() {
    if (bins == null) {
      bins = new FieldStore(placement.binned(), budget.forBins(), new ArrayPool(), workers);
    }
    return bins;
  }

  /**
   * Allocates arrays ahead on all threads, which is faster than one thread touching fresh memory.
   */
  public void reserve(int arrays) {
    if (budget.holds(grid)) {
      workers
          .map(Math.max(0, arrays - pool.size()), index -> new float[grid.size()])
          .forEach(pool::give);
    }
  }

  /** A field of one value. Closing it frees it early; closing the store frees all. */
  public Field newField(float initial) {
    return newField(
        initial,
        () -> {
          float[] values = pool.take(grid.size());
          workers.forRanges(values.length, (from, to) -> Arrays.fill(values, from, to, initial));
          return values;
        });
  }

  /** A field with any content, which saves a pass over the memory. */
  public Field newField() {
    return newField(0, () -> pool.take(grid.size()));
  }

  private Field newField(float initial, Supplier<float[]> inMemory) {
    Field field =
        budget.holds(grid)
            ? new MemoryField(grid, inMemory.get(), pool::give)
            : new DiskField(grid, budget.scratchFolder(), initial, transferBuffer);
    fields.add(field);
    return field;
  }

  /** Runs a task on each block, with a margin of {@code reach} along each axis. */
  public void pass(int[] reach, Progress progress, Consumer<Block> task) {
    Tiling blocks = new Tiling(grid, budget.blockShape(grid, reach));
    Set<Field> changed = new LinkedHashSet<>();
    int count = blocks.count();
    for (int index = 0; index < count; index++) {
      workers.checkCancelled();
      Box core = blocks.box(index);
      Box padded = core.padded(reach, grid);
      Block block = new Block(core, padded, placement, pool, workers, progress.part(index, count));
      task.accept(block);
      changed.addAll(block.finish());
      workers.checkCancelled();
      block.progress(1);
    }
    changed.forEach(Field::endPass);
  }

  @Override
  public void close() {
    fields.forEach(Field::close);
    if (bins != null) {
      bins.close();
    }
  }
}
