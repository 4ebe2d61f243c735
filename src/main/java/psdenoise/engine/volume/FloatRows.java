package psdenoise.engine.volume;

/** An image that can move part of a row at once, several times as fast as sample by sample. */
public interface FloatRows {
  /** Fills the array. */
  void read(long[] position, float[] into);

  void write(long[] position, float[] values, int at, int length);
}
