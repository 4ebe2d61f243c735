package psdenoise.noise.sample;

import java.util.stream.IntStream;
import psdenoise.engine.filter.Differences;

/**
 * Recognises an enlarged image. Its pixels lie at changing distances from those of the original, so
 * the strength of its finest differences repeats with one period along both axes, as that of no
 * noise or texture does.
 */
public final class Interpolation {
  private static final double[] TAPS = Differences.taps(3);
  private static final int LONGEST_PERIOD = 12;

  /** Number of frequencies up to Nyquist's, which is twice the resolution that a probe has. */
  private static final int FREQUENCIES = PlaneSample.PROBE_SIDE;

  /** Range of distances to the frequencies that a peak is compared with. */
  private static final int PEAK_WIDTH = 3;

  private static final int SURROUNDINGS = 9;

  private static final double LEAST_PEAK = 4;

  private Interpolation() {}

  public static boolean showsIn(PlaneSample sample) {
    return IntStream.of(1, 2, 4).anyMatch(step -> showsAt(step, sample));
  }

  /**
   * Whether differences between pixels {@code step} apart show a period. Wider steps are needed in
   * a strong enlargement, where rounding hides the differences between neighbours.
   */
  private static boolean showsAt(int step, PlaneSample sample) {
    double[] alongX = spectrum(sample, 0, step);
    double[] alongY = spectrum(sample, 1, step);
    return IntStream.rangeClosed(2 * FREQUENCIES / LONGEST_PERIOD, FREQUENCIES)
        .anyMatch(k -> Math.min(prominence(alongX, k), prominence(alongY, k)) > LEAST_PEAK);
  }

  private static double prominence(double[] spectrum, int peak) {
    return spectrum[peak]
        / IntStream.rangeClosed(peak - SURROUNDINGS, Math.min(FREQUENCIES, peak + SURROUNDINGS))
            .filter(k -> Math.abs(k - peak) >= PEAK_WIDTH)
            .mapToDouble(k -> spectrum[k])
            .average()
            .orElse(0);
  }

  private static double[] spectrum(PlaneSample sample, int axis, int step) {
    double[] power = new double[FREQUENCIES + 1];
    double[] cosines =
        IntStream.range(0, 2 * FREQUENCIES)
            .mapToDouble(k -> Math.cos(Math.PI * k / FREQUENCIES))
            .toArray();
    for (ProbePlane plane : sample.planes()) {
      double[] profile = profile(plane.along(axis), step);
      for (int k = 0; k < power.length; k++) {
        double real = 0;
        double imaginary = 0;
        for (int x = 0; x < profile.length; x++) {
          real += profile[x] * cosines[k * x % cosines.length];
          imaginary += profile[x] * cosines[(k * x + FREQUENCIES / 2) % cosines.length];
        }
        power[k] += real * real + imaginary * imaginary;
      }
    }
    return power;
  }

  /** Each column's differences relative to the previous column's, so that no edge dominates. */
  private static double[] profile(ProbePlane plane, int step) {
    double[] strengths = new double[Math.max(0, plane.width - (TAPS.length - 1) * step)];
    double[] profile = new double[Math.max(0, strengths.length - step)];
    for (int y = 0; y < plane.height; y++) {
      for (int x = 0; x < strengths.length; x++) {
        double difference = 0;
        for (int k = 1; k < TAPS.length; k++) {
          difference += TAPS[k] * (plane.get(x + k * step, y) - plane.get(x, y));
        }
        strengths[x] = Math.abs(difference);
      }
      for (int x = 0; x < profile.length; x++) {
        double sum = strengths[x + step] + strengths[x];
        profile[x] += sum > 0 ? (strengths[x + step] - strengths[x]) / sum : 0;
      }
    }
    return profile;
  }
}
