package psdenoise.engine;

/** An image that can move part of a row at once, several times as fast as sample by sample. */
public interface FloatRows {
  void read(long[] position, float[] into, int at, int length);

  void write(long[] position, float[] values, int at, int length);
}
