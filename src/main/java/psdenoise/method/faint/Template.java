package psdenoise.method.faint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.Indices;
import psdenoise.optics.BandFilter;
import psdenoise.optics.PointSpread;

/**
 * A spot, or a short straight line in one direction, as the samples of the band that are summed to
 * find it. The band is smooth, so a line needs only every few samples.
 */
final class Template {
  /** The distance between a line's samples, in standard deviations of a point. */
  private static final double STEP_IN_SIGMAS = 2.3;

  /** Least distance between a line's samples; shorter steps give fewer than twelve directions. */
  private static final double LEAST_STEP = 3;

  private static final int DIRECTIONS_IN_PLANE = 12;

  /**
   * Samples in each arm of a line; fewer for lines that leave the plane, where steps are longer.
   */
  private static final int ARM_IN_PLANE = 4;

  private static final int ARM_ACROSS = 2;

  /** The offset from one of its samples to the next. */
  final int[] step;

  /** The samples on either side of the middle one; 0 for a spot. */
  final int arm;

  /** The axes along which it has a crest: all but the one that a line mostly follows. */
  final int[] across;

  /** The standard error of the sum, in units of the band's. */
  final float error;

  /** The sum that it measures on its own shape, drawn with a weight of 1. */
  final float response;

  /** The share of the response that is left one sample away, along each axis of {@link #across}. */
  final float[] responseBeside;

  private Template(int[] step, int arm, BandFilter filter, BandFilter shape, Correlation noise) {
    this.step = step;
    this.arm = arm;
    int along = Indices.ofGreatest(step.length, axis -> Math.abs(step[axis]));
    across = IntStream.range(0, step.length).filter(axis -> arm == 0 || axis != along).toArray();
    int samples = 2 * arm + 1;
    double covariances =
        IntStream.range(1, samples)
            .mapToDouble(k -> 2 * (samples - k) * filter.covariance(noise, times(k)))
            .sum();
    error =
        (float)
            Math.sqrt(samples + Math.max(0, covariances / Math.pow(filter.deviation(noise), 2)));
    response = (float) response(filter, shape, along, -1);
    responseBeside = new float[across.length];
    for (int k = 0; k < across.length; k++) {
      responseBeside[k] = (float) response(filter, shape, along, across[k]) / response;
    }
  }

  /**
   * The response, one sample off along {@code movedAxis} unless that is −1. A line is drawn with
   * one shape for each sample of the axis that it follows.
   */
  private double response(BandFilter filter, BandFilter shape, int along, int movedAxis) {
    int shapes = arm == 0 ? 0 : 2 * filter.reach()[along];
    double sum = 0;
    for (int k = -shapes; k <= shapes; k++) {
      int[] distance = times((double) k / Math.max(1, Math.abs(step[along])));
      if (movedAxis >= 0) {
        distance[movedAxis]++;
      }
      sum += filter.response(shape, distance);
    }
    return (2 * arm + 1) * sum;
  }

  static Template spot(BandFilter filter, BandFilter shape, Correlation noise) {
    return new Template(new int[filter.reach().length], 0, filter, shape, noise);
  }

  /**
   * The templates of lines: twelve directions in the plane, where most filaments lie, and nine
   * towards each further axis. A 1-D signal has none.
   */
  static List<Template> lines(
      PointSpread point, int[] plane, BandFilter filter, BandFilter shape, Correlation noise) {
    List<Template> lines = new ArrayList<>();
    for (int k = 0; k < DIRECTIONS_IN_PLANE && plane.length == 2; k++) {
      double[] direction = new double[point.dimensions()];
      direction[plane[0]] = Math.cos(Math.PI * k / DIRECTIONS_IN_PLANE);
      direction[plane[1]] = Math.sin(Math.PI * k / DIRECTIONS_IN_PLANE);
      lines.add(
          new Template(step(direction, point, LEAST_STEP), ARM_IN_PLANE, filter, shape, noise));
    }
    for (int axis = 0; axis < point.dimensions() && plane.length == 2; axis++) {
      for (int k = 0; k < 9 && axis != plane[0] && axis != plane[1]; k++) {
        double[] direction = new double[point.dimensions()];
        direction[plane[0]] = k % 3 - 1;
        direction[plane[1]] = k / 3 - 1;
        direction[axis] = 1;
        lines.add(new Template(step(direction, point, 1), ARM_ACROSS, filter, shape, noise));
      }
    }
    return lines;
  }

  /** The sum of the samples {@code first} to {@code last} around a position, if they exist. */
  float sum(float[] band, Grid grid, int[] position, int first, int last) {
    int from = first;
    int to = last;
    int index = 0;
    int stride = 0;
    for (int axis = 0; axis < step.length; axis++) {
      int before = position[axis];
      int after = grid.length(axis) - 1 - before;
      int size = Math.abs(step[axis]);
      if (Math.min(before, after) < 0) {
        return 0;
      }
      if (Math.min(before, after) < arm * size) {
        from = Math.max(from, -(step[axis] > 0 ? before : after) / size);
        to = Math.min(to, (step[axis] > 0 ? after : before) / size);
      }
      index += before * grid.stride(axis);
      stride += step[axis] * grid.stride(axis);
    }
    float sum = 0;
    for (int k = from; k <= to; k++) {
      sum += band[index + k * stride];
    }
    return sum;
  }

  /** The whole sum over its standard error. */
  float score(float[] band, Grid grid, int[] position) {
    return sum(band, grid, position, -arm, arm) / error;
  }

  private int[] times(double factor) {
    return Arrays.stream(step).map(size -> (int) Math.round(factor * size)).toArray();
  }

  private static int[] step(double[] direction, PointSpread point, double least) {
    double norm = Math.sqrt(Arrays.stream(direction).map(part -> part * part).sum());
    int[] step = new int[direction.length];
    for (int axis = 0; axis < step.length; axis++) {
      double length = Math.max(least, Math.rint(STEP_IN_SIGMAS * point.sigma(axis) / norm));
      step[axis] = (int) Math.rint(direction[axis] * length);
    }
    return step;
  }
}
