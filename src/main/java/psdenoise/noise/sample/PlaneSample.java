package psdenoise.noise.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import org.apache.commons.math3.stat.StatUtils;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;

/** Probes from all over an image, in its most finely sampled plane. */
public final class PlaneSample {
  /** Least length of an axis of the plane: that of one cell of the noise fit. */
  private static final int SHORTEST_AXIS = 8;

  static final int PROBE_SIDE = 68;
  private static final int MOST_SAMPLES = 400_000;

  /** Measured peak of a noise fit for each of its samples, most of it in overlapping cells. */
  private static final int FIT_BYTES_PER_SAMPLE = 84;

  /** The engine's axes along which a probe extends: two, one, or none in a tiny image. */
  public final int[] axes;

  public final int[] imageAxes;
  public final List<Probe> probes;
  private final int imageDimensions;

  /** {@code draw} gives a number of probes of a shape. */
  PlaneSample(PixelSource source, Workers workers, BiFunction<long[], Integer, List<Probe>> draw) {
    AxisMapping mapping = source.mapping();
    imageAxes = imageAxesOf(source, workers);
    axes = Arrays.stream(imageAxes).map(axis -> mapping.engineAxis(axis).getAsInt()).toArray();
    imageDimensions = mapping.interval().numDimensions();
    long[] shape = shape(PROBE_SIDE);
    long count = MOST_SAMPLES / Intervals.numElements(shape) / (axes.length == 2 ? 1 : 3);
    probes = draw.apply(shape, (int) count);
  }

  /** Refuses an image whose sample could not be fitted in the free memory. */
  public static void requireRoomForFit(PixelSource source) {
    long samples = Math.min(MOST_SAMPLES, Intervals.numElements(source.mapping().interval()));
    Heap.require(samples * FIT_BYTES_PER_SAMPLE, "Estimating the noise", "crop the image");
  }

  static int[] imageAxesOf(PixelSource source, Workers workers) {
    AxisMapping mapping = source.mapping();
    Grid grid = mapping.grid(source.selectedBounds(workers));
    return IntStream.range(0, grid.dimensions())
        .filter(axis -> grid.length(axis) >= SHORTEST_AXIS)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(grid::spacing).thenComparing(mapping::imageAxis))
        .limit(2)
        .mapToInt(mapping::imageAxis)
        .toArray();
  }

  private PlaneSample(PlaneSample other, List<Probe> probes) {
    axes = other.axes;
    imageAxes = other.imageAxes;
    imageDimensions = other.imageDimensions;
    this.probes = probes;
  }

  /** Other probes along the same axes. */
  PlaneSample with(List<Probe> others) {
    return new PlaneSample(this, others);
  }

  PlaneSample mapped(UnaryOperator<Probe> change) {
    return with(probes.stream().map(change).collect(Collectors.toList()));
  }

  /** The shape of a probe that has the given side along the sample's axes. */
  public long[] shape(int side) {
    long[] shape = new long[imageDimensions];
    Arrays.fill(shape, 1);
    Arrays.stream(imageAxes).forEach(axis -> shape[axis] = side);
    return shape;
  }

  public List<ProbePlane> planes() {
    return axes.length == 0
        ? Collections.emptyList()
        : probes.stream()
            .map(probe -> new ProbePlane(probe, imageAxes, 0))
            .collect(Collectors.toList());
  }

  /** This sample with probes from the image's corners, where a thin margin could escape it. */
  PlaneSample withCorners(PixelSource source, Workers workers) {
    List<Probe> more = new ArrayList<>(probes);
    more.addAll(Probe.inCorners(source, shape(PROBE_SIDE), workers));
    return with(more);
  }

  /** Every so many values along the two axes, from a first one. */
  PlaneSample thinned(int firstX, int firstY, int stepX, int stepY) {
    long[] first = new long[imageDimensions];
    long[] steps = shape(stepX);
    first[imageAxes[0]] = firstX;
    first[imageAxes[1]] = firstY;
    steps[imageAxes[1]] = stepY;
    return mapped(probe -> probe.subsampled(first, steps));
  }

  /**
   * The mean size of the finest differences over their root mean square, in a typical square of 8 ×
   * 8.
   */
  double evenness() {
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (ProbePlane plane : planes()) {
      double[] sizes =
          plane
              .map(
                  (x, y) ->
                      Math.abs(plane.bend(x, y - 1) - 2 * plane.bend(x, y) + plane.bend(x, y + 1)))
              .toArray();
      for (int top = 1; top + 8 < plane.height; top += 4) {
        for (int left = 1; left + 8 < plane.width; left += 4) {
          int corner = top * plane.width + left;
          double[] square =
              IntStream.range(0, 64)
                  .mapToDouble(k -> sizes[corner + k / 8 * plane.width + k % 8])
                  .toArray();
          ratios.add(StatUtils.sum(square) / Math.sqrt(square.length * StatUtils.sumSq(square)));
        }
      }
    }
    return Quantiles.median(ratios.build().filter(Double::isFinite).toArray());
  }

  double meanDiagonalStep() {
    return planes().stream()
        .flatMapToDouble(
            plane -> plane.map((x, y) -> Math.abs(plane.get(x, y) - plane.get(x + 1, y + 1))))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }
}
