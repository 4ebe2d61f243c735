package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import psdenoise.engine.filter.CosineTransform;
import psdenoise.engine.filter.Indices;

/**
 * Recognises JPEG compression, which removes the finest cosine from each block of 8 × 8 pixels.
 * That cosine is then much weaker in windows on the blocks than in those that straddle two.
 */
public final class JpegBlocks {
  private static final int BLOCK = 8;
  private static final double[] FINEST = CosineTransform.basis(BLOCK, BLOCK - 1);
  private static final double LEAST_EXCESS = 1.15;
  private static final int LEAST_WINDOWS = 1000;

  /** Percentile at which values are capped, so that a few hot pixels and edges do not decide. */
  private static final double CAP_PERCENTILE = 90;

  private static final double SIGNIFICANT = 3;

  private JpegBlocks() {}

  public static boolean showIn(PlaneSample sample) {
    return sample.axes.length == 2 && showAlong(0, sample) && showAlong(1, sample);
  }

  private static boolean showAlong(int axis, PlaneSample sample) {
    double[][] byPosition = finestByPosition(axis, sample);
    if (byPosition[0].length < LEAST_WINDOWS) {
      return false;
    }
    double cap = Quantiles.percentile(byPosition[BLOCK / 2].clone(), CAP_PERCENTILE);
    double[] means =
        Arrays.stream(byPosition)
            .mapToDouble(
                sizes -> Arrays.stream(sizes).map(size -> Math.min(size, cap)).average().orElse(0))
            .toArray();
    // A crop may have moved the blocks. An enlargement repeats sooner, so it is alike half a block
    // on.
    int onBlocks = Indices.ofLeast(BLOCK, position -> means[position]);
    double between = means[(onBlocks + BLOCK / 2) % BLOCK];
    // Among sparse photons few windows are not 0, and their mean varies by chance.
    double chance = SIGNIFICANT * Math.sqrt(cap * between / byPosition[0].length);
    return between > LEAST_EXCESS * means[onBlocks] + chance;
  }

  /** The magnitude of the finest cosine in each window, by the window's start within a block. */
  private static double[][] finestByPosition(int axis, PlaneSample sample) {
    DoubleStream.Builder[] sizes =
        Stream.generate(DoubleStream::builder).limit(BLOCK).toArray(DoubleStream.Builder[]::new);
    for (Probe probe : sample.probes) {
      ProbePlane plane = new ProbePlane(probe, sample.imageAxes, 0).along(axis);
      long start = probe.box.min(sample.imageAxes[axis]);
      for (int y = 0; y < plane.height; y += 2) {
        for (int x = 0; x + BLOCK <= plane.width; x++) {
          double coefficient = 0;
          for (int k = 0; k < BLOCK; k++) {
            coefficient += FINEST[k] * plane.values[plane.index(x + k, y)];
          }
          if (!Double.isNaN(coefficient)) {
            sizes[(int) Math.floorMod(start + x, (long) BLOCK)].add(Math.abs(coefficient));
          }
        }
      }
    }
    return Arrays.stream(sizes).map(found -> found.build().toArray()).toArray(double[][]::new);
  }
}
