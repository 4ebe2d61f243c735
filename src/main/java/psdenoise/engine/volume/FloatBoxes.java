package psdenoise.engine.volume;

import net.imglib2.Interval;

/** An image that gives any box at once, and reads no more than that from its file. */
public interface FloatBoxes {
  /** Fills the start of the array in storage order. */
  void read(Interval box, float[] into);
}
