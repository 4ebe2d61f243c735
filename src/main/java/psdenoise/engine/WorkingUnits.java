package psdenoise.engine;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/**
 * The map from a volume's values to the engine's floats, (T(y) − centre) / scale, chosen so that
 * neither a large offset nor very large or small values cost digits.
 */
public final class WorkingUnits {
  /** Squared differences, times the largest weight sum, must stay within a float. */
  private static final double WIDEST_SPAN = 1e13;

  private static final int CENTRE_SAMPLES = 1001;

  private final Family family;
  private final double centre;
  private final double scale;

  private WorkingUnits(Family family, double centre, double scale) {
    this.family = family;
    this.centre = centre;
    this.scale = scale;
  }

  public static WorkingUnits survey(Source source, Interval volume, Family family) {
    if (family.likelihood() == Likelihood.POISSON || family.likelihood() == Likelihood.BERNOULLI) {
      return new WorkingUnits(family, 0, 1);
    }
    long size = Intervals.numElements(volume);
    DoubleSupplier samples = source.samples(volume);
    DoubleStream.Builder spread = DoubleStream.builder();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    long skip = 0;
    for (long i = 0; i < size; i++) {
      double value = samples.getAsDouble();
      if (!Double.isNaN(value)) {
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
        if (skip-- == 0) {
          spread.add(value);
          skip = size / CENTRE_SAMPLES;
        }
      }
    }
    double[] sorted = spread.build().sorted().toArray();
    if (sorted.length == 0) {
      return new WorkingUnits(family, 0, 1);
    }
    double top = family.statistic(highest);
    if (family.likelihood() == Likelihood.EXPONENTIAL) {
      return new WorkingUnits(family, 0, top > 0 ? top : 1);
    }
    double sigma = family.parameter("sigma").getAsDouble();
    if ((top - family.statistic(lowest)) / sigma > WIDEST_SPAN) {
      throw new BadInputException(
          "The values from "
              + Numbers.brief(lowest)
              + " to "
              + Numbers.brief(highest)
              + " span more than 1e13 times sigma="
              + Numbers.brief(sigma)
              + "; set extreme pixels to NaN or use a larger sigma.");
    }
    return new WorkingUnits(family, family.statistic(sorted[sorted.length / 2]), sigma);
  }

  /** The factor on the likelihood's divergence between working values. */
  public double precision() {
    return family.likelihood() == Likelihood.GAUSSIAN ? 1 : family.precision();
  }

  float fromImage(double value) {
    return (float) ((family.statistic(value) - centre) / scale);
  }

  double toImage(float working) {
    return family.inverseStatistic(working * scale + centre);
  }
}
