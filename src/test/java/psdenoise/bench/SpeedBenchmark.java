package psdenoise.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Images;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.family.Family;

/** Prints our speed as a ratio to that of R aws. */
public final class SpeedBenchmark {
  private SpeedBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int threads = Runtime.getRuntime().availableProcessors();
    Img<FloatType> image = Images.noisyEdge(1, 1024, 1024);
    PropagationSeparation ps =
        PropagationSeparation.of(Family.gaussian(1)).withMethod(Method.CLASSIC).withHmax(12);
    double[] seconds = new double[9];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      ps.denoise(image);
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    double ours = Arrays.stream(seconds).skip(4).average().orElseThrow();
    double peer =
        RPeer.isInstalled()
            ? RPeer.seconds("aws(y, hmax = 12, sigma2 = 1)", image, threads)
            : Double.NaN;
    System.out.printf(
        Locale.ROOT,
        "1024², Gaussian, hmax 12, %d threads: %.2f s, R aws %.1f s, ratio %.0f%n",
        threads,
        ours,
        peer,
        peer / ours);
  }
}
