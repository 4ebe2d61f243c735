package psdenoise.noise.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Indices;
import psdenoise.engine.volume.PixelSource;

/** One of the boxes of an image from which its noise is estimated. */
public final class Probe {
  /** The share of the wanted probes that must vary for a search to end. */
  private static final double ENOUGH_SHARE = 0.5;

  /** The rounds after which a search ends with the few varying probes that it has found. */
  private static final int PATIENT_ROUNDS = 16;

  private static final int FEWEST_VARYING = 8;

  /** A step that visits all boxes of a stratum, and scatters them. */
  private static final long LARGE_PRIME = Integer.MAX_VALUE;

  public final Interval box;

  /** The samples in storage order; NaN where one takes no part. */
  public final double[] values;

  private int filled;

  private Probe(Interval box) {
    this.box = box;
    values = new double[(int) Intervals.numElements(box)];
  }

  /** All boxes of a shape, or {@code most} of them spread over the selected part of the image. */
  public static List<Probe> spread(PixelSource source, long[] shape, int most, Workers workers) {
    return round(0, source, shape, most, workers);
  }

  /**
   * Like {@link #spread}, with further boxes in place of those that are constant. A specimen may
   * fill little of its canvas, so the search only ends empty-handed once it has seen all boxes.
   */
  public static List<Probe> varying(PixelSource source, long[] shape, int most, Workers workers) {
    List<Probe> probes = spread(source, shape, most, workers);
    long found = probes.stream().filter(Probe::varies).count();
    for (int round = 1;
        found < (round < PATIENT_ROUNDS ? ENOUGH_SHARE * most : Math.min(most, FEWEST_VARYING));
        round++) {
      List<Probe> more = round(round, source, shape, most, workers);
      if (more.isEmpty()) {
        break;
      }
      more.removeIf(probe -> !probe.varies());
      probes.addAll(more);
      found += more.size();
    }
    return probes;
  }

  /** One box from each of {@code most} strata of the image. No two rounds take the same box. */
  private static List<Probe> round(
      int round, PixelSource source, long[] shape, int most, Workers workers) {
    Interval image = source.selectedBounds(workers);
    long[] counts = new long[shape.length];
    Arrays.setAll(counts, axis -> (image.dimension(axis) - 1) / shape[axis] + 1);
    long total = Intervals.numElements(counts);
    long taken = Math.min(total, most);
    List<Probe> probes = new ArrayList<>();
    for (long i = 0; i < taken; i++) {
      long first = i * total / taken;
      long size = (i + 1) * total / taken - first;
      if (round < size) {
        long pick =
            first + (Indices.stratified(i, taken, total) - first + round * LARGE_PRIME) % size;
        probes.add(new Probe(PixelSource.tile(image, shape, counts, pick)));
      }
    }
    readPlaneByPlane(probes, source, workers);
    return probes;
  }

  private boolean varies() {
    double first = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
    return Arrays.stream(values).anyMatch(value -> Math.abs(value - first) > 0);
  }

  Probe copy() {
    Probe copy = new Probe(box);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    return copy;
  }

  /** The first and the last box of the first and of the last plane. */
  static List<Probe> inCorners(PixelSource source, long[] shape, Workers workers) {
    Interval image = source.selectedBounds(workers);
    List<Probe> probes = new ArrayList<>();
    for (int corner = 0; corner < 4; corner++) {
      long[] min = new long[shape.length];
      long[] max = new long[shape.length];
      for (int axis = 0; axis < shape.length; axis++) {
        long length = Math.min(shape[axis], image.dimension(axis));
        boolean atEnd = (shape[axis] > 1 ? corner % 2 : corner / 2) == 1;
        min[axis] = atEnd ? image.max(axis) - length + 1 : image.min(axis);
        max[axis] = min[axis] + length - 1;
      }
      probes.add(new Probe(new FinalInterval(min, max)));
    }
    readPlaneByPlane(probes, source, workers);
    return probes;
  }

  /** The distance in {@link #values} between neighbours along an axis of the image. */
  public int stride(int axis) {
    int stride = 1;
    for (int before = 0; before < axis; before++) {
      stride *= (int) box.dimension(before);
    }
    return stride;
  }

  /** Every {@code step}th sample along each axis of the image, from {@code first}. */
  Probe subsampled(long[] first, long[] step) {
    long[] shape = new long[step.length];
    Arrays.setAll(
        shape,
        axis -> Math.max(1, (box.dimension(axis) - first[axis] + step[axis] - 1) / step[axis]));
    Probe thinned = new Probe(new FinalInterval(shape));
    long[] position = new long[step.length];
    for (int i = 0; i < thinned.values.length; i++) {
      IntervalIndexer.indexToPosition(i, shape, position);
      long index = 0;
      for (int axis = 0; axis < step.length; axis++) {
        index +=
            Math.min(box.dimension(axis) - 1, first[axis] + position[axis] * step[axis])
                * stride(axis);
      }
      thinned.values[i] = values[(int) index];
    }
    return thinned;
  }

  /** The weighted sum of its layers along an axis, of which it has one for each weight. */
  Probe summed(int axis, double[] weights) {
    long[] shape = box.dimensionsAsLongArray();
    shape[axis] = 1;
    Probe sum = new Probe(new FinalInterval(shape));
    int stride = stride(axis);
    for (int i = 0; i < values.length; i++) {
      sum.values[i / (stride * weights.length) * stride + i % stride] +=
          weights[i / stride % weights.length] * values[i];
    }
    return sum;
  }

  /** The sums over boxes of a shape, times a factor. Incomplete boxes are left out. */
  Probe binned(long[] bin, double factor) {
    long[] whole = box.dimensionsAsLongArray();
    long[] shape = new long[bin.length];
    Arrays.setAll(shape, axis -> Math.max(1, whole[axis] / bin[axis]));
    Probe sums = new Probe(new FinalInterval(shape));
    long[] position = new long[bin.length];
    for (int i = 0; i < values.length; i++) {
      IntervalIndexer.indexToPosition(i, whole, position);
      boolean complete = true;
      for (int axis = 0; axis < bin.length; axis++) {
        position[axis] /= bin[axis];
        complete &= position[axis] < shape[axis];
      }
      if (complete) {
        sums.values[(int) IntervalIndexer.positionToIndex(position, shape)] += factor * values[i];
      }
    }
    return sums;
  }

  /** Reads the probes one image plane at a time, since a virtual stack holds only one. */
  private static void readPlaneByPlane(List<Probe> probes, PixelSource source, Workers workers) {
    Interval image = source.mapping().interval();
    NavigableMap<Long, List<Probe>> waiting = new TreeMap<>();
    Consumer<Probe> queue =
        probe -> {
          long first =
              IntervalIndexer.positionToIndexForInterval(probe.nextPlane().minAsPoint(), image);
          waiting.computeIfAbsent(first, unused -> new ArrayList<>()).add(probe);
        };
    probes.forEach(queue);
    while (!waiting.isEmpty()) {
      workers.checkCancelled();
      for (Probe probe : waiting.pollFirstEntry().getValue()) {
        double[] plane = source.samples(probe.nextPlane());
        System.arraycopy(plane, 0, probe.values, probe.filled, plane.length);
        probe.filled += plane.length;
        if (probe.filled < probe.values.length) {
          queue.accept(probe);
        }
      }
    }
  }

  private Interval nextPlane() {
    long[] min = new long[box.numDimensions()];
    IntervalIndexer.indexToPositionWithOffset(
        filled, box.dimensionsAsLongArray(), box.minAsLongArray(), min);
    long[] max = min.clone();
    for (int axis = 0; axis < Math.min(2, max.length); axis++) {
      max[axis] = box.max(axis);
    }
    return new FinalInterval(min, max);
  }
}
