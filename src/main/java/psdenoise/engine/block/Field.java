package psdenoise.engine.block;

import java.util.function.Supplier;

/**
 * One float for each sample of a volume, in memory or on disk. Tasks reach it through a {@link
 * Block}.
 */
public abstract class Field implements AutoCloseable {
  Field() {}

  /** The values of a box. For the whole of a field in memory, this is the field's own array. */
  public abstract float[] read(Box box, Supplier<float[]> buffer);

  /** Stores the part {@code core} of an array that holds {@code padded}. */
  public abstract void write(Box core, Box padded, float[] values);

  /**
   * Like {@link #write}, but it may keep the array. It returns an array of that size that is free.
   */
  float[] exchange(Box core, Box padded, float[] values) {
    write(core, padded, values);
    return values;
  }

  /** Makes what a pass wrote visible to the next one. */
  public abstract void endPass();

  @Override
  public abstract void close();
}
