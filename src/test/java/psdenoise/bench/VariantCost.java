package psdenoise.bench;

import java.io.IOException;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.openjdk.jmh.runner.RunnerException;

/** Prints how many times as long a {@link Variant} takes as the Gaussian case. */
public final class VariantCost {
  private static final int WARM_UP = 4;
  private static final int ROUNDS = 7;

  private VariantCost() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    Variant variant = Variant.valueOf(arguments[0]);
    Img<FloatType> image = variant.image();
    Img<FloatType> plain = Workload.GAUSSIAN.image(Workload.GAUSSIAN.shape);
    Turns.Rival[] rivals = {
      () -> WarmCall.seconds(() -> variant.smoother().denoise(image)),
      () -> WarmCall.seconds(() -> Workload.GAUSSIAN.smoother().denoise(plain))
    };
    System.out.print(Turns.afterWarmUp(WARM_UP, ROUNDS, rivals).ratio(0, 1));
  }
}
