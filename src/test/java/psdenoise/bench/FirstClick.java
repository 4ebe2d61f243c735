package psdenoise.bench;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Method;
import psdenoise.PropagationSeparation;

/** Prints the seconds that the first call in a fresh Java takes on a 512² image. */
public final class FirstClick {
  private FirstClick() {}

  public static void main(String[] arguments) {
    Img<FloatType> image = Workload.AUTOMATIC.image(512, 512);
    long start = System.nanoTime();
    PropagationSeparation.withDefaults().withMethod(Method.valueOf(arguments[0])).denoise(image);
    System.out.println((System.nanoTime() - start) / 1e9);
  }
}
