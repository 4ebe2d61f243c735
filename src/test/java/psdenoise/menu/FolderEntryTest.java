package psdenoise.menu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.Scene;
import psdenoise.batch.FolderOptions;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.MeasureRegions;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.OptionText;
import psdenoise.experiment.Camera;

class FolderEntryTest {
  private static final String QUICK = " method=classic hmax=2";

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void makeFolder() throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
    save("a.tif");
  }

  @Test
  void eachFileHasARowAndTheBadOnesComeFirst() throws IOException {
    byte[] whole = Files.readAllBytes(save("b.tiff"));
    Files.write(in.resolve("cut.tif"), Arrays.copyOf(whole, whole.length - 100));
    Files.writeString(in.resolve("notes.txt"), "text");
    ImagePlus result = Commands.denoise(IJ.openImage(in.resolve("a.tif").toString()), QUICK);
    Camera.save(result, in.resolve("old.tif"));
    ResultsTable files = denoise("residual");
    assertEquals(
        List.of("cut.tif", "old.tif", "a.tif", "b.tiff", "notes.txt"), column(files, "file"));
    assertEquals(List.of("failed", "warning", "done", "done", "skipped"), column(files, "status"));
    assertTrue(files.getStringValue("message", 0).contains("truncated"));
    assertTrue(files.getStringValue("message", 1).contains("itself made by PS Denoise"));
    assertTrue(Files.exists(out.resolve("residual/b.tiff")));
    assertFalse(Files.exists(out.resolve("cut.tif")));
  }

  @Test
  void aStrangersFileIsKeptAndOnlyWhatIsDoneIsSkipped() throws IOException {
    save("day 2/a.tif");
    Files.writeString(Files.createDirectory(out).resolve("a.tif"), "precious");
    assertEquals(List.of("done", "done"), column(denoise("recursive"), "status"));
    assertEquals("precious", Files.readString(out.resolve("a.tif.backup")));
    Files.delete(out.resolve("day 2/a.tif"));
    assertEquals(List.of("skipped", "done"), column(denoise("recursive skipexisting"), "status"));
    assertEquals(
        List.of("done", "done"), column(denoise("recursive skipexisting patch=1"), "status"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in=IN out=IN overwrite|is the input",
        "input=IN output=OUT|in=FOLDER and out=FOLDER",
        "in=IN output=OUT|output is the pixel type",
        "in=IN|give out=FOLDER",
        "in=OUT out=OUT|There is no folder",
        "in=IN out=OUT overwrite skipexisting|contradict",
        "in=IN out=OUT overlay|use one of in, out"
      })
  void badOptionsAreRefusedBeforeAnyWork(String options, String cause) throws IOException {
    byte[] before = Files.readAllBytes(in.resolve("a.tif"));
    String given = options.replace("IN", "[" + in + "]").replace("OUT", "[" + out + "]");
    String message =
        assertThrows(BadInputException.class, () -> run(Denoise.class, given)).getMessage();
    assertTrue(message.contains(cause), message);
    assertArrayEquals(before, Files.readAllBytes(in.resolve("a.tif")));
    assertFalse(Files.exists(out));
  }

  @Test
  void cancellingKeepsWhatIsDoneAndListsTheRest() throws IOException {
    save("b.tif");
    Monitor monitor =
        Monitor.of(fraction -> {}, () -> Files.exists(out.resolve("a.tif")), note -> {});
    FolderJob job =
        new FolderJob(
            Denoise::new, in, new FolderOptions().rules(), monitor, UnaryOperator.identity());
    assertThrows(CancellationException.class, () -> job.runInto(Map.of(Delivery.MAIN, out)));
    assertEquals(
        List.of("a.tif\tdone\ta.tif\t", "b.tif\tskipped\t\tcancelled"),
        job.files().lines().subList(1, 3));
    assertArrayEquals(new String[] {"a.tif"}, out.toFile().list());
  }

  @Test
  void labelsAmongTheImagesAreNotMeasuredThemselves() throws IOException {
    save("b.tif");
    ByteProcessor label = new ByteProcessor(48, 48);
    label.setColor(1);
    label.fillRect(4, 4, 10, 10);
    Path labels = Camera.save(new ImagePlus("", label), in.resolve("labels.tif"));
    ResultsTable rows = run(MeasureRegions.class, "in=[" + in + "] labels=[" + labels + "]");
    assertEquals(List.of("a.tif", "b.tif"), column(rows, "image"));
    assertArrayEquals(new double[] {100, 100}, rows.getColumn("size"));
  }

  private Path save(String name) throws IOException {
    Files.createDirectories(in.resolve(name).getParent());
    return Camera.save(Camera.expose(Scene.RAMPS, 48, 30, 1, 2), in.resolve(name));
  }

  private ResultsTable denoise(String options) {
    return run(Denoise.class, "in=[" + in + "] out=[" + out + "] " + options + QUICK);
  }

  private static ResultsTable run(Class<? extends Action> command, String options) {
    ResultsTable.getResultsTable().reset();
    new FolderEntry(command, "Folder", command == Denoise.class)
        .run(OptionText.parse(options, name -> Optional.empty()), UnaryOperator.identity(), false);
    return ResultsTable.getResultsTable();
  }

  private static List<String> column(ResultsTable table, String name) {
    return IntStream.range(0, table.size())
        .mapToObj(row -> table.getStringValue(name, row))
        .toList();
  }
}
