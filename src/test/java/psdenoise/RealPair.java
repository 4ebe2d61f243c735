package psdenoise;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.real.FloatType;

/** A real noisy frame with its truth, and the peers' scores on it. */
public record RealPair(
    String name, Img<FloatType> noisy, Img<FloatType> truth, Map<String, Double> peers) {
  /** The folder holds NAME_noisy.tif, NAME_truth.tif, and peers.tsv with a row for each NAME. */
  public static List<RealPair> in(Path folder) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve("peers.tsv")).stream()
            .map(line -> line.split("\t"))
            .toList();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                new RealPair(
                    row[0],
                    open(folder, row[0] + "_noisy.tif"),
                    open(folder, row[0] + "_truth.tif"),
                    IntStream.range(1, row.length)
                        .boxed()
                        .collect(
                            Collectors.toMap(
                                i -> rows.get(0)[i], i -> Double.parseDouble(row[i])))))
        .toList();
  }

  public double psnr(RandomAccessibleInterval<FloatType> estimate) {
    return 10 * Math.log10(255 * 255 / Images.meanSquaredError(estimate, truth));
  }

  /**
   * The share of the truth's contrast that an image has at the truth's peaks. Contrast is a blur of
   * 1 pixel less one of 4, and a peak needs half the noise's standard deviation of it.
   */
  public double contrastKept(Img<FloatType> image) {
    float[] real = contrast(truth);
    float[] found = contrast(image);
    int width = (int) truth.dimension(0);
    double noise = Math.sqrt(Images.meanSquaredError(noisy, truth));
    int[] peaks =
        IntStream.range(width + 1, real.length - width - 1)
            .filter(i -> real[i] > noise / 2)
            .filter(
                i ->
                    IntStream.range(0, 9)
                        .allMatch(k -> real[i + k % 3 - 1 + (k / 3 - 1) * width] <= real[i]))
            .toArray();
    return IntStream.of(peaks).mapToDouble(i -> found[i] / real[i]).average().orElseThrow();
  }

  private static float[] contrast(Img<FloatType> image) {
    Img<FloatType> narrow = Blur.gaussian(image, 1);
    LoopBuilder.setImages(narrow, Blur.gaussian(image, 4)).forEachPixel(FloatType::sub);
    return Images.flat(narrow);
  }

  private static Img<FloatType> open(Path folder, String name) {
    return Images.of(IJ.openImage(folder.resolve(name).toString()));
  }
}
