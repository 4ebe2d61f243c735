package psdenoise.imagej;

import ij.process.FloatProcessor;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** Copies between small ImgLib2 images and ImageJ's planes. */
public final class Planes {
  private Planes() {}

  /** The first x, y plane. */
  public static FloatProcessor first(RandomAccessibleInterval<? extends RealType<?>> image) {
    FloatProcessor plane = new FloatProcessor((int) image.dimension(0), (int) image.dimension(1));
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < plane.getPixelCount(); i++) {
      plane.setf(i, cursor.next().getRealFloat());
    }
    plane.resetMinAndMax();
    return plane;
  }
}
