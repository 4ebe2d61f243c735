package psdenoise.bench;

import java.io.IOException;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.openjdk.jmh.runner.RunnerException;
import psdenoise.PropagationSeparation;

/** Prints how many times as fast all threads are as one; in turn, so a busy spell hits both. */
public final class ThreadGain {
  private static final int WARM_UP = 8;
  private static final int PAIRS = 41;

  private ThreadGain() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    Img<FloatType> image = Workload.GAUSSIAN.image(Workload.GAUSSIAN.shape);
    PropagationSeparation all = Workload.GAUSSIAN.smoother();
    Turns.Rival[] rivals = {
      () -> WarmCall.seconds(() -> all.withThreads(1).denoise(image)),
      () -> WarmCall.seconds(() -> all.denoise(image))
    };
    System.out.println(Turns.afterWarmUp(WARM_UP, PAIRS, rivals).medianRatio(0, 1));
  }
}
