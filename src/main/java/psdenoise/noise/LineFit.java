package psdenoise.noise;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;

/** Fits variance = gain · mean + intercept to measured points, with any part of it given. */
final class LineFit {
  private static final int ITERATIONS = 12;

  /** Floor for a point's relative error, however many cells it has. */
  private static final double LEAST_ERROR = 0.02;

  /** Standard errors from which a slope is significant, and at which a point's weight halves. */
  private static final double SIGNIFICANT = 3;

  /** Floor for the variance of darker samples, relative to that of the quietest point. */
  private static final double FLOOR = 0.7;

  private static final double CLIPPED_SHARE = 0.05;
  private static final double CLIPPED_DEFICIT = 0.85;
  private static final double LEAST_UNCLIPPED = 0.2;

  private final OptionalDouble gain;
  private final OptionalDouble offset;
  private final OptionalDouble readNoise;
  private final boolean mayFall;

  /** The slope to take if the points show none, and do not clearly contradict it. */
  private final double likelySlope;

  private LineFit(
      OptionalDouble gain,
      OptionalDouble offset,
      OptionalDouble readNoise,
      boolean mayFall,
      double likelySlope) {
    this.likelySlope = likelySlope;
    this.mayFall = mayFall;
    this.gain = gain;
    this.offset = offset;
    this.readNoise = readNoise;
  }

  static LineFit free(boolean mayFall) {
    return new LineFit(
        OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), mayFall, 0);
  }

  /** The fit of what a family leaves open. Only a camera's line may fall or have a likely slope. */
  static LineFit of(Family family, boolean mayFall, double likelyGain) {
    switch (family.name()) {
      case "camera":
        return new LineFit(
            family.parameter("gain"),
            family.parameter("offset"),
            family.parameter("readnoise"),
            mayFall,
            likelyGain);
      case "poisson":
        return new LineFit(
            OptionalDouble.of(1), OptionalDouble.of(0), OptionalDouble.of(0), false, 0);
      default:
        return new LineFit(
            OptionalDouble.of(0), OptionalDouble.empty(), family.parameter("sigma"), false, 0);
    }
  }

  VarianceLaw to(List<VariancePoint> all) {
    List<VariancePoint> points = withoutClipping(all);
    double[] line = constrained(points);
    double quietest = points.stream().mapToDouble(point -> point.variance).min().orElse(1);
    double typical = line[0] * points.get(points.size() / 2).mean + line[1];
    // The floor follows the lowest measured variance, unless the given values put the line lower.
    double floor =
        Math.max(
            FLOOR * (typical > 0 ? Math.min(typical, quietest) : quietest),
            Math.pow(readNoise.orElse(0), 2));
    return new VarianceLaw(line[0], line[0] == 0 && !(line[1] > 0) ? floor : line[1], floor);
  }

  /**
   * Drops the points with many zeros if their variance falls short, which shows clipping. Zeros
   * alone are ordinary in photon counts.
   */
  private List<VariancePoint> withoutClipping(List<VariancePoint> points) {
    List<VariancePoint> clean =
        points.stream().filter(point -> point.clipped < CLIPPED_SHARE).collect(Collectors.toList());
    if (clean.size() == points.size()
        || clean.size() < 3
        || cells(clean) < LEAST_UNCLIPPED * cells(points)) {
      return points;
    }
    double[] line = constrained(clean);
    double found = 0;
    double expected = 0;
    for (VariancePoint point : points) {
      if (point.clipped >= CLIPPED_SHARE) {
        found += point.cells * point.variance;
        expected += point.cells * (line[0] * point.mean + line[1]);
      }
    }
    return found < CLIPPED_DEFICIT * expected ? clean : points;
  }

  private double[] constrained(List<VariancePoint> points) {
    double dark = Math.pow(readNoise.orElse(0), 2);
    if (!(offset.isPresent() && readNoise.isPresent())) {
      double[] line = fit(points, gain, OptionalDouble.empty(), 0);
      if (line[0] == 0 && readNoise.isPresent()) {
        return new double[] {0, dark};
      }
      if (!offset.isPresent() || line[0] * offset.getAsDouble() + line[1] >= 0) {
        return line;
      }
    }
    return fit(points, gain, offset, dark);
  }

  /** Robust least squares on relative errors; through (anchor, anchorVariance) if that is given. */
  private double[] fit(
      List<VariancePoint> points,
      OptionalDouble givenSlope,
      OptionalDouble anchor,
      double anchorVariance) {
    int n = points.size();
    double least = FLOOR * points.stream().mapToDouble(point -> point.variance).min().orElse(1);
    double[] fitted = points.stream().mapToDouble(point -> point.variance).toArray();
    double[] line = new double[2];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] weights = new double[n];
      double total = 0;
      double x = 0;
      double y = 0;
      for (int i = 0; i < n; i++) {
        VariancePoint point = points.get(i);
        double error =
            (point.uncertainty + LEAST_ERROR * LEAST_ERROR) * Math.pow(fitted[i] / least, 2);
        weights[i] = 1 / (error + Math.pow((point.variance - fitted[i]) / least / SIGNIFICANT, 2));
        total += weights[i];
        x += weights[i] * point.mean;
        y += weights[i] * point.variance;
      }
      x = anchor.orElse(x / total);
      y = anchor.isPresent() ? anchorVariance : y / total;
      double squares = 0;
      double products = 0;
      for (int i = 0; i < n; i++) {
        squares += weights[i] * Math.pow(points.get(i).mean - x, 2);
        products += weights[i] * (points.get(i).mean - x) * (points.get(i).variance - y);
      }
      boolean slopes =
          (mayFall ? Math.abs(products) : products) / least
              > (anchor.isPresent() ? 0 : SIGNIFICANT) * Math.sqrt(squares);
      boolean allowsLikely =
          Math.abs(products - likelySlope * squares) / least
              <= 2 * SIGNIFICANT * Math.sqrt(squares);
      line[0] = givenSlope.orElse(slopes ? products / squares : allowsLikely ? likelySlope : 0);
      line[1] = y - line[0] * x;
      Arrays.setAll(fitted, i -> Math.max(least, line[0] * points.get(i).mean + line[1]));
    }
    return line;
  }

  private static int cells(List<VariancePoint> points) {
    return points.stream().mapToInt(point -> point.cells).sum();
  }
}
