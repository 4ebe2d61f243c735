package psdenoise.noise;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The noise of a JPEG image. Compression cuts its fine part and keeps the coarse, so it is measured
 * in sums over squares. The specimen is coarse too, so any doubt counts against such a measurement.
 */
final class CompressedNoise {

  /**
   * Largest ratio of the fitted line to the quietest point; above it the fit follows the specimen.
   */
  private static final double MOST_OVER_QUIETEST = 10;

  private CompressedNoise() {}

  static NoiseModel of(NoiseFit plain, NoiseFit binned) {
    List<VariancePoint> level =
        binned.model.points().stream().filter(point -> point.level).collect(Collectors.toList());

    VariancePoint quietest = quietest(binned);
    boolean plausible =
        !level.isEmpty()
            && binned.through(level).variance(quietest.mean)
                < MOST_OVER_QUIETEST * quietest.variance;
    return plausible
        ? binned.through(level)
        : plain.through(Collections.singletonList(quietest(plain)));
  }

  private static VariancePoint quietest(NoiseFit fit) {
    return Collections.min(fit.model.points(), Comparator.comparingDouble(point -> point.variance));
  }
}
