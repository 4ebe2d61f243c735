package psdenoise;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** What electronics and image processing do to an image. */
final class Edits {
  private Edits() {}

  /** Each pixel keeps a share of the one before it on the line. */
  static Img<FloatType> lagged(Img<FloatType> image, double share) {
    double[] before = new double[1];
    return Images.filled(
        p ->
            before[0] =
                p[0] == 0
                    ? image.getAt(p).get()
                    : share * before[0] + (1 - share) * image.getAt(p).get(),
        image.dimensionsAsLongArray());
  }

  /** The first corner of a plane, enlarged to the plane's size. */
  static Img<FloatType> enlarged(Img<FloatType> image, int factor, int interpolation) {
    ImageProcessor plane = plane(image);
    plane.setInterpolationMethod(interpolation);
    plane.setRoi(0, 0, plane.getWidth() / factor, plane.getHeight() / factor);
    return Images.of(new ImagePlus("", plane.resize(plane.getWidth(), plane.getHeight())));
  }

  private static ImageProcessor plane(Img<FloatType> image) {
    return new FloatProcessor(
        (int) image.dimension(0), (int) image.dimension(1), Images.flat(image));
  }
}
