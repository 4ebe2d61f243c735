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
    final float removed;

    Thresholds(float spot, float line, float removed) {
      this.spot = spot;
      this.line = line;
      this.removed = removed;
    }
  }

  /** Extra score that a dark feature needs, as the gaps between bright structures resemble one. */
  static final float MORE_IF_DARK = 1;

  /** The same in what was removed, where more would leave plain dark spots too shallow. */
  static final float MORE_REMOVED_IF_DARK = 0.5f;

  /** Extra score needed in a volume, which gives chance more places to make a peak. */
  static final float MORE_IN_VOLUME = 0.3f;

  /** With more than one candidate per this many samples, scoring whole runs beats testing each. */
  private static final int CROWDED = 10;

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
                && Math.abs(removed[i]) >= least.removed) {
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

  private void findLines(FeatureTests tests, int from, int to, List<Feature> found) {
    float threshold = tests.least.line;
    LineScores scores = new LineScores(lines, tests.grid, tests.data);
    LineScores ofRemoved = new LineScores(lines, tests.grid, tests.removed);
    for (int start = from; start < to; ) {
      int length = scores.moveTo(start, to - start);
      // Amid bright structure most samples stand out, but few in what was removed.
      boolean crowded = scores.countAbove(threshold, length) > length / CROWDED;
      if (crowded) {
        ofRemoved.moveTo(start, length);
      }
      for (int x = 0; x < length; x++) {
        if (scores.highest(x) > threshold
            && scores.highest(x) > Math.abs(tests.data[start + x])
            && !(crowded && ofRemoved.highest(x) < tests.least.removed)) {
          tests.lineAt(start + x, scores.best(x)).ifPresent(found::add);
        }
      }
      start += length;
    }
  }
}
