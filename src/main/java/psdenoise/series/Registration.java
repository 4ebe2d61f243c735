package psdenoise.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.Differences;
import psdenoise.engine.filter.Indices;

/** Finds the drift and fading of a frame's neighbours, on its tile of highest contrast. */
final class Registration {
  /** Largest drift that is searched for, in samples from one neighbour to the next. */
  private static final int MOST_DRIFT = 3;

  private static final int SEARCH_MARGIN = 6;
  private static final int TILE_SAMPLES = 1 << 16;
  private static final int MOST_TILES = 64;

  /** Least length of an axis that is blurred and searched. */
  private static final int SHORTEST_AXIS = 16;

  /** Distance between the samples that are compared; after the blur, closer ones add little. */
  private static final int STEP = 3;

  /** That distance in a large tile of a plane, which has samples to spare. */
  private static final int WIDE_STEP = 5;

  private static final int LEAST_PAIRS = 32;

  /** The side of the patches in which the noise is measured. */
  private static final int PATCH = 12;

  /** The drop in χ² from which a drift counts. The best of many shifts reaches half by chance. */
  private static final double SIGNIFICANT = 20;

  /** Least fraction of a sample that is worth interpolating. */
  private static final double LEAST_FRACTION = 0.1;

  private final FrameWindow window;
  private final Interval volume;
  private final Grid grid;
  private final int[] axes;
  private final Piece tile;

  /** The places in the tile that are compared, and their distances. */
  private final Grid lattice;

  private final int[] steps;

  /** The tile's values at those places, and the number of them that are not NaN. */
  private final double[] own;

  private final long places;

  /** At each place, the inverse of the noise's variance over what the intensity says. */
  private final double[] weights;

  /** At each place, the variance that the blur leaves over what the intensity says. */
  private final double[] blurredFactors;

  private final double independentShare;

  Registration(FrameWindow window, Interval volume, Workers workers) {
    this.window = window;
    this.volume = volume;
    grid = window.mapping.grid(volume);
    axes =
        IntStream.range(0, grid.dimensions())
            .filter(axis -> grid.length(axis) >= SHORTEST_AXIS)
            .toArray();
    int[] shape =
        grid.count() <= 2 * TILE_SAMPLES ? grid.lengths() : Tiling.compactShape(grid, TILE_SAMPLES);
    Tiling tiles = new Tiling(grid, shape);
    int count = Math.min(MOST_TILES, tiles.count());
    IntFunction<Piece> candidate =
        index -> {
          int[] corner = tiles.box((int) ((long) index * tiles.count() / count)).min;
          return blurred(0, corner, grid.resized(shape)).cut(corner, grid.resized(shape));
        };
    List<Double> contrasts =
        workers.map(count, index -> count == 1 ? 0 : contrast(candidate.apply(index)));
    tile = candidate.apply(Indices.ofGreatest(count, contrasts::get));
    int step = axes.length <= 2 && tile.values.length >= TILE_SAMPLES / 2 ? WIDE_STEP : STEP;
    steps = grid.perAxis(axis -> Arrays.binarySearch(axes, axis) >= 0 ? step : 1);
    lattice = grid.resized(grid.perAxis(axis -> (shape[axis] - 1) / steps[axis] + 1));
    own = new double[lattice.size()];
    tile.sample(tile.corner, steps, lattice, own);
    places = Arrays.stream(own).filter(value -> !Double.isNaN(value)).count();
    double[] factors = noiseFactors();
    weights = Arrays.stream(factors).map(factor -> 1 / factor).toArray();
    double blurredNoise =
        Arrays.stream(axes)
            .mapToDouble(axis -> window.correlation.power(axis, Piece.BLUR))
            .reduce(1, (a, b) -> a * b);
    blurredFactors = Arrays.stream(factors).map(factor -> blurredNoise * factor).toArray();
    double overlap =
        Math.pow(step * Correlation.variance(new double[] {1}, Piece.BLUR), axes.length);
    independentShare = Math.min(1, overlap);
  }

  /** The largest shift that is looked for at a distance. */
  static int farthest(int distance) {
    return MOST_DRIFT * Math.abs(distance) + SEARCH_MARGIN;
  }

  /** Matches the later (1) or earlier (−1) frames that show the same specimen, nearest first. */
  List<Match> side(int direction) {
    List<Match> matches = new ArrayList<>();
    double[] last = new double[grid.dimensions()];
    int lastDistance = direction;
    for (int distance = direction;
        Math.abs(distance) <= Neighbours.REACH && window.has(volume, distance);
        distance += direction) {
      Optional<Match> match = new Search(distance).from(last, (double) distance / lastDistance);
      if (match.isPresent()) {
        matches.add(match.get());
        last = match.get().shift;
        lastDistance = distance;
      }
    }
    return matches;
  }

  /**
   * Measures the noise in patches of the tile. Even if it is only slightly uneven, the noisiest
   * places would otherwise decide: their noise would pass for contrast, and any shift that drops
   * them for a better fit.
   */
  private double[] noiseFactors() {
    if (axes.length == 0) {
      return Arrays.stream(own).map(any -> 1).toArray();
    }
    double[] taps = Differences.taps(2);
    double expected = window.correlation.power(axes[0], taps);
    float[] rough = window.read(volume, 0, tile.corner, tile.grid).convolved(axes[0], taps).values;
    Grid patches = grid.resized(grid.perAxis(axis -> (tile.grid.length(axis) - 1) / PATCH + 1));
    double[] sums = new double[patches.size()];
    int[] counts = new int[patches.size()];
    int width = tile.grid.length(0);
    for (int row = 0; row < rough.length; row += width) {
      int first = patchOf(tile.grid.position(row), patches);
      for (int i = row; i < row + width; i++) {
        double power = (double) rough[i] * rough[i] / window.variance(tile.values[i]);
        if (!Double.isNaN(power + tile.values[i])) {
          sums[first + (i - row) / PATCH] += power;
          counts[first + (i - row) / PATCH]++;
        }
      }
    }
    // One more sample of factor 1 keeps a saturated patch from getting all the weight.
    return IntStream.range(0, own.length)
        .mapToObj(lattice::position)
        .mapToInt(point -> patchOf(grid.perAxis(axis -> point[axis] * steps[axis]), patches))
        .mapToDouble(patch -> (sums[patch] / expected + 1) / (counts[patch] + 1))
        .toArray();
  }

  /** The index of the patch that holds a position in the tile. */
  private static int patchOf(int[] position, Grid patches) {
    return (int) patches.index(patches.perAxis(axis -> position[axis] / PATCH));
  }

  private Piece blurred(int distance, int[] corner, Grid shape) {
    return window.readBlurred(volume, distance, corner, shape, axes);
  }

  private static double contrast(Piece piece) {
    double[] some = new double[(piece.values.length - 1) / STEP + 1];
    Arrays.setAll(some, i -> piece.values[i * STEP]);
    Moments moments = Moments.of(some, some);
    return moments.total() > 0 ? moments.total() * moments.varianceX() : 0;
  }

  /** The search in one neighbour. */
  private final class Search {
    private final int distance;
    private final int[] margins = new int[grid.dimensions()];
    private final Piece other;
    private final double[] shifted = new double[own.length];

    /** The grid of all shifts within the margins, by whose index the overlaps are kept. */
    private final Grid shifts;

    private final Map<Integer, Moments> overlaps = new HashMap<>();

    Search(int distance) {
      this.distance = distance;
      Arrays.stream(axes)
          .forEach(axis -> margins[axis] = Math.min(farthest(distance), grid.length(axis) / 2));
      Grid wide = grid.resized(grid.perAxis(axis -> tile.grid.length(axis) + 2 * margins[axis]));
      other = blurred(distance, grid.perAxis(axis -> tile.corner[axis] - margins[axis]), wide);
      shifts = grid.resized(grid.perAxis(axis -> 2 * margins[axis] + 1));
    }

    /** The best match, searched from no shift, from the last shift, and from its extrapolation. */
    Optional<Match> from(double[] last, double onwards) {
      int[] none = new int[grid.dimensions()];
      int[] best =
          DoubleStream.of(0, 1, onwards)
              .mapToObj(
                  factor -> descend(grid.perAxis(axis -> (int) Math.round(factor * last[axis]))))
              .min(Comparator.comparingDouble(this::misfit))
              .orElse(none);
      double[] shift = Arrays.stream(best).asDoubleStream().toArray();
      double least = misfit(best);
      for (int axis : axes) {
        double before = misfit(moved(best, axis, -1));
        double after = misfit(moved(best, axis, 1));
        double fraction = (before - after) / (2 * (before + after - 2 * misfit(best)));
        if (Math.abs(fraction) >= LEAST_FRACTION && Math.abs(fraction) <= 0.5) {
          shift[axis] += fraction;
          least -= (before - after) * fraction / 4;
        }
      }
      // Dropping noisy places lowers the misfit too, so a shift gains no more than it explains.
      double unmatched = overlap(best).varianceX() * overlap(best).meanWeight();
      double gained = Math.min(misfit(none), unmatched) - least;
      // The noise is estimated from the misfit itself, so χ² is the logarithm of the ratio.
      double ratio = gained / Math.max(least, Double.MIN_NORMAL);
      boolean drifted = Math.log1p(ratio) * (double) places * independentShare > SIGNIFICANT;
      return drifted ? matched(best, shift) : matched(none, new double[shift.length]);
    }

    private Optional<Match> matched(int[] nearest, double[] shift) {
      Brightness.Pairs pairs =
          new Brightness.Pairs(
              own, shiftedBy(nearest), blurredFactors, window::variance, independentShare);
      if (pairs.count < LEAST_PAIRS) {
        // A tiny frame cannot be matched, and the local tests alone decide. A missing one is left
        // out.
        return places < LEAST_PAIRS
            ? Optional.of(match(shift, Brightness.SAME, 1))
            : Optional.empty();
      }
      Brightness line = Brightness.fit(pairs);
      double level = Arrays.stream(pairs.own, 0, pairs.count).average().orElse(0);
      double otherVariance = window.variance(line.gain * level + line.offset);
      double precision = window.variance(level) * line.gain * line.gain / otherVariance;
      return Brightness.isPlausible(line.gain)
          ? Optional.of(match(shift, line, precision))
          : Optional.empty();
    }

    private Match match(double[] shift, Brightness line, double precision) {
      return new Match(distance, window.interleaving.period, shift, line, precision);
    }

    private int[] descend(int[] start) {
      int[] at = start;
      for (int stride = 2; stride > 0; ) {
        int[] from = at;
        for (int k = 0; k < 2 * axes.length; k++) {
          int[] next = moved(from, axes[k / 2], k % 2 == 0 ? stride : -stride);
          at = misfit(next) < misfit(at) ? next : at;
        }
        stride -= at == from ? 1 : 0;
      }
      return at;
    }

    private int[] moved(int[] shift, int along, int by) {
      return grid.perAxis(axis -> shift[axis] + (axis == along ? by : 0));
    }

    /**
     * The tile's variance that the shifted neighbour leaves unexplained. At the right shift that is
     * the noise's, whichever part overlaps.
     */
    private double misfit(int[] shift) {
      if (IntStream.range(0, shift.length)
          .anyMatch(axis -> Math.abs(shift[axis]) > margins[axis])) {
        return Double.POSITIVE_INFINITY;
      }
      Moments moments = overlap(shift);
      return moments.count() < Math.max(LEAST_PAIRS, (double) places / 4)
          ? Double.POSITIVE_INFINITY
          : moments.unexplainedX() * moments.meanWeight();
    }

    /** The moments of the tile and the shifted neighbour, weighted by the inverse of the noise. */
    private Moments overlap(int[] shift) {
      return overlaps.computeIfAbsent(
          (int) shifts.index(shift),
          unused -> new Moments(own, shiftedBy(shift), weights, own.length));
    }

    /** The neighbour's values at the places, in an array that the next call overwrites. */
    private double[] shiftedBy(int[] shift) {
      other.sample(grid.perAxis(axis -> tile.corner[axis] + shift[axis]), steps, lattice, shifted);
      return shifted;
    }
  }
}
