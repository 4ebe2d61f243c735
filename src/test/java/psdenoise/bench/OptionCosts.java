package psdenoise.bench;

import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import net.imglib2.Interval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import org.openjdk.jmh.runner.RunnerException;
import psdenoise.PropagationSeparation;
import psdenoise.run.Facades;

/** Prints what the standard error and the dialog's preview cost, against a plain run on a TIFF. */
public final class OptionCosts {
  /** What a pane of the preview shows at the zoom with which it opens. */
  private static final int PREVIEW_SIDE = 136;

  private static final int ROUNDS = 15;

  private OptionCosts() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    Img<FloatType> image = WarmCall.open(arguments[0]);
    PropagationSeparation defaults = PropagationSeparation.withDefaults();
    PropagationSeparation previewing =
        Facades.withRequest(
            defaults,
            request -> request.earlier = Optional.of(Facades.coreOf(defaults.plan(image))));
    long corner = (image.dimension(0) - PREVIEW_SIDE) / 2;
    Interval shown = Intervals.createMinSize(corner, corner, PREVIEW_SIDE, PREVIEW_SIDE);
    Random strengths = new Random(1);
    Turns.Rival[] rivals = {
      () -> WarmCall.seconds(() -> defaults.denoise(image)),
      () -> WarmCall.seconds(() -> defaults.withUncertainty(true).denoise(image)),
      () ->
          WarmCall.seconds(
              () -> previewing.withStrength(0.5 + strengths.nextDouble()).denoise(image, shown))
    };

    Turns turns = Turns.afterWarmUp(ROUNDS, ROUNDS, rivals);
    Markdown.header("On 512², warm", "Seconds", "Time over that of the defaults");
    Markdown.row("With `uncertainty`", turns.time(1), turns.ratio(1, 0));
    Markdown.row("A preview after a change of strength", turns.time(2), turns.ratio(2, 0));
  }
}
