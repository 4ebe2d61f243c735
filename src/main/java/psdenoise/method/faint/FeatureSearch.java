package psdenoise.method.faint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.optics.BandFilter;
import psdenoise.optics.PointSpread;

/** Finds the significant spots and crests of lines in the output of a {@link BandFilter}. */
final class FeatureSearch {
  /** How many standard errors a feature must stand out, in the data and in what was removed. */
  static final class Thresholds {
    final float spot;
    final float line;
    final float removedSpot;
    final float removedLine;

    Thresholds(float spot, float line, float removedSpot, float removedLine) {
      this.spot = spot;
      this.line = line;
      this.removedSpot = removedSpot;
      this.removedLine = removedLine;
    }
  }

  /** Extra score that a dark feature needs, as the gaps between bright structures resemble one. */
  static final float MORE_IF_DARK = 1;

  /** The same in what was removed, where more would leave plain dark spots too shallow. */
  static final float MORE_REMOVED_IF_DARK = 0.5f;

  /** Extra score needed in a volume, which gives chance more places to make a peak. */
  static final float MORE_IN_VOLUME = 0.3f;

  /** A run of samples is crowded if more than this share of them stands out as far as a spot. */
  private static final double CROWDED = 0.04;

  final BandFilter filter;
  final BandFilter shape;
  final PointSpread point;
  final int[] plane;
  final Template spot;
  final List<Template> lines;

  /** {@code plane} holds the most finely sampled axes, of which lines need two. */
  FeatureSearch(PointSpread point, int[] plane, Correlation noise) {
    this.point = point;
    this.plane = plane;
    filter = BandFilter.toFind(point);
    shape = BandFilter.toDraw(point);
    spot = Template.spot(filter, shape, noise);
    lines = Template.lines(point, plane, filter, shape, noise);
  }

  /** How far from a feature the bands are read. */
  int reach(int axis) {
    return 1
        + lines.stream().mapToInt(line -> line.arm * Math.abs(line.step[axis])).max().orElse(0);
  }

  /**
   * The features of a block, in a fixed order so that sums over them do not depend on the threads.
   * Lines are sought in only one of {@code parts} parts of the block.
   */
  List<Feature> in(Block block, float[] data, float[] removed, Thresholds least, int parts) {
    Grid grid = block.grid();
    Map<Integer, List<Feature>> byRange = new ConcurrentSkipListMap<>();
    block.forRanges(
        (from, to) -> {
          FeatureTests tests = new FeatureTests(this, grid, data, removed, least);
          List<Feature> found = new ArrayList<>();
          for (int i = from; i < to; i++) {
            if (Math.abs(data[i]) > least.spot - FeatureTests.RISE_TO_CREST
                && Math.abs(removed[i]) >= least.removedSpot) {
              tests.spotAt(i).ifPresent(found::add);
            }
          }
          if (Float.isFinite(least.line) && from / (to - from) % parts == 0) {
            findLines(tests, from, to, found);
          }
          byRange.put(from, found);
        });
    return byRange.values().stream().flatMap(List::stream).collect(Collectors.toList());
  }

  /**
   * Scores all samples in one band only, and tests those that stand out there. Amid bright
   * structure that is the band of what was removed, as in the data most samples would.
   */
  private void findLines(FeatureTests tests, int from, int to, List<Feature> found) {
    LineScores scores = new LineScores(lines, tests.grid);
    for (int start = from; start < to; start += LineScores.LONGEST_RUN) {
      int length = Math.min(LineScores.LONGEST_RUN, to - start);
      boolean crowded = countBeyond(tests.least.spot, tests.data, start, length) > CROWDED * length;
      float threshold = crowded ? tests.least.removedLine : tests.least.line;
      scores.score(crowded ? tests.removed : tests.data, start, length);
      for (int x = 0; x < length; x++) {
        if (scores.highest(x) > threshold) {
          testLines(tests, scores, threshold, start, x, found);
        }
      }
    }
  }

  private void testLines(
      FeatureTests tests,
      LineScores scores,
      float threshold,
      int start,
      int x,
      List<Feature> found) {
    for (int direction = 0; direction < lines.size(); direction++) {
      if (scores.magnitude(direction, x) > threshold) {
        tests.lineAt(start + x, lines.get(direction)).ifPresent(found::add);
      }
    }
  }

  private static int countBeyond(float threshold, float[] band, int start, int length) {
    int count = 0;
    for (int i = start; i < start + length; i++) {
      count += Math.abs(band[i]) > threshold ? 1 : 0;
    }
    return count;
  }
}
