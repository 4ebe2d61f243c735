package psdenoise.engine.volume;

import net.imglib2.Interval;

/** An image that moves many values at once, several times as fast as sample by sample. */
public interface FloatBoxes {
  /** Fills the start of the array in storage order, and reads no more than that from its file. */
  void read(Interval box, float[] into);

  /** Takes a part of a row. */
  void write(long[] position, float[] values, int at, int length);
}
