package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.CollectedResults;

/** The commands that show what the smoother did. */
class InspectionTest {
  private static final String CLASSIC = "method=classic sigma=6 hmax=4";

  @TempDir Path folder;

  @Test
  void theOverlaySitsOnTheRightPlanesSparesTheUsersAndSurvivesSaving() {
    ImagePlus image = Commands.hyperstack(16, 2, 9, 2);
    Roi own = new Roi(1, 1, 3, 3);
    image.setOverlay(new Overlay(own));
    float[] before = Images.flat(image);
    Commands.run(ShowWeights.class, image, CLASSIC + " at=5,5,0,0");
    Commands.run(ShowWeights.class, image, CLASSIC + " spacing=1,1,2 at=13,10,4,1");
    assertArrayEquals(before, Images.flat(image));
    assertSame(own, image.getOverlay().get(0));

    Path file = folder.resolve("overlay.tif");
    IJ.saveAsTiff(image, file.toString());
    List<Roi> tints =
        Arrays.stream(IJ.openImage(file.toString()).getOverlay().toArray())
            .filter(roi -> roi instanceof ImageRoi && roi.getZPosition() > 0)
            .toList();
    assertEquals(List.of(4, 5, 6), tints.stream().map(Roi::getZPosition).toList());
    assertTrue(
        tints.stream()
            .allMatch(roi -> roi.getTPosition() == 2 && ((ImageRoi) roi).getOpacity() < 1));
    // The step is at x = 15, and no weight crosses it.
    assertEquals(new Rectangle(10, 7, 5, 7), tints.get(1).getBounds());
  }

  @Test
  void aPointSelectionChoosesThePixels() {
    ImagePlus image = Commands.hyperstack(16, 1, 1, 1);
    image.setRoi(new PointRoi(new int[] {4, 20}, new int[] {6, 9}, 2));
    ImagePlus maps =
        Commands.run(ShowWeights.class, image, CLASSIC + " weights").images().get("weights");
    assertArrayEquals(new int[] {30, 24, 3, 1, 2}, maps.getDimensions());
    ImageProcessor product = maps.getStack().getProcessor(6);
    double mean =
        IntStream.range(0, 720)
                .mapToDouble(i -> product.getf(i) * image.getProcessor().getf(i))
                .sum()
            / IntStream.range(0, 720).mapToDouble(product::getf).sum();
    ImagePlus denoised = Commands.denoise(image, CLASSIC + " overlay");
    assertEquals(denoised.getProcessor().getf(20, 9), mean, 1e-3);
    assertEquals(
        2,
        Arrays.stream(denoised.getOverlay().toArray()).filter(PointRoi.class::isInstance).count());
  }

  @Test
  void aLineGivesMatricesAndAFit() {
    ImagePlus image = Commands.hyperstack(16, 1, 1, 1);
    image.setRoi(new Line(0, 5, 29, 5));
    Map<String, ImagePlus> results =
        Commands.run(ShowWeights.class, image, "method=classic sigma=6 hmax=100").images();
    ImageStack matrices = results.get("result").getStack();
    assertEquals(
        List.of(30, 30, 3), List.of(matrices.getWidth(), matrices.getHeight(), matrices.getSize()));
    assertTrue(matrices.getVoxel(20, 3, 0) > 0.9 && matrices.getVoxel(12, 3, 2) > 0.9);
    assertEquals(0, matrices.getVoxel(20, 3, 2));
    assertEquals(
        160,
        ((Plot) results.get("plot").getProperty(Plot.PROPERTY_KEY)).getDataObjectArrays(1)[1][20],
        4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "at=30,2|not a pixel",
        "at=3|not a pixel",
        "show=product|no point",
        "at=1,1 step=0|step=0",
        "at=1,1 channel=2|channel=2",
        "interactive|window"
      })
  void badPointsAreRefused(String options, String cause) {
    String message =
        assertThrows(
                BadInputException.class,
                () -> Commands.run(ShowWeights.class, Commands.hyperstack(8, 1, 1, 1), options))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void theStackOfStepsEndsWithTheResult() {
    ImagePlus image = Commands.hyperstack(16, 2, 3, 1);
    Map<String, ImagePlus> results =
        Commands.run(Denoise.class, image, CLASSIC + " steps stepsums weightsum").images();
    for (String[] pair : new String[][] {{"steps", "result"}, {"stepsums", "weightsum"}}) {
      float[] all = Images.flat(results.get(pair[0]));
      assertArrayEquals(
          Images.flat(results.get(pair[1])),
          Arrays.copyOfRange(all, all.length - 6 * 720, all.length));
    }
    assertEquals(3, results.get("steps").getNSlices());
    assertTrue(results.get("steps").getStack().getSliceLabel(7).startsWith("step 2, h=1."));
  }

  @Test
  void theStepFunctionHasLabelsOutlinesAndATable() {
    CollectedResults results =
        Commands.run(
            FindSteps.class, Commands.hyperstack(16, 1, 1, 1), "method=classic sigma=8 hmax=20");
    ResultsTable table = results.resultsTable();
    assertArrayEquals(new double[] {360, 360}, table.getColumn("size"));
    assertArrayEquals(new double[] {100, 160}, table.getColumn("mean"), 1);
    assertEquals(2, results.images().get("labels").getProcessor().getf(20, 3));
    assertEquals(
        table.getValue("mean", 1), results.images().get("result").getProcessor().getf(20, 3), 1e-4);
    Path file = folder.resolve("steps.tif");
    IJ.saveAsTiff(results.images().get("result"), file.toString());
    Rectangle outline = IJ.openImage(file.toString()).getOverlay().get(0).getBounds();
    assertEquals(List.of(15, 24), List.of(outline.x, outline.height));
  }
}
