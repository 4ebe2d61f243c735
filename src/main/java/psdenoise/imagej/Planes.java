package psdenoise.imagej;

import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** Copies small ImgLib2 images to ImageJ's planes. */
public final class Planes {
  private Planes() {}

  /** The first x, y plane. */
  public static FloatProcessor first(RandomAccessibleInterval<? extends RealType<?>> image) {
    return all(Views.zeroMin(image), (int) image.dimension(1)).get(0);
  }

  /** Every plane in storage order. Rows that the image lacks, up to {@code height}, are 0. */
  public static List<FloatProcessor> all(
      RandomAccessibleInterval<? extends RealType<?>> image, int height) {
    List<FloatProcessor> planes = new ArrayList<>();
    int width = (int) image.dimension(0);
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    while (cursor.hasNext()) {
      float[] plane = new float[width * height];
      for (int i = (int) image.min(1) * width; i < (image.max(1) + 1) * width; i++) {
        plane[i] = cursor.next().getRealFloat();
      }
      planes.add(new FloatProcessor(width, height, plane));
    }
    return planes;
  }
}
