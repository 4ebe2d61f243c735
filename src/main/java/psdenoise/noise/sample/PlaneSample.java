package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;

/** Probes from all over an image, in its most finely sampled plane. */
public final class PlaneSample {
  /** Least length of an axis of the plane: that of one cell of the noise fit. */
  private static final int SHORTEST_AXIS = 8;

  static final int PROBE_SIDE = 68;
  private static final int MOST_SAMPLES = 400_000;

  /** The engine's axes along which a probe extends: two, one, or none in a tiny image. */
  public final int[] axes;

  public final int[] imageAxes;
  public final List<Probe> probes;
  private final int imageDimensions;

  public PlaneSample(PixelSource source, Workers workers) {
    AxisMapping mapping = source.mapping();
    Grid grid = mapping.grid(source.selectedBounds(workers));
    axes =
        IntStream.range(0, grid.dimensions())
            .filter(axis -> grid.length(axis) >= SHORTEST_AXIS)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(grid::spacing)
                    .thenComparing(mapping::imageAxis))
            .limit(2)
            .mapToInt(axis -> axis)
            .toArray();
    imageAxes = Arrays.stream(axes).map(mapping::imageAxis).toArray();
    imageDimensions = mapping.interval().numDimensions();
    long[] shape = shape(PROBE_SIDE);
    long count = MOST_SAMPLES / Intervals.numElements(shape) / (axes.length == 2 ? 1 : 3);
    probes = Probe.spread(source, shape, (int) count, workers);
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

  /** Turns the values into T(y), in place. */
  public PlaneSample transformed(Family family) {
    probes.forEach(probe -> Arrays.setAll(probe.values, i -> family.statistic(probe.values[i])));
    return this;
  }

  public List<ProbePlane> planes() {
    return planesOf(probes);
  }

  /** Further probes from the image's corners, where a thin margin could escape the others. */
  public List<ProbePlane> cornerPlanes(PixelSource source, Workers workers) {
    return planesOf(Probe.inCorners(source, shape(PROBE_SIDE), workers));
  }

  private List<ProbePlane> planesOf(List<Probe> boxes) {
    return axes.length == 0
        ? Collections.emptyList()
        : boxes.stream()
            .map(probe -> new ProbePlane(probe, imageAxes))
            .collect(Collectors.toList());
  }
}
