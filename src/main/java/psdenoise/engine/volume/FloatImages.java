package psdenoise.engine.volume;

import java.util.Optional;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.util.Util;
import net.imglib2.view.Views;

/** Allocates and fills results. */
public final class FloatImages {
  private interface RowWriter {
    void write(long[] position, float[] values, int at, int length);
  }

  private FloatImages() {}

  /** A copy in storage order. */
  public static float[] flat(RandomAccessibleInterval<FloatType> image) {
    float[] values = new float[Math.toIntExact(Intervals.numElements(image))];
    Cursor<FloatType> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < values.length; i++) {
      values[i] = cursor.next().get();
    }
    return values;
  }

  /** {@code values} are in storage order. */
  public static void write(float[] values, RandomAccessible<FloatType> target, Interval box) {
    int width = (int) box.dimension(0);
    Optional<RowWriter> rows = rowWriter(target);
    if (rows.isPresent()) {
      long[] position = new long[box.numDimensions()];
      for (int start = 0; start < values.length; start += width) {
        IntervalIndexer.indexToPositionForInterval(start, box, Point.wrap(position));
        rows.get().write(position, values, start, width);
      }
      return;
    }
    RandomAccess<FloatType> pixel = target.randomAccess(box);
    for (int start = 0; start < values.length; start += width) {
      IntervalIndexer.indexToPositionForInterval(start, box, pixel);
      for (int i = start; i < start + width; i++) {
        pixel.get().set(values[i]);
        pixel.fwd(0);
      }
    }
  }

  public static RandomAccessibleInterval<FloatType> over(Interval interval) {
    Img<FloatType> image =
        Util.getArrayOrCellImgFactory(interval, new FloatType()).create(interval);
    return Views.isZeroMin(interval) ? image : Views.translate(image, interval.minAsLongArray());
  }

  private static Optional<RowWriter> rowWriter(RandomAccessible<FloatType> target) {
    if (target instanceof FloatRows) {
      return Optional.of(((FloatRows) target)::write);
    }
    if (!(target instanceof ArrayImg
        && ((ArrayImg<?, ?>) target).update(null) instanceof FloatArray)) {
      return Optional.empty();
    }
    ArrayImg<?, ?> image = (ArrayImg<?, ?>) target;
    float[] array = ((FloatArray) image.update(null)).getCurrentStorageArray();
    long[] shape = image.dimensionsAsLongArray();
    return Optional.of(
        (position, values, at, length) ->
            System.arraycopy(
                values, at, array, (int) IntervalIndexer.positionToIndex(position, shape), length));
  }
}
