package psdenoise.engine;

import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import net.imglib2.view.Views;

/** Allocates results. */
public final class FloatImages {
  private FloatImages() {}

  public static RandomAccessibleInterval<FloatType> over(Interval interval) {
    Img<FloatType> image =
        Util.getArrayOrCellImgFactory(interval, new FloatType()).create(interval);
    return Views.isZeroMin(interval) ? image : Views.translate(image, interval.minAsLongArray());
  }
}
