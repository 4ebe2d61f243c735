package psdenoise.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/**
 * The places of added spots: one in each cell of a lattice, beside the specimen's own structure.
 */
final class Lattice {
  /**
   * The distance between spots, in their standard deviations. Closer ones shelter each other from
   * smoothing, which reaches less far in a volume.
   */
  private static final double PITCH = 17;

  private static final double PITCH_IN_VOLUME = 13;

  /** The least standard deviation for that distance, as the smoother's windows do not shrink. */
  private static final double LEAST_SIGMA = 1.2;

  /** The share of a cell's side within which its spot may lie. */
  private static final double PLAY = 0.45;

  /** The places that are tried in a cell. A spot on top of another would survive with it. */
  private static final int TRIES = 4;

  private final long[] size;
  private final List<SpotSource> sources;
  private final List<float[]> estimates;
  private final long[] counts;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Each channel has a source, and an estimate of this {@code size}. */
  Lattice(long[] size, List<SpotSource> sources, List<float[]> estimates) {
    this.size = size;
    this.sources = sources;
    this.estimates = estimates;
    boolean volume = Arrays.stream(sources.get(0).sigmas).filter(sigma -> sigma > 0).count() > 2;
    counts = size.clone();
    for (SpotSource source : sources) {
      for (int axis = 0; axis < size.length; axis++) {
        double sigma = source.sigmas[axis];
        double pitch = (volume ? PITCH_IN_VOLUME : PITCH) * Math.max(LEAST_SIGMA, sigma);
        long cells = sigma == 0 ? size[axis] : Math.max(1, (long) (size[axis] / pitch));
        counts[axis] = Math.min(counts[axis], cells);
      }
    }
  }

  /** New places, dealt out to some groups like the colours of a chessboard. */
  List<List<double[]>> deal(int groups) {
    List<List<double[]>> centres = new ArrayList<>();
    IntStream.range(0, groups).forEach(group -> centres.add(new ArrayList<>()));
    int start = random.nextInt(groups);
    long[] cell = new long[size.length];
    for (long index = 0; index < Intervals.numElements(counts); index++) {
      IntervalIndexer.indexToPosition(index, counts, cell);
      centres.get((int) ((start + Arrays.stream(cell).sum()) % groups)).add(calmestIn(cell));
    }
    return centres;
  }

  private double[] calmestIn(long[] cell) {
    double[] calmest = anywhereIn(cell);
    double least = roughness(calmest);
    for (int tried = 1; tried < TRIES; tried++) {
      double[] centre = anywhereIn(cell);
      double roughness = roughness(centre);
      if (roughness < least) {
        least = roughness;
        calmest = centre;
      }
    }
    return calmest;
  }

  private double[] anywhereIn(long[] cell) {
    double[] centre = new double[size.length];
    for (int axis = 0; axis < size.length; axis++) {
      double jitter = sources.get(0).sigmas[axis] == 0 ? 0 : PLAY * (random.nextDouble() - 0.5);
      centre[axis] = (cell[axis] + 0.5 + jitter) * size[axis] / counts[axis] - 0.5;
    }
    return centre;
  }

  /** How uneven the estimates are around a place, in variances of the noise. */
  private double roughness(double[] centre) {
    double sum = 0;
    for (int channel = 0; channel < sources.size(); channel++) {
      SpotSource source = sources.get(channel);
      sum += source.at(centre).roughness(estimates.get(channel)) / (source.noise * source.noise);
    }
    return sum;
  }
}
