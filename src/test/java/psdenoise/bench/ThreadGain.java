package psdenoise.bench;

import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import psdenoise.PropagationSeparation;

/** Prints how many times as fast all threads are as one; in turn, so a busy spell hits both. */
public final class ThreadGain {
  private static final int WARM_UP = 8;
  private static final int PAIRS = 41;

  private ThreadGain() {}

  public static void main(String[] arguments) {
    Img<FloatType> image = Workload.GAUSSIAN.image(Workload.GAUSSIAN.shape);
    PropagationSeparation all = Workload.GAUSSIAN.smoother();
    double[] gains = new double[WARM_UP + PAIRS];
    Arrays.setAll(gains, pair -> nanoseconds(all.withThreads(1), image) / nanoseconds(all, image));
    System.out.println(new Median().evaluate(gains, WARM_UP, PAIRS));
  }

  private static double nanoseconds(PropagationSeparation smoother, Img<FloatType> image) {
    long start = System.nanoTime();
    smoother.denoise(image);
    return System.nanoTime() - start;
  }
}
