package psdenoise.engine.block;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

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

  private final List<Field> fields = new ArrayList<>();

  public FieldStore(Placement placement, MemoryBudget budget, Workers workers) {
    this.placement = placement;
    grid = placement.grid();
    this.budget = budget;
    this.workers = workers;
    transferBuffer = budget.holds(grid) ? null : DiskField.newTransferBuffer();
  }

  public Grid grid() {
    return grid;
  }

  /** Closing the field frees it early; closing the store frees all. */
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

  /** {@code reach} is how far, along each axis, a sample's new values depend on old ones. */
  public void pass(int[] reach, Progress progress, Consumer<Block> task) {
    Tiling blocks = new Tiling(grid, budget.blockShape(grid, reach));
    Set<Field> changed = new LinkedHashSet<>();
    int count = blocks.count();
    for (int index = 0; index < count; index++) {
      workers.checkCancelled();
      Box core = blocks.box(index);

      Block block =
          new Block(
              core, core.padded(reach, grid), placement, workers, progress.part(index, count));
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
  }
}
