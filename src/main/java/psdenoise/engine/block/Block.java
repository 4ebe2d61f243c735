package psdenoise.engine.block;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A box of a volume with the margin that a task needs. A task sees its data only through this, so
 * it does not know whether the block is the whole volume, or where the fields are kept.
 */
public final class Block {
  private final Box core;
  private final Box padded;
  private final Grid grid;
  private final Workers workers;

  private final Progress progress;
  private final Placement placement;
  private final List<float[]> borrowed = new ArrayList<>();
  private final Map<Field, float[]> changed = new LinkedHashMap<>();
  private final Map<Field, float[]> replaced = new LinkedHashMap<>();
  private int scratchTaken;
  private final Placement fields;
  private final ArrayPool pool;

  /** The same block on the grid of the bins, made on first use. */
  private Block bins;

  /** Both boxes are relative to the fields, which lie in their volume at {@code fields}. */
  Block(
      Box core, Box padded, Placement fields, ArrayPool pool, Workers workers, Progress progress) {
    this.fields = fields;
    this.pool = pool;
    this.core = core;
    this.padded = padded;
    this.workers = workers;
    this.progress = progress;
    placement = fields.of(padded);
    grid = placement.grid();
  }

  public Grid grid() {
    return grid;
  }

  /** The position of the block's first sample in the volume. */
  public int[] origin() {
    return placement.box.min.clone();
  }

  /** The grid of the whole volume. */
  public Grid volume() {
    return placement.volume;
  }

  /** Whether a sample's result is kept, and not in a margin that another block or run has too. */
  public boolean isKept(int index) {
    int[] position = grid.position(index);
    for (int axis = 0; axis < position.length; axis++) {
      int inKept = placement.box.min[axis] + position[axis] - placement.kept.min[axis];
      int inCore = padded.min[axis] + position[axis] - core.min[axis];
      if (Math.min(inKept, inCore) < 0
          || inKept >= placement.kept.shape[axis]
          || inCore >= core.shape[axis]) {
        return false;
      }
    }
    return true;
  }

  public Workers workers() {
    return workers;
  }

  /** The {@link Bins} that this block touches, and one more all round to interpolate with. */
  public Block bins() {
    if (bins == null) {
      Placement all = fields.binned();
      bins =
          new Block(
              fields.binsOf(core),
              fields.binsOf(padded).padded(grid.perAxis(axis -> 1), all.grid()),
              all,
              new ArrayPool(),
              workers,
              progress);
    }
    return bins;
  }

  /** The values before this pass. They must not be changed. */
  public float[] read(Field field) {
    return field.read(padded, this::borrow);
  }

  /** The values before this pass, to be changed in place. Changes in the margin are dropped. */
  public float[] update(Field field) {
    return changed.computeIfAbsent(field, this::read);
  }

  /** An array with any content, to be filled with new values while the old ones are still read. */
  public float[] replace(Field field) {
    return replaced.computeIfAbsent(field, unused -> pool.take(grid.size()));
  }

  /** An array of the block's size with any content, valid until the task ends. */
  public float[] scratch() {
    scratchTaken++;
    return borrow();
  }

  public int scratchTaken() {
    return scratchTaken;
  }

  private float[] borrow() {
    float[] array = pool.take(grid.size());
    borrowed.add(array);
    return array;
  }

  /** Runs over all samples, on all threads. */
  public void forRanges(Workers.Range work) {
    workers.forRanges(grid.size(), work);
  }

  /** The finished fraction of the task. */
  public void progress(double fraction) {
    progress.report(fraction);
  }

  Set<Field> finish() {
    changed.forEach((field, values) -> field.write(core, padded, values));
    replaced.forEach((field, values) -> borrowed.add(field.exchange(core, padded, values)));
    borrowed.forEach(pool::give);
    Set<Field> written = new LinkedHashSet<>(changed.keySet());
    written.addAll(replaced.keySet());
    if (bins != null) {
      written.addAll(bins.finish());
    }
    return written;
  }
}
