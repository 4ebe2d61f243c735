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

  private static Img<FloatType> open(Path folder, String name) {
    return Images.of(IJ.openImage(folder.resolve(name).toString()));
  }
}
