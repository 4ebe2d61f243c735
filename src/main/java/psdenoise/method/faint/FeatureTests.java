package psdenoise.method.faint;

import java.util.List;
import java.util.Optional;
import net.imglib2.util.IntervalIndexer;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Indices;

/** Decides whether a candidate is a spot, the crest of a line, or neither. It serves one thread. */
final class FeatureTests {
  /** How much higher than its nearest sample a faint spot's crest can be, in standard errors. */
  static final float RISE_TO_CREST = 0.3f;

  /** Least ratio of a spot's smaller curvature to its larger. Edges and lines have less. */
  private static final double LEAST_ROUNDNESS = 0.3;

  /**
   * Least ratio of a spot's score to that of the best line through it. A bump on a line has less.
   */
  private static final float LEAST_LEAD = 0.8f;

  /**
   * Least share of a line's sum in each of its arms. Without it a line would run on beyond its end,
   * and rays would leave every bright spot.
   */
  private static final float LEAST_ARM = 0.2f;

  final Grid grid;
  final float[] data;
  final float[] removed;
  final FeatureSearch.Thresholds least;

  private final FeatureSearch search;
  private final int[] lengths;

  /** The position of the sample being tested. */
  private final int[] position;

  FeatureTests(
      FeatureSearch search,
      Grid grid,
      float[] data,
      float[] removed,
      FeatureSearch.Thresholds least) {
    this.search = search;
    this.grid = grid;
    this.data = data;
    this.removed = removed;
    this.least = least;
    lengths = grid.lengths();
    position = new int[lengths.length];
  }

  /** The spot at a sample, if any. */
  Optional<Feature> spotAt(int index) {
    if (isBelowNeighbour(index)) {
      return Optional.empty();
    }
    IntervalIndexer.indexToPosition(index, lengths, position);
    if (!isSummit(index, index, 0) || !isRound(index)) {
      return Optional.empty();
    }
    float asLine = search.lines.isEmpty() ? 0 : Math.abs(bestLine().score(data, grid, position));
    float lead = Math.abs(data[index]) / asLine;
    return lead < LEAST_LEAD
        ? Optional.empty()
        : crestAt(search.spot, data[index], least.spot, least.removedSpot, lead);
  }

  /** A quick test that spares most candidates the search for their position. */
  private boolean isBelowNeighbour(int index) {
    int x = index % lengths[0];
    return (x > 0 && data[index - 1] / data[index] > 1)
        || (x < lengths[0] - 1 && data[index + 1] / data[index] > 1);
  }

  /** The crest of a line at a sample, if it scores higher there than a spot and all other lines. */
  Optional<Feature> lineAt(int index, Template line) {
    IntervalIndexer.indexToPosition(index, lengths, position);
    float score = line.score(data, grid, position);
    if (Math.abs(score) <= Math.max(least.line, Math.abs(data[index]))) {
      return Optional.empty();
    }
    return crestAt(line, score, least.line, least.removedLine, 1)
        .filter(crest -> hasBothArms(line, crest) && bestLine() == line);
  }

  /** The line that scores highest in the data at the present position. There must be lines. */
  private Template bestLine() {
    List<Template> lines = search.lines;
    return lines.get(
        Indices.ofGreatest(lines.size(), k -> Math.abs(lines.get(k).score(data, grid, position))));
  }

  /** The crest at the present position, if significant. A parabola gives its place and height. */
  private Optional<Feature> crestAt(
      Template template, float inData, float threshold, float leastRemoved, float lead) {
    float inRemoved = template.score(removed, grid, position);
    float sign = Math.signum(inRemoved);
    float more = sign < 0 ? FeatureSearch.MORE_IF_DARK : 0;
    float height = sign * inData;
    if (height <= 0 || Feature.sizeInRemoved(inRemoved) < leastRemoved) {
      return Optional.empty();
    }
    float rise = 0;
    float[] offsets = new float[template.across.length];
    for (int k = 0; k < offsets.length; k++) {
      int axis = template.across[k];
      float before = sign * scoreBeside(template, axis, -1);
      float after = sign * scoreBeside(template, axis, 1);
      if (height <= before || height < after) {
        return Optional.empty();
      }
      if (position[axis] > 0 && position[axis] < grid.length(axis) - 1) {
        offsets[k] = (after - before) / (2 * (2 * height - before - after));
        rise += (after - before) * offsets[k] / 4;
      }
    }
    int index = (int) grid.index(position);
    return height + rise < threshold + more
        ? Optional.empty()
        : Optional.of(
            new Feature(template, index, offsets, sign * (height + rise), inRemoved, lead));
  }

  private float scoreBeside(Template template, int axis, int distance) {
    position[axis] += distance;
    float score = template.score(data, grid, position);
    position[axis] -= distance;
    return score;
  }

  private boolean hasBothArms(Template line, Feature crest) {
    float whole = crest.inData * line.error;
    return line.sum(data, grid, position, -line.arm, -1) / whole > LEAST_ARM
        && line.sum(data, grid, position, 1, line.arm) / whole > LEAST_ARM;
  }

  /** Whether no neighbour stands out further, along the axes from {@code axis} on or diagonally. */
  private boolean isSummit(int summit, int other, int axis) {
    if (axis == position.length) {
      return data[other] / data[summit] <= 1;
    }
    int stride = grid.stride(axis);
    return isSummit(summit, other, axis + 1)
        && (position[axis] == 0 || isSummit(summit, other - stride, axis + 1))
        && (position[axis] == grid.length(axis) - 1 || isSummit(summit, other + stride, axis + 1));
  }

  /** Whether a peak is round in the plane, in units of a point's width; always so at the border. */
  private boolean isRound(int index) {
    int[] plane = search.plane;
    if (plane.length < 2
        || !grid.isInside(index, plane[0], 1, 1)
        || !grid.isInside(index, plane[1], 1, 1)) {
      return true;
    }
    int x = grid.stride(plane[0]);
    int y = grid.stride(plane[1]);
    double aspect = search.point.sigma(plane[0]) / search.point.sigma(plane[1]);
    double alongX = bend(index, x) * aspect;
    double alongY = bend(index, y) / aspect;
    double mean = (alongX + alongY) / 2;
    double difference =
        Math.hypot((alongX - alongY) / 2, (bend(index, x + y) - bend(index, x - y)) / 4);
    return mean - difference > LEAST_ROUNDNESS * (mean + difference);
  }

  private double bend(int index, int step) {
    return 2 - (data[index - step] + data[index + step]) / data[index];
  }
}
