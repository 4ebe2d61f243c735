package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import java.util.stream.DoubleStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import psdenoise.PropagationSeparation;

/**
 * Prints the seconds that the defaults take on a TIFF once Java has compiled them. It runs on any
 * release.
 */
public final class WarmCall {
  private static final long WARM_UP_NANOSECONDS = 7_000_000_000L;
  private static final long TIMED_NANOSECONDS = 2_000_000_000L;

  private WarmCall() {}

  public static void main(String[] arguments) {
    Img<FloatType> image = open(arguments[0]);
    Runnable call = () -> PropagationSeparation.withDefaults().denoise(image);
    repeat(call, WARM_UP_NANOSECONDS);
    System.out.println(repeat(call, TIMED_NANOSECONDS));
  }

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

  /** Returns the median of at least three calls. */
  private static double repeat(Runnable call, long nanoseconds) {
    DoubleStream.Builder seconds = DoubleStream.builder();
    long start = System.nanoTime();
    for (int calls = 0; calls < 3 || System.nanoTime() - start < nanoseconds; calls++) {
      seconds.add(seconds(call));
    }
    return new Median().evaluate(seconds.build().toArray());
  }
}
