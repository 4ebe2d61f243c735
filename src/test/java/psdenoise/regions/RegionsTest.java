package psdenoise.regions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.cli.Shell;
import psdenoise.cli.Stores;
import psdenoise.commands.MeasureRegions;
import psdenoise.experiment.Camera;

class RegionsTest {
  private static final String CAMERA = "--gain 2 --offset 50 --readnoise 3 --correlation none";

  @TempDir Path folder;
  private ImagePlus image;
  private Path input;
  private Path labels;

  @BeforeEach
  void saveInput() throws IOException {
    image = Commands.hyperstack(32, 2, 3, 2);
    image.getStack().getProcessor(1).setf(0, 0, Float.NaN);
    input = Camera.save(image, Files.createDirectory(folder.resolve("raw")).resolve("=a.tif"));
    labels =
        Stores.save(
            Images.filled(p -> p[1] >= 4 ? 0 : p[0] < 5 ? 7 : p[0] < 7 ? 70000 : 0, 30, 24, 1),
            1,
            folder.resolve("labels.tif"));
  }

  @Test
  void eachLabelChannelAndFrameHasItsRow() {
    Shell shell = Shell.run("regions", input, "--labels", labels, CAMERA).succeeds();
    assertTrue(shell.err().contains("not the variation between cells"), shell.err());
    List<Map<String, String>> rows = rows(shell);
    assertEquals(
        List.of(
            "7 1 1 59",
            "70000 1 1 24",
            "7 1 2 60",
            "70000 1 2 24",
            "7 2 1 60",
            "70000 2 1 24",
            "7 2 2 60",
            "70000 2 2 24"),
        rows.stream().map(row -> columns(row, "label", "channel", "frame", "size")).toList());
    double sum =
        IntStream.rangeClosed(1, 3).mapToDouble(z -> sumOf(new Roi(5, 0, 2, 4), 2, z, 2)).sum();
    Map<String, String> last = rows.get(7);
    assertEquals("'=a.tif", last.get("image"));
    assertEquals(sum, number(last, "sum"), 1e-3);
    assertEquals(sum / 24, number(last, "mean"), 1e-3);
    double error = Math.sqrt((2 * (sum / 24 - 50) + 9) / 24);
    assertEquals(error, number(last, "error"), 1e-4);
    assertEquals((sum - 24 * 50) / 2, number(last, "photons"), 0.01);
    assertEquals(error * 24 / 2, number(last, "photons_error"), 1e-3);
  }

  @Test
  void photonsNeedAnOffsetThatWasMeasuredInTheDark() throws IOException {
    Path profile = folder.resolve("profile.txt");
    assertFalse(Shell.run("regions", input, "--labels", labels).out().contains("photons"));
    for (String known :
        List.of("offset=95\nreadnoise=0", "offset=100\nreadnoise=3", "offset=0\nreadnoise=0")) {
      Files.writeString(profile, "version=1\ngain=2\n" + known);
      String printed =
          Shell.run("regions", input, "--labels", labels, "--profile", profile).succeeds().out();
      assertEquals(!known.contains("95"), printed.contains("photons"), known);
    }
  }

  @Test
  void savedSelectionsMayOverlapAndKeepTheirPlace() throws IOException {
    Roi everywhere = new Roi(-2, 2, 10, 5);
    Roi placed = new OvalRoi(3, 3, 9, 7);
    placed.setPosition(1, 2, 2);
    placed.setName("nucleus");
    Path zip = folder.resolve("RoiSet.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Roi roi : List.of(everywhere, placed)) {
        out.putNextEntry(new ZipEntry(roi.getType() + ".roi"));
        out.write(RoiEncoder.saveAsByteArray(roi));
      }
    }
    List<Map<String, String>> rows = rows(Shell.run("regions", input, "--labels", zip).succeeds());
    assertEquals(
        List.of("1 1 1", "1 1 2", "2 1 2", "1 2 1", "1 2 2", "2 2 2"),
        rows.stream().map(row -> columns(row, "label", "channel", "frame")).toList());
    assertEquals(8 * 5 * 3, number(rows.get(0), "size"));
    assertEquals("nucleus", rows.get(5).get("name"));
    assertEquals(sumOf(placed, 2, 2, 2), number(rows.get(5), "sum"), 1e-3);
  }

  @Test
  void theSelectionServesAsARegionAndDoesNotLimitTheNoiseFit() {
    String fromLabels = rows(Shell.run("regions", input, "--labels", labels)).get(1).get("error");
    image.setRoi(5, 0, 2, 4);
    double error =
        Commands.run(MeasureRegions.class, image, "").resultsTable().getValue("error", 0);
    assertEquals(Double.parseDouble(fromLabels), error, 1e-4);
  }

  @Test
  void aFolderGivesOneTableWithTheLabelsOfEachImage() throws IOException {
    Path masks = Files.createDirectory(folder.resolve("masks"));
    Files.copy(labels, masks.resolve("=a-labels.tif"));
    Stores.save(Images.filled(p -> p[2] + 1, 30, 24, 3), 1, masks.resolve("b.tiff.tif"));
    Files.move(masks.resolve("b.tiff.tif"), masks.resolve("b.tiff"));
    Files.copy(input, input.resolveSibling("b.tif"));
    Files.copy(input, input.resolveSibling("c.tif"));
    Shell shell = Shell.run("regions", input.getParent(), "--labels", masks);
    shell.isRefused("0 files named c or c-labels");
    assertEquals(8 + 12, rows(shell).size());
    assertEquals("b.tif 3 720", columns(rows(shell).get(19), "image", "label", "size"));
  }

  @Test
  void whatCannotBeMeasuredIsRefusedWithItsCause() {
    Shell.run("regions", input).isRefused("name a label image");
    Shell.run("regions", input, "--labels", input).isRefused("several channels");
    Stores.save(Images.filled(p -> 1, 30, 24, 5), 1, labels);
    Shell.run("regions", input, "--labels", labels).isRefused("measure 5 along z");
    Stores.save(Images.filled(p -> 0.5, 30, 24, 1), 1, labels);
    Shell.run("regions", input, "--labels", labels).isRefused("holds the value 0.5");
    RoiEncoder.save(new Roi(40, 0, 3, 3), folder.resolve("a.roi").toString());
    Shell.run("regions", input, "--labels", folder.resolve("a.roi")).isRefused("lies outside");
    Path result = folder.resolve("out.tif");
    Shell.run("denoise", input, result, "--hmax 2").succeeds();
    Shell.run("regions", result, "--labels", labels).isRefused("on the raw image; open =a.tif");
  }

  private double sumOf(Roi roi, int channel, int slice, int frame) {
    ImagePlus plane =
        new ImagePlus(
            "", image.getStack().getProcessor(image.getStackIndex(channel, slice, frame)));
    plane.setRoi(roi);
    return plane.getStatistics().mean * plane.getStatistics().pixelCount;
  }

  private static List<Map<String, String>> rows(Shell shell) {
    List<String[]> lines = shell.out().lines().map(line -> line.split("\t", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
        .toList();
  }

  private static String columns(Map<String, String> row, String... keys) {
    return String.join(" ", List.of(keys).stream().map(row::get).toList());
  }

  private static double number(Map<String, String> row, String key) {
    return Double.parseDouble(row.get(key));
  }
}
