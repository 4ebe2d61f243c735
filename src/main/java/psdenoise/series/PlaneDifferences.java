package psdenoise.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.CosineTransform;
import psdenoise.engine.filter.Indices;
import psdenoise.engine.volume.PixelSource;

/**
 * How much the planes in a stretch of a series differ, tile by tile, in coarse structure and in
 * fine detail.
 *
 * <p>The spectrum of a tile's difference is cut into 4 × 4 bands, whose powers are given relative
 * to the median band. That band holds little but noise, so no noise model is needed, and a wrong
 * one cannot mislead.
 */
final class PlaneDifferences {
  /** The lowest band, which is about 1 for white noise. */
  static final int COARSE = 0;

  /** The strongest of the other bands, which is about 1.7 for white noise. */
  static final int FINE = 1;

  /** The three lowest coefficients off the axes, which even wide fringes hardly reach. */
  static final int BROAD = 2;

  private static final int SIDE = 16;
  private static final int BAND = 4;

  /** The most tiles that are looked at in the middle plane. */
  private static final int MOST_CANDIDATES = 1024;

  /** How many of them are followed through all planes: those of most contrast. */
  private static final int MOST_TILES = 96;

  /** The coefficients of the lowest band, without the tile's mean. */
  private static final int[] LOWEST =
      IntStream.range(1, BAND * BAND).map(i -> i / BAND * SIDE + i % BAND).toArray();

  /** The coefficients of {@link #BROAD}. */
  private static final int[] BROADEST = {SIDE + 1, SIDE + 2, 2 * SIDE + 1};

  /** The cosine transform's basis, by frequency and place. */
  private static final double[][] COSINES =
      IntStream.range(0, SIDE)
          .mapToObj(k -> CosineTransform.basis(SIDE, k))
          .toArray(double[][]::new);

  final int planes;
  final int tiles;

  /** The coefficients, by plane and tile; NaN where most of a tile is missing. */
  private final float[][][] spectra;

  /** Samples the middle {@code planes} of a series, in tiles that span two axes of the image. */
  PlaneDifferences(PixelSource source, int[] tileAxes, int planes, Workers workers) {
    this.planes = planes;
    Interval image = source.selectedBounds(workers);
    int axis = source.mapping().seriesAxis().orElseThrow(IllegalArgumentException::new);
    long[] shape = new long[image.numDimensions()];
    Arrays.setAll(shape, along -> along == tileAxes[0] || along == tileAxes[1] ? SIDE : 1);
    long[] counts = new long[shape.length];
    Arrays.setAll(counts, along -> along == axis ? 1 : image.dimension(along) / shape[along]);
    long all = Intervals.numElements(counts);
    long middle = image.dimension(axis) / 2;
    int candidates = (int) Math.min(MOST_CANDIDATES, all);
    Interval[] boxes = new Interval[candidates];
    Arrays.setAll(
        boxes, k -> PixelSource.tile(image, shape, counts, Indices.stratified(k, candidates, all)));
    BiFunction<Integer, Long, float[]> read =
        (k, plane) -> {
          workers.checkCancelled();
          return spectrum(source.samples(Intervals.translate(boxes[k], plane, axis)));
        };
    double[] contrasts = new double[candidates];
    Arrays.setAll(contrasts, k -> candidates > MOST_TILES ? contrast(read.apply(k, middle)) : 0);
    int[] chosen = largest(contrasts, MOST_TILES);
    tiles = chosen.length;
    spectra = new float[planes][tiles][];
    for (int plane = 0; plane < planes; plane++) {
      long inImage = middle - planes / 2 + plane;
      Arrays.setAll(spectra[plane], tile -> read.apply(chosen[tile], inImage));
    }
  }

  /** The indices of the largest values, in their order. NaN comes last. */
  static int[] largest(double[] values, int most) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> -values[index]))
        .limit(most)
        .mapToInt(index -> index)
        .sorted()
        .toArray();
  }

  /** The powers of the difference between two planes, by kind of band and tile. */
  double[][] between(int first, int second) {
    double gain = gain(spectra[first], spectra[second]);
    double[][] powers = new double[3][tiles];
    for (int tile = 0; tile < tiles; tile++) {
      // The gain is optional in each tile, as a bright event elsewhere tilts it.
      double[] plain = compare(spectra[first][tile], spectra[second][tile], 1);
      double[] scaled = compare(spectra[first][tile], spectra[second][tile], gain);
      for (int kind = 0; kind < powers.length; kind++) {
        powers[kind][tile] = Math.min(plain[kind], scaled[kind]);
      }
    }
    return powers;
  }

  private static double[] compare(float[] first, float[] second, double gain) {
    double[] bands = new double[SIDE / BAND * SIDE / BAND];
    int[] counts = new int[bands.length];
    for (int k = 1; k < first.length; k++) {
      int band = k / SIDE / BAND * (SIDE / BAND) + k % SIDE / BAND;
      // The offsets of a detector's rows and columns lie on the axes, and would pass for fringes.
      if (band == 0 || (k > SIDE && k % SIDE > 0)) {
        double difference = second[k] - gain * first[k];
        bands[band] += difference * difference;
        counts[band]++;
      }
    }
    double broad = 0;
    for (int k : BROADEST) {
      broad += Math.pow(second[k] - gain * first[k], 2) / BROADEST.length;
    }
    Arrays.setAll(bands, band -> bands[band] / counts[band]);
    Arrays.sort(bands, 1, bands.length);
    double noise = bands[bands.length / 2];
    return new double[] {bands[0] / noise, bands[bands.length - 1] / noise, broad / noise};
  }

  /** The ratio of two planes' contrasts, so that bleaching and flicker make no difference. */
  private static double gain(float[][] first, float[][] second) {
    double slope = Moments.of(lowest(first), lowest(second)).demingSlope(1);
    return Brightness.isPlausible(slope) ? slope : 1;
  }

  private static double[] lowest(float[][] spectra) {
    double[] coefficients = new double[spectra.length * LOWEST.length];
    Arrays.setAll(coefficients, i -> spectra[i / LOWEST.length][LOWEST[i % LOWEST.length]]);
    return coefficients;
  }

  private static double contrast(float[] spectrum) {
    return Arrays.stream(LOWEST).mapToDouble(k -> (double) spectrum[k] * spectrum[k]).sum();
  }

  /** The cosine transform of a tile, whose gaps are filled with its mean. */
  private static float[] spectrum(double[] samples) {
    double[] present = Arrays.stream(samples).filter(value -> !Double.isNaN(value)).toArray();
    double mean =
        2 * present.length > samples.length
            ? Arrays.stream(present).sum() / present.length
            : Double.NaN;
    float[] values = new float[samples.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((Double.isNaN(samples[i]) ? mean : samples[i]) - mean);
    }
    return rowsToColumns(rowsToColumns(values));
  }

  /** Transforms each row, and stores it as a column. */
  private static float[] rowsToColumns(float[] values) {
    float[] result = new float[values.length];
    for (int i = 0; i < result.length; i++) {
      double[] cosine = COSINES[i / SIDE];
      double sum = 0;
      for (int x = 0; x < SIDE; x++) {
        sum += cosine[x] * values[i % SIDE * SIDE + x];
      }
      result[i] = (float) sum;
    }
    return result;
  }
}
