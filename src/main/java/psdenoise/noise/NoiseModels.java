package psdenoise.noise;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;
import psdenoise.noise.sample.Quantiles;

/** What the engine needs to know of a {@link NoiseModel}, and users are not promised. */
public final class NoiseModels {
  private NoiseModels() {}

  public static Findings findings(NoiseModel model) {
    return model.findings;
  }

  public static VarianceLaw law(NoiseModel model) {
    return model.law;
  }

  /** The correlation along the engine's axes, which are those of the model's {@link #mapping}. */
  public static Correlation correlation(NoiseModel model) {
    return model.correlation;
  }

  public static AxisMapping mapping(NoiseModel model) {
    return model.mapping;
  }

  /** The variance of the offsets of whole lines along the image's axis 0 or 1. */
  public static double stripeVariance(NoiseModel model, int imageAxis) {
    double share = model.findings.stripeShare(imageAxis);
    double cells = model.points().stream().mapToDouble(point -> point.cells).sum();
    double total = model.points().stream().mapToDouble(point -> point.cells * point.variance).sum();
    return share / (1 - share) * total / cells;
  }

  /** The mean of an image that may be a dark frame: even, with no gain and no given offset. */
  public static OptionalDouble evenLevel(NoiseModel model) {
    DoubleSummaryStatistics means = Arrays.stream(model.measuredMeans()).summaryStatistics();
    boolean open =
        model.given.name().equals("camera") && !model.given.parameter("offset").isPresent();
    boolean even = means.getMax() - means.getMin() < model.readNoise();
    return open && even && model.gain() == 0 && !model.findings.isNoiseless()
        ? OptionalDouble.of(Quantiles.median(model.measuredMeans()))
        : OptionalDouble.empty();
  }

  /** The family that gives this model again if it is passed back with the same image. */
  public static Family familyToRepeat(NoiseModel model) {
    return model.findings.isUneven() || model.findings.isNoiseless() ? model.given : model.family();
  }
}
