package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import psdenoise.engine.volume.Padding;

/**
 * Tells a filled-in margin from the equal values that data have too.
 *
 * <p>Both make long runs of one value. But padding ends abruptly, whereas the zeros of photon
 * counts, of a clipped background or of coarse grey levels go on appearing beyond the end of a run.
 */
final class PaddingSearch {
  /** Length of a run that makes its value a candidate for padding. */
  private static final int LONG_RUN = 24;

  /** Shortest run that counts as padding, which can be this narrow between a mask's objects. */
  private static final int SHORT_RUN = 8;

  /** Number of samples beyond the end of a run that count as near it, and then as far from it. */
  private static final int NEAR = 3;

  private static final int FAR = 8;

  /** Ratio of the value's frequency near its runs to that far from them, above which it is data. */
  private static final double FADING_FACTOR = 2;

  private static final double FADING_MARGIN = 0.04;

  /** Largest frequency of the value in the data; above it they make runs as long as a margin's. */
  private static final double MOST_CHANCE = 0.5;

  /** Gap to all data, in typical steps between neighbours, from which a value stands apart. */
  private static final double GAP_IN_STEPS = 4;

  /** Largest share of the data that may be mistaken for padding. */
  private static final double FALSE_RUNS = 1e-7;

  private final double value;
  private final Mean near = new Mean();
  private final Mean far = new Mean();
  private final Mean elsewhere = new Mean();

  private PaddingSearch(double value) {
    this.value = value;
  }

  static Optional<Padding> in(List<ProbePlane> planes, int[] imageAxes) {
    Map<Double, Integer> inRuns = new TreeMap<>();
    for (ProbePlane plane : planes) {
      forEachRun(
          plane,
          LONG_RUN,
          (line, y, from, to) -> inRuns.merge(line.get(from, y) + 0.0, to - from, Integer::sum));
    }
    return inRuns.entrySet().stream()
        .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed())
        // Two values are tried, as saturation or a flat background may cover more than the padding.
        .limit(2)
        .map(suspect -> new PaddingSearch(suspect.getKey()).judge(planes, imageAxes))
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst();
  }

  private Optional<Padding> judge(List<ProbePlane> planes, int[] imageAxes) {
    if (standsApart(planes)) {
      return Optional.of(new Padding(value, 1, imageAxes));
    }
    // A value amid those of the data is a flat area, as compression leaves, and the highest is
    // saturation.
    if (value != 0
        && planes.stream()
            .flatMapToDouble(plane -> Arrays.stream(plane.values))
            .anyMatch(other -> other < value)) {
      return Optional.empty();
    }
    planes.forEach(this::add);
    double chance = Math.max(share(near), Math.max(share(far), share(elsewhere)));
    if (elsewhere.getN() == 0
        || chance > MOST_CHANCE
        || share(near) > FADING_FACTOR * share(far) + FADING_MARGIN) {
      return Optional.empty();
    }
    int shortestRun = (int) Math.max(2, Math.ceil(Math.log(FALSE_RUNS) / Math.log(chance)));
    return Optional.of(new Padding(value, shortestRun, imageAxes));
  }

  /**
   * Whether all data lie far from the value, as a camera's do from 0, so that it is all padding.
   */
  private boolean standsApart(List<ProbePlane> planes) {
    double gap = Double.POSITIVE_INFINITY;
    DescriptiveStatistics steps = new DescriptiveStatistics();
    for (ProbePlane plane : planes) {
      for (int y = 0; y < plane.height; y++) {
        for (int x = 0; x < plane.width; x++) {
          double own = plane.get(x, y);
          double next = plane.get(x + 1, y);
          if (own != value && next != value && Math.abs(next - own) > 0) {
            steps.addValue(Math.abs(next - own));
          }
          gap = own != value && Math.abs(own - value) < gap ? Math.abs(own - value) : gap;
        }
      }
    }
    return gap > GAP_IN_STEPS * steps.getPercentile(50);
  }

  private void add(ProbePlane plane) {
    boolean[] inRun = new boolean[plane.values.length];
    forEachRun(
        plane,
        SHORT_RUN,
        (line, y, from, to) -> {
          for (int x = from; x < to; x++) {
            inRun[line.index(x, y)] |= line.get(x, y) == value;
          }
        });
    for (int y = 0; y < plane.height; y++) {
      for (int x = 0; x < plane.width; x++) {
        if (inRun[plane.index(x, y)]) {
          for (int sign = -1; sign <= 1; sign += 2) {
            lookBeyond(plane, inRun, x, y, sign, 0);
            lookBeyond(plane, inRun, x, y, 0, sign);
          }
        } else if (!touchesValue(plane, x, y)) {
          // Among equal neighbours a sample may lie in a narrow part of the padding.
          count(plane.get(x, y), elsewhere);
        }
      }
    }
  }

  private boolean touchesValue(ProbePlane plane, int x, int y) {
    return plane.get(x - 1, y) == value || plane.get(x, y - 1) == value;
  }

  private void lookBeyond(ProbePlane plane, boolean[] inRun, int x, int y, int dx, int dy) {
    if (plane.get(x + dx, y + dy) == value) {
      return;
    }
    for (int distance = 2; distance < 2 + NEAR + FAR; distance++) {
      double sample = plane.get(x + distance * dx, y + distance * dy);
      boolean nextRun = sample == value && inRun[plane.index(x + distance * dx, y + distance * dy)];
      // A run soon after is evidence of a lone photon, but a later one only the far side of an
      // object.
      if (distance < 2 + NEAR || !nextRun) {
        count(sample, distance < 2 + NEAR ? near : far);
      }
      if (nextRun) {
        return;
      }
    }
  }

  private void count(double sample, Mean share) {
    if (!Double.isNaN(sample)) {
      share.increment(sample == value ? 1 : 0);
    }
  }

  private static double share(Mean mean) {
    return mean.getN() == 0 ? 0 : mean.getResult();
  }

  private static void forEachRun(ProbePlane plane, int shortest, RunVisitor visitor) {
    for (int axis = 0; axis < 2; axis++) {
      ProbePlane line = plane.along(axis);
      for (int y = 0; y < line.height; y++) {
        // A missing pixel does not end a run.
        for (int from = 0, to; from < line.width; from = to) {
          double value = line.get(from, y);
          to = from + 1;
          while (to < line.width
              && !Double.isNaN(value)
              && !(Math.abs(line.get(to, y) - value) > 0)) {
            to++;
          }
          int end = to;
          while (end > from && Double.isNaN(line.get(end - 1, y))) {
            end--;
          }
          if (end - from >= shortest) {
            visitor.visit(line, y, from, end);
          }
        }
      }
    }
  }

  private interface RunVisitor {
    void visit(ProbePlane line, int y, int from, int to);
  }
}
