package psdenoise.engine.block;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A field in one array. */
final class MemoryField extends Field {
  private final Grid grid;
  private final Consumer<float[]> recycle;
  private float[] values;

  MemoryField(Grid grid, float[] values, Consumer<float[]> recycle) {
    this.grid = grid;
    this.values = values;
    this.recycle = recycle;
  }

  @Override
  public float[] read(Box box, Supplier<float[]> buffer) {
    if (Arrays.equals(box.shape, grid.lengths())) {
      return values;
    }
    float[] part = buffer.get();
    box.forEachRun(
        grid,
        box,
        (inGrid, inArray, length) -> System.arraycopy(values, (int) inGrid, part, inArray, length));
    return part;
  }

  @Override
  public void write(Box core, Box padded, float[] part) {
    if (part != values) {
      core.forEachRun(
          grid,
          padded,
          (inGrid, inArray, length) ->
              System.arraycopy(part, inArray, values, (int) inGrid, length));
    }
  }

  @Override
  float[] exchange(Box core, Box padded, float[] part) {
    if (!Arrays.equals(core.shape, grid.lengths())) {
      return super.exchange(core, padded, part);
    }
    float[] old = values;
    values = part;
    return old;
  }

  @Override
  public void endPass() {}

  @Override
  public void close() {
    if (values != null) {
      recycle.accept(values);
      values = null;
    }
  }
}
