package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Helps to time a call of the library in this process. */
final class WarmCall {
  private WarmCall() {}

  static Img<FloatType> open(String file) {
    ImagePlus plane = IJ.openImage(file);
    return ArrayImgs.floats(
        (float[]) plane.getProcessor().convertToFloatProcessor().getPixels(),
        plane.getWidth(),
        plane.getHeight());
  }

  static double seconds(Runnable call) {
    long start = System.nanoTime();
    call.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
