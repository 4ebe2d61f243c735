package psdenoise.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The share of a spot's light that denoising keeps, for each of some heights. */
final class LightKept {
  /** The peaks of the spots, in standard deviations of the noise. */
  static final List<Double> HEIGHTS =
      Collections.unmodifiableList(Arrays.asList(1.0, 1.5, 2.0, 3.0, 5.0, 10.0));

  /** The fewest spots of one height from which a share is given. */
  private static final int LEAST_SPOTS = 5;

  final double[] shares;

  /** Half the width of each share's 95% interval. */
  final double[] margins;

  final long spots;

  /** The spots' full width at half height: one for all axes, or one for each. */
  final List<Double> widths;

  /** The photons in the brightest pixel of a spot of height 1, if the gain is known. */
  final OptionalDouble photons;

  /**
   * A spot that falls on a peak of the noise keeps more. The noise is 0 on average, so each share
   * is the intercept of the line through the spots, which scatters far less than their mean.
   */
  private LightKept(SpotSource source, SimpleRegression[] lines) {
    shares = Arrays.stream(lines).mapToDouble(SimpleRegression::getIntercept).toArray();
    margins = Arrays.stream(lines).mapToDouble(LightKept::margin).toArray();
    spots = Arrays.stream(lines).mapToLong(SimpleRegression::getN).sum();
    widths = source.widths();
    photons =
        source.gain == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(source.noise / Math.abs(source.gain));
  }

  /** {@code lines} relate, for each height, a spot's share to the noise that lay under it. */
  static Optional<LightKept> of(SpotSource source, SimpleRegression[] lines) {
    return suffice(lines) ? Optional.of(new LightKept(source, lines)) : Optional.empty();
  }

  static boolean suffice(SimpleRegression[] lines) {
    return Arrays.stream(lines)
        .allMatch(line -> line.getN() >= LEAST_SPOTS && Double.isFinite(line.getIntercept()));
  }

  private static double margin(SimpleRegression line) {
    return line.getInterceptStdErr()
        * new TDistribution(null, line.getN() - 2.0).inverseCumulativeProbability(0.975);
  }
}
