package psdenoise.blocks;

import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.engine.volume.FloatRows;

/**
 * Holds a block of a result. It poses as the whole image, and drops what lies outside the block.
 */
final class BlockValues extends AbstractInterval
    implements RandomAccessibleInterval<FloatType>, FloatRows {
  private final Interval block;
  private final float[] values;

  BlockValues(long[] shape, Interval block) {
    super(shape);
    this.block = block;
    values = new float[(int) Intervals.numElements(block)];
  }

  @Override
  public void write(long[] position, float[] row, int at, int length) {
    for (int axis = 1; axis < position.length; axis++) {
      if (position[axis] < block.min(axis) || position[axis] > block.max(axis)) {
        return;
      }
    }
    long first = Math.max(position[0], block.min(0));
    long count = Math.min(position[0] + length - 1, block.max(0)) - first + 1;
    if (count > 0) {
      System.arraycopy(
          row,
          at + (int) (first - position[0]),
          values,
          index(first, position[1], position[2], position[3]),
          (int) count);
    }
  }

  /** A copy of a part of one frame of the block, in storage order. */
  float[] cut(Interval part) {
    float[] copy = new float[(int) Intervals.numElements(part)];
    int width = (int) part.dimension(0);
    for (int row = 0; row < copy.length / width; row++) {
      System.arraycopy(
          values,
          index(
              part.min(0),
              part.min(1) + row % part.dimension(1),
              part.min(2) + row / part.dimension(1),
              part.min(3)),
          copy,
          row * width,
          width);
    }
    return copy;
  }

  /** The largest finite value, or 0 if that is more. */
  double top() {
    FiniteRange range = new FiniteRange();
    range.add(values, values.length);
    return Math.max(0, range.top());
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return Views.extendZero(
            Views.translate(
                ArrayImgs.floats(values, block.dimensionsAsLongArray()), block.minAsLongArray()))
        .randomAccess();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  private int index(long x, long y, long z, long t) {
    long plane = (t - block.min(3)) * block.dimension(2) + z - block.min(2);
    return (int)
        ((plane * block.dimension(1) + y - block.min(1)) * block.dimension(0) + x - block.min(0));
  }
}
