package psdenoise.engine.volume;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.blocks.PrimitiveBlocks;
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
  private FloatImages() {}

  /** A copy in storage order. */
  public static float[] flat(RandomAccessibleInterval<FloatType> image) {
    float[] values = new float[Math.toIntExact(Intervals.numElements(image))];
    PrimitiveBlocks.of(image, PrimitiveBlocks.OnFallback.ACCEPT)
        .copy(image.minAsLongArray(), values, Util.long2int(image.dimensionsAsLongArray()));
    return values;
  }

  /** {@code values} are in storage order. */
  static void write(float[] values, RandomAccessible<FloatType> target, Interval box) {
    Rows.forEach(box, rowWriter(values, target, box));
  }

  public static RandomAccessibleInterval<FloatType> over(Interval interval) {
    Img<FloatType> image =
        Util.getArrayOrCellImgFactory(interval, new FloatType()).create(interval);
    return Views.isZeroMin(interval) ? image : Views.translate(image, interval.minAsLongArray());
  }

  /** A new image over the interval for each key, in their order. */
  public static <K> Map<K, RandomAccessibleInterval<FloatType>> forEach(
      Set<K> keys, Interval interval) {
    Map<K, RandomAccessibleInterval<FloatType>> images = new LinkedHashMap<>();
    keys.forEach(key -> images.put(key, over(interval)));
    return images;
  }

  /** Copies whole rows where the target allows it, which is several times as fast. */
  private static Rows.Visitor rowWriter(
      float[] values, RandomAccessible<FloatType> target, Interval box) {
    int width = (int) box.dimension(0);
    if (target instanceof FloatBoxes) {
      return (position, start) -> ((FloatBoxes) target).write(position, values, start, width);
    }
    if (target instanceof ArrayImg
        && ((ArrayImg<?, ?>) target).update(null) instanceof FloatArray) {
      ArrayImg<?, ?> image = (ArrayImg<?, ?>) target;
      float[] array = ((FloatArray) image.update(null)).getCurrentStorageArray();
      long[] shape = image.dimensionsAsLongArray();
      return (position, start) ->
          System.arraycopy(
              values, start, array, (int) IntervalIndexer.positionToIndex(position, shape), width);
    }
    RandomAccess<FloatType> pixel = target.randomAccess(box);
    return (position, start) -> {
      pixel.setPosition(position);
      for (int i = start; i < start + width; i++) {
        pixel.get().set(values[i]);
        pixel.fwd(0);
      }
    };
  }
}
