package psdenoise.regions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Scene;
import psdenoise.cli.Stores;
import psdenoise.commands.MeasureRegions;

/** The 95% intervals of the means, with a noise model that is fitted to each image. */
@Tag("slow")
class CoverageTest {
  private static final int SIDE = 512;

  /** So many intervals give their coverage a standard error of 0.5%. */
  private static final int INTERVALS = 2000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "NUCLEI, 4, 4, white", "NUCLEI, 32, 31, white", "FILAMENTS, 10, 10, white",
    "NUCLEI, 4, 4, correlated", "NUCLEI, 32, 31, correlated", "BEADS, 10, 10, correlated",
    "FILAMENTS, 16, 1, correlated", "FILAMENTS, 32, 31, correlated", "NUCLEI, 16, 4, striped"
  })
  void coverTheTruthFor93To97Percent(Scene scene, int width, int height, String noise) {
    int across = SIDE / width;
    Img<FloatType> boxes =
        Images.filled(
            p ->
                p[0] >= across * width || p[1] >= SIDE / height * height
                    ? 0
                    : 1 + p[0] / width + p[1] / height * across,
            SIDE,
            SIDE,
            1);
    String labels = "labels=" + Stores.save(boxes, 1, folder.resolve("labels.tif"));
    float[] numbers = Images.flat(boxes);
    int covered = 0;
    int count = 0;
    for (int seed = 1; count < INTERVALS || seed <= 2; seed++) {
      Exposure exposure =
          Exposure.of(scene.image(SIDE, 1, seed), 20, noise.equals("correlated"), seed);
      double[] rows = DoubleStream.generate(new Random(seed)::nextGaussian).limit(SIDE).toArray();
      double stripes = noise.equals("striped") ? 1.5 : 0;
      Img<FloatType> noisy =
          Images.filled(
              p -> exposure.noisy().getAt(p).get() + stripes * rows[(int) p[1]], SIDE, SIDE, 1);
      ImagePlus image = IJ.openImage(Stores.save(noisy, 1, folder.resolve("in.tif")).toString());
      ResultsTable table = Commands.run(MeasureRegions.class, image, labels).resultsTable();
      double[] truths = new double[table.size() + 1];
      float[] truth = Images.flat(exposure.truth());
      for (int i = 0; i < truth.length; i++) {
        truths[(int) numbers[i]] += truth[i] / (double) (width * height);
      }
      for (int row = 0; row < table.size(); row++, count++) {
        covered +=
            Math.abs(table.getValue("mean", row) - truths[row + 1])
                    < 1.96 * table.getValue("error", row)
                ? 1
                : 0;
      }
    }
    assertEquals(0.95, covered / (double) count, 0.02);
  }
}
