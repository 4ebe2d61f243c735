package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Images;
import psdenoise.Memory;
import psdenoise.analysis.Study;
import psdenoise.analysis.TestFunction;
import psdenoise.check.Numbers;
import psdenoise.family.Family;
import psdenoise.imagej.CellPhantom;

class ReportsTest {
  @TempDir Path folder;
  private Path cells;

  @BeforeEach
  void saveInput() {
    cells = folder.resolve("cells.tif");
    IJ.saveAsTiff(CellPhantom.noisy(), cells.toString());
  }

  private static Map<String, String> pairs(Shell shell) {
    return shell
        .succeeds()
        .out()
        .lines()
        .map(line -> line.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  @Test
  void noiseFindsThePhantomsCamera() throws IOException {
    Map<String, String> report =
        pairs(Shell.run("noise", cells, "--offset 100 --plot", folder.resolve("plot.png")));
    assertEquals(2, Double.parseDouble(report.get("gain")), 0.1);
    assertEquals(3, Double.parseDouble(report.get("readnoise")), 0.3);
    assertEquals("0", report.get("correlation_x"));
    assertNotNull(ImageIO.read(folder.resolve("plot.png").toFile()));
  }

  @Test
  void weightsAreFlattenedOrKeptAsAnOverlay() throws IOException {
    Shell.run(
            "weights",
            cells,
            folder.resolve("w.png"),
            "--method classic --hmax 5 --at 135,130 --at 20,250")
        .succeeds();
    BufferedImage picture = ImageIO.read(folder.resolve("w.png").toFile());
    Color tinted = new Color(picture.getRGB(22, 252));
    Color plain = new Color(picture.getRGB(40, 250));
    assertTrue(tinted.getGreen() > tinted.getBlue() + 20 && plain.getGreen() == plain.getBlue());
    Shell.run("weights", cells, folder.resolve("w.tif"), "--method classic --hmax 5 --at 135,130")
        .succeeds();
    ImagePlus saved = IJ.openImage(folder.resolve("w.tif").toString());
    assertArrayEquals(Images.flat(CellPhantom.noisy()), Images.flat(saved));
    assertInstanceOf(ImageRoi.class, saved.getOverlay().get(0));
  }

  @Test
  void stepsPrintsARowForEachLabel() {
    List<String> table =
        Shell.run(
                "steps",
                cells,
                folder.resolve("s.tif"),
                "--method classic --hmax 6 --labels",
                folder.resolve("l.tif"))
            .succeeds()
            .out()
            .lines()
            .toList();
    assertEquals("image\tchannel\tlabel\tsize\tmean", table.get(0));
    assertEquals(
        table.size() - 1, IJ.openImage(folder.resolve("l.tif").toString()).getStatistics().max);
    assertEquals(
        512 * 512,
        table.stream().skip(1).mapToInt(row -> Integer.parseInt(row.split("\t")[3])).sum());
    assertEquals(1, IJ.openImage(folder.resolve("s.tif").toString()).getOverlay().size());
  }

  @Test
  void calibrateChecksAGivenLambda() {
    Map<String, String> report =
        pairs(
            Shell.run(
                "calibrate --family gaussian --dimensions 2 --hmax 6 --epsilon 0.001 --samples"
                    + " 50000 --lambda 16 --phi 1"));
    assertEquals("true", report.get("holds"));
    assertEquals("25", report.get("lambda_phi"));
    Shell.run("calibrate --epsilon 1e-7").isRefused("too small to judge");
  }

  @Test
  void studyPrintsTheReferenceColumns() throws IOException {
    List<String> table =
        Shell.run(
                "study --function log --family gaussian --hmax 10,60 --memory none,triangle"
                    + " --tadjust 1,0.05 --runs 3")
            .succeeds()
            .out()
            .lines()
            .toList();
    assertEquals(Files.readAllLines(Images.resource("reference/study.tsv")).get(0), table.get(0));
    assertEquals(1 + 2 * 3, table.size());
    double[] errors =
        Study.of(TestFunction.LOG, Family.gaussian(1))
            .withMemory(Memory.TRIANGLE, 0.05)
            .errors(3, 60)[0];
    assertTrue(
        table
            .get(6)
            .startsWith(
                "log\tgaussian\t60\ttriangle\t0.05\t"
                    + Numbers.brief(Arrays.stream(errors).sum() / 3)),
        table.get(6));
  }
}
