package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import psdenoise.Commands;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Plan;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Previewed;
import psdenoise.imagej.CellPhantom;
import psdenoise.imagej.SourceImage;

/** What a new user sees of each command with its defaults. */
class FirstUseTest {
  @Test
  void theStepFunctionSeparatesBackgroundCellsAndNuclei() {
    CollectedResults results = Commands.run(FindSteps.class, CellPhantom.noisy(), "");
    Exposure sample = new Exposure(Images.of(CellPhantom.truth()), Images.of(CellPhantom.noisy()));
    double gain = sample.advantage(Images.of(results.images().get("result")), sample.noisy());
    assertTrue(gain >= 4, "dB: " + gain);
    ImageProcessor labels = results.images().get("labels").getProcessor();
    assertEquals(labels.getf(5, 5), labels.getf(500, 270));
    assertEquals(labels.getf(125, 145), labels.getf(140, 150));
    // The background, and the cytoplasm and nucleus of two cells.
    assertEquals(
        5,
        Stream.of(
                labels.getf(5, 5),
                labels.getf(190, 160),
                labels.getf(125, 145),
                labels.getf(315, 120),
                labels.getf(360, 150))
            .distinct()
            .count());
  }

  @Test
  void thePreviewOfTheStepFunctionHasItsGroups() {
    FindSteps command = Option.create(FindSteps.class, Map.of());
    command.setSource(SourceImage.of(Commands.hyperstack(16, 1, 1, 1)));
    Previewed shown =
        command
            .preview(
                Intervals.createMinSize(10, 0, 0, 0, 10, 24, 1, 1), new HashMap<>(), () -> false)
            .get(0);
    assertEquals(2, Images.stream(Images.flat(shown.groups.orElseThrow())).distinct().count());
    assertEquals(2, Images.stream(shown.image).distinct().count());
  }

  @Test
  void tablesPrintWholeNumbersWholeAndOthersToSixDigits() {
    ResultsTable table = Commands.run(EstimateNoise.class, CellPhantom.noisy(), "").resultsTable();
    assertEquals("1", table.getStringValue("channel", 0));
    assertTrue(table.getStringValue("gain", 0).matches("2\\.0\\d{4}"), table.getRowAsString(0));
  }

  @Test
  void theLogSaysWhatWasFoundAndRemoved() {
    List<String> log = new ArrayList<>();
    Denoise command = Option.create(Denoise.class, Map.of());
    command.setSource(SourceImage.of(CellPhantom.noisy()));
    String info =
        command
            .collect(
                new ImageJMonitor(
                    sentence -> {
                      log.add(sentence);
                      return sentence;
                    }))
            .images()
            .get("result")
            .getInfoProperty();
    assertEquals(1, log.size(), log.toString());
    assertEquals(
        6.6,
        Math.sqrt(
            Images.meanSquaredError(
                Images.of(CellPhantom.noisy()), Images.of(CellPhantom.truth()))),
        0.1);
    assertTrue(
        log.get(0)
            .matches(
                ".*deviation of 6\\.[5-7], with 2\\.0\\d grey levels for a photon.* 9\\d% of its"
                    + " variance. A point was taken as [23](\\.\\d)? pixels wide, as measured.*"),
        log.get(0));
    assertTrue(
        info.matches(
            "(?s).*Images were denoised along xy with PS Denoise .*Polzehl.*camera noise model.*"),
        info);
  }

  @Test
  void ourOwnResultDrawsAWarning() {
    ImagePlus once = Commands.denoise(Commands.hyperstack(16, 1, 1, 1), "");
    assertFalse(once.getInfoProperty().contains("itself made by"));
    assertTrue(
        Commands.denoise(once, "")
            .getInfoProperty()
            .contains("warning: This image was itself made by"));
  }

  @Test
  void theLegendEnlargesTheWeightsAndStaysOffOtherResults() {
    ImagePlus cells = CellPhantom.noisy();
    cells.setOverlay(new Overlay(new Roi(1, 1, 3, 3)));
    // The zoom follows the farthest weight, which only the classic method keeps from release to
    // release.
    Commands.run(ShowWeights.class, cells, "at=105,130 method=classic hmax=6");
    List<Long> tinted =
        Arrays.stream(cells.getOverlay().toArray())
            .filter(ImageRoi.class::isInstance)
            .map(
                roi ->
                    Arrays.stream((int[]) ((ImageRoi) roi).getProcessor().getPixels())
                        .filter(colour -> (colour & 0xff) != (colour >> 8 & 0xff))
                        .count())
            .toList();
    assertTrue(tinted.get(0) < 200 && tinted.get(1) > 2000, "coloured pixels: " + tinted);
    assertEquals(1, Commands.denoise(cells, "method=classic hmax=2").getOverlay().size());
  }

  @Test
  void onlyTheMenusEntriesAreListedAndRecorded() {
    try (Context context = new Context(CommandService.class)) {
      for (Class<? extends Action> type :
          List.of(
              Denoise.class,
              EstimateNoise.class,
              ShowWeights.class,
              FindSteps.class,
              CalibrateLambda.class,
              RunStudy.class,
              SampleImage.class)) {
        CommandInfo info = context.service(CommandService.class).getCommand(type);
        assertTrue(!info.isVisible() && info.is("no-record"), type.getName());
      }
    }
  }

  /** SciJava's form opens for the inputs that no preprocessor has resolved before it. */
  @Test
  void aScriptIsNotAskedForOptionsThatHaveDefaults()
      throws InterruptedException, ExecutionException {
    try (Context context = new Context(CommandService.class)) {
      CommandModule module =
          context
              .service(CommandService.class)
              .run(Denoise.class, true, "image", Commands.hyperstack(16, 1, 1, 1))
              .get();
      module
          .getInfo()
          .inputs()
          .forEach(input -> assertTrue(module.isInputResolved(input.getName()), input.getName()));
      assertNotNull(module.getOutput("result"));
    }
  }

  @Test
  void aScriptMayGiveSpacingAsAList() throws InterruptedException, ExecutionException {
    ImagePlus stack = Commands.hyperstack(16, 1, 4, 1);
    float[] expected = Images.flat(Commands.denoise(stack, "method=classic spacing=1,1,2.5"));
    try (Context context = new Context(CommandService.class)) {
      for (Object list : List.of(List.of(1, 1, 2.5), new double[] {1, 1, 2.5}, "(1, 1, 2.5)")) {
        CommandModule module =
            context
                .service(CommandService.class)
                .run(Denoise.class, true, "image", stack, "method", "classic", "spacing", list)
                .get();
        assertArrayEquals(
            expected, Images.flat((ImagePlus) module.getOutput("result")), list.toString());
      }
    }
  }

  @Test
  void aPreviewFindsTheNoiseOnce() {
    Map<Integer, Plan> cache = new HashMap<>();
    Interval region = Intervals.createMinSize(200, 200, 0, 0, 64, 64, 1, 1);
    Function<String, Result> preview =
        strength -> {
          Denoise command = Option.create(Denoise.class, Map.of("strength", strength));
          command.setSource(SourceImage.of(CellPhantom.noisy()));
          return command.preview(region, cache, () -> false).get(0).result;
        };
    Result first = preview.apply("1");
    Result stronger = preview.apply("2");
    assertSame(first.noise().orElseThrow(), stronger.noise().orElseThrow());
    assertArrayEquals(
        Images.flat(
            PropagationSeparation.withDefaults()
                .withStrength(2)
                .denoise(
                    Images.of(CellPhantom.noisy()), Intervals.createMinSize(200, 200, 0, 64, 64, 1))
                .estimate()),
        Images.flat(stronger.estimate()));
  }
}
