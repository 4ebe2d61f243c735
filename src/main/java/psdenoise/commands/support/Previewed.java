package psdenoise.commands.support;

import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Result;
import psdenoise.analysis.StepFunction;

/** What a command makes of a region of one channel. */
public final class Previewed {
  public final Result result;
  public final RandomAccessibleInterval<FloatType> image;

  /** The number of each pixel's group, if the command makes groups. */
  public final Optional<RandomAccessibleInterval<IntType>> groups;

  public Previewed(Result result) {
    this.result = result;
    image = result.estimate();
    groups = Optional.empty();
  }

  public Previewed(Result result, StepFunction steps) {
    this.result = result;
    image = steps.image();
    groups = Optional.of(steps.labels());
  }
}
