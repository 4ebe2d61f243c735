package psdenoise;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** A noisy image with a truth on the same scale, which is NaN where nothing is scored. */
public record ScoredImage(
    String name,
    Img<FloatType> noisy,
    Img<FloatType> truth,
    int[] axes,
    Map<String, Double> peers) {
  /**
   * The folder holds NAME.noisy.tif, NAME.truth.tif, and a table with a row of scores for each
   * NAME.
   */
  public static List<ScoredImage> in(Path folder, String table) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve(table)).stream().map(line -> line.split("\t")).toList();
    List<ScoredImage> images = new ArrayList<>();
    for (String[] row : rows.subList(1, rows.size())) {
      Map<String, Double> peers = new LinkedHashMap<>();
      for (int column = 1; column < row.length && !rows.get(0)[column].equals("what"); column++) {
        if (!row[column].isEmpty() && !rows.get(0)[column].equals("axes")) {
          peers.put(rows.get(0)[column], Double.parseDouble(row[column]));
        }
      }
      ImagePlus noisy = IJ.openImage(folder.resolve(row[0] + ".noisy.tif").toString());
      ImagePlus truth = IJ.openImage(folder.resolve(row[0] + ".truth.tif").toString());
      if (noisy.getNChannels() == 1) {
        images.add(
            new ScoredImage(
                row[0],
                Images.of(noisy),
                Images.of(truth),
                noisy.getNSlices() > 1 ? new int[] {0, 1, 2} : new int[] {0, 1},
                peers));
      }
    }
    return images;
  }

  public Result denoise(PropagationSeparation smoother) {
    return smoother.withAxes(axes).denoise(noisy);
  }

  /** By how many decibels an estimate is nearer the truth than the noisy image. */
  public double score(RandomAccessibleInterval<FloatType> estimate) {
    return 10 * Math.log10(squaredError(noisy) / squaredError(estimate));
  }

  /**
   * Counts the pixels that are darker than all eight neighbours by more than the noise's σ, where
   * the truth's is not by half of that.
   */
  public long pinholes(RandomAccessibleInterval<FloatType> estimate) {
    double sigma = Math.sqrt(squaredError(noisy));
    int width = (int) truth.dimension(0);
    float[] found = Images.flat(estimate);
    float[] real = Images.flat(truth);
    return IntStream.range(width, found.length - width)
        .filter(i -> i % width > 0 && i % width < width - 1)
        .filter(i -> depth(found, i, width) > sigma && !(depth(real, i, width) > sigma / 2))
        .count();
  }

  private static double depth(float[] plane, int i, int width) {
    return IntStream.of(-width - 1, -width, 1 - width, -1, 1, width - 1, width, width + 1)
        .mapToDouble(shift -> plane[i + shift] - plane[i])
        .min()
        .orElseThrow();
  }

  private double squaredError(RandomAccessibleInterval<FloatType> estimate) {
    float[] found = Images.flat(estimate);
    float[] real = Images.flat(truth);
    return IntStream.range(0, real.length)
        .filter(i -> !Float.isNaN(real[i]))
        .mapToDouble(i -> Math.pow(found[i] - real[i], 2))
        .average()
        .orElseThrow();
  }

  /** The score of the best Gaussian blur, which leaves out the pixels that are not scored. */
  public double bestBlurScore() {
    long[] shape = noisy.dimensionsAsLongArray();
    Img<FloatType> scored = Images.map(truth, value -> Double.isNaN(value) ? 0 : 1);
    Img<FloatType> masked =
        Edits.combined(noisy, scored, (value, counts) -> counts == 0 ? 0 : value);
    double best = 0;
    for (double sigma = 0.4; sigma < 20; sigma *= 1.15) {
      double[] sigmas = {sigma, sigma, axes.length > 2 ? sigma : 0};
      Img<FloatType> sums = Blur.gaussian(masked, sigmas);
      Img<FloatType> weights = Blur.gaussian(scored, sigmas);
      double score = score(Images.filled(p -> sums.getAt(p).get() / weights.getAt(p).get(), shape));
      if (score < best - 0.2) {
        break;
      }
      best = Math.max(best, score);
    }
    return best;
  }
}
