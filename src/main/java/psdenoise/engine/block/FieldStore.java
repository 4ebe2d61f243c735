package psdenoise.engine.block;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * The fields of one volume, and the passes that change them.
 *
 * <p>A pass runs one self-contained task on each block. If the volume fits in memory it is a single
 * block. Otherwise the fields live on disk; each block then has the full margin of its task, so the
 * result is the same.
 */
public final class FieldStore implements AutoCloseable {
  private final Grid grid;
  private final Workers workers;
  private final MemoryBudget budget;
  private final ByteBuffer transferBuffer;

  private final List<Field> fields = new ArrayList<>();
  private DoubleConsumer progress = fraction -> {};

  public FieldStore(Grid grid, MemoryBudget budget, Workers workers) {
    this.grid = grid;
    this.budget = budget;
    this.workers = workers;
    transferBuffer = budget.holds(grid) ? null : DiskField.newTransferBuffer();
  }

  public Grid grid() {
    return grid;
  }

  public Workers workers() {
    return workers;
  }

  /** Closing the field frees it early; closing the space frees all. */
  public Field newField(float initial) {
    Field field;
    if (budget.holds(grid)) {
      float[] values = workers.blockArrays().takeFilled(grid.size(), initial);
      field = new MemoryField(grid, values, workers.blockArrays()::give);
    } else {
      field = new DiskField(grid, budget.scratchFolder(), initial, transferBuffer);
    }
    fields.add(field);
    return field;
  }

  /** Where the next passes report the finished fraction of each. */
  public void reportTo(DoubleConsumer listener) {
    progress = listener;
  }

  /** A pass whose task looks at each sample alone. */
  public void pointwise(Consumer<Block> task) {
    pass(new int[grid.dimensions()], task);
  }

  /** {@code reach} is how far, along each axis, a sample's new values depend on old ones. */
  public void pass(int[] reach, Consumer<Block> task) {
    Tiling blocks = new Tiling(grid, budget.blockShape(grid, reach));
    Set<Field> changed = new LinkedHashSet<>();
    int count = blocks.count();
    for (int index = 0; index < count; index++) {
      workers.checkCancelled();
      Box core = blocks.box(index);
      int before = index;
      Block block =
          new Block(
              core,
              core.padded(reach, grid),
              grid,
              workers,
              done -> progress.accept((before + done) / count));
      task.accept(block);
      changed.addAll(block.finish());
    }
    changed.forEach(Field::endPass);
  }

  @Override
  public void close() {
    fields.forEach(Field::close);
  }
}
