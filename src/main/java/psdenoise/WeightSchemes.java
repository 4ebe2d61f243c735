package psdenoise;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.check.BadInputException;
import psdenoise.run.Facade;
import psdenoise.run.Weights;

/** The weights of one step on one volume. Looking up a sample's takes no new run. */
public final class WeightSchemes extends Facade<Weights, WeightSchemes> {
  /** The three maps of a weighting scheme. Each is 1 at the sample itself. */
  public enum Kind {
    /** The weights that distance alone would give. */
    LOCATION,
    /** The factor by which the data change them. */
    ADAPTATION,
    /** The weights that were used: the estimate is the mean of T(y) under them. */
    PRODUCT
  }

  private final Weights weights;

  WeightSchemes(Weights weights) {
    super(weights, WeightSchemes::new);
    this.weights = weights;
  }

  /** The estimate that these weights give. */
  public Step step() {
    return new Step(weights.step);
  }

  /** The values that were used, given or not, as macro options. */
  public String description() {
    return weights.outcome.plan.toString();
  }

  /** Whether a position of the image lies in this volume. */
  public boolean covers(long... position) {
    return weights.covers(position);
  }

  /**
   * One sample's weight for every sample of the volume; all 0 if it took no part. In a series the
   * map spans all frames.
   *
   * <p>With the automatic method or a memory step, an estimate blends several steps. The maps then
   * hold the combined weights, and the adaptation term is their ratio, which can exceed 1.
   *
   * @throws BadInputException if the position lies outside the volume
   */
  public RandomAccessibleInterval<FloatType> at(Kind kind, long... position) {
    return weights.at(position, kind != Kind.ADAPTATION, kind != Kind.LOCATION);
  }
}
