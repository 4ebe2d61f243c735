package psdenoise.engine.volume;

/** An image that can take part of a row at once, several times as fast as sample by sample. */
public interface FloatRows {

  void write(long[] position, float[] values, int at, int length);
}
