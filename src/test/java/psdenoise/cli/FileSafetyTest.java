package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.batch.ResultFiles;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.ijtiff.ImageJTiffWriter;

class FileSafetyTest {
  @TempDir Path folder;
  private Path input;
  private Path output;

  @BeforeEach
  void saveInput() throws IOException {
    input = Files.createDirectory(folder.resolve("in")).resolve("a good file.tif");
    output = Files.createDirectory(folder.resolve("out"));
    IJ.saveAsTiff(Commands.hyperstack(16, 1, 4, 1), input.toString());
  }

  @Test
  void aFolderCarriesOnPastBadFilesAndListsThem() throws IOException {
    Files.writeString(input.resolveSibling("0 text.tif"), "not an image");
    Files.write(input.resolveSibling("empty.png"), new byte[0]);
    Files.writeString(input.resolveSibling("notes.txt"), "passed over");
    Files.copy(input, input.resolveSibling("z.tif"));
    Shell shell = Shell.run("denoise", input.getParent(), output);
    shell.isRefused("2 of 4 files failed");
    assertTrue(
        shell.err().contains("0 text.tif: Cannot read")
            && shell.err().contains("empty.png: Cannot read"),
        shell.err());
    assertEquals(List.of("a good file.tif", "z.tif"), Shell.namesIn(output));
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    byte[] before = Files.readAllBytes(input);
    Path link = Files.createSymbolicLink(output.resolve("link.tif"), input);
    Shell.run("denoise", input, input).isRefused("is the input");
    Shell.run("denoise", input, link).isRefused("is the input");
    Shell.run("denoise", input, output.resolve("x.tif"), "--weightsum", input)
        .isRefused("is the input");
    Shell.run("denoise", input.getParent(), input.getParent()).isRefused("is the input");
    Shell.run("denoise", input, output.resolve("x.tif"), "--weightsum", output.resolve("x.tif"))
        .isRefused("two results");
    assertArrayEquals(before, Files.readAllBytes(input));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.3, 0.85})
  void aTruncatedFileLeavesAnEarlierResultAlone(double share) throws IOException {
    byte[] whole = Files.readAllBytes(input);
    Files.write(input, Arrays.copyOf(whole, (int) (share * whole.length)));
    Path earlier = Files.writeString(output.resolve("x.tif"), "earlier");
    Shell.run("denoise", input, earlier).isRefused("Cannot read");
    assertEquals("earlier", Files.readString(earlier));
    assertEquals(List.of("x.tif"), Shell.namesIn(output));
  }

  @Test
  void streamedAndFinishedResultsAreDeliveredTogether() throws IOException {
    Shell.run(
            "denoise",
            input,
            output.resolve("x.tif"),
            "--steps",
            output.resolve("steps.tif"),
            "--stepsums",
            output.resolve("sums.tif"))
        .succeeds();
    assertEquals(List.of("steps.tif", "sums.tif", "x.tif"), Shell.namesIn(output));
  }

  @Test
  void anAbsurdHeaderIsRefused() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(input));
    // The values of the second and third entries: width and height.
    bytes
        .order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
        .putInt(30, 2_000_000)
        .putInt(42, 2_000_000);
    Files.write(input, bytes.array());
    Shell.run("denoise", input, output.resolve("x.tif")).isRefused("claims 2000000x2000000 pixels");
  }

  @Test
  void aPlaceThatCannotBeWrittenIsNamed() throws IOException {
    Shell.run("denoise", input, output.resolve("missing/x.tif")).isRefused("does not exist");
    Shell.run("denoise", input, output.resolve("x.jpg")).isRefused("end the name in .tif");
    Shell.run("denoise", input, output).isRefused("is a folder");
    Shell.run("denoise", input, output.resolve("x.tif"), "--steps", output.resolve("s.png"))
        .isRefused("end the name in .tif");
    Shell.run("weights", input, output.resolve("x.tif"), "--at 3,3 --plot", output.resolve("p.png"))
        .isRefused("--plot has no result");
    Shell.run(
            "denoise",
            input,
            output.resolve("x.tif"),
            "--uncertainty",
            output.resolve("missing/x.tif"))
        .isRefused("does not exist");
    assertEquals(List.of(), Shell.namesIn(output));
  }

  @Test
  void resultsThatFitOnlyOneAtATimeAreRefusedTogether() {
    int rows = (int) (0.6 * output.toFile().getUsableSpace() / Float.BYTES / (1 << 20));
    ImageDescription large = ImageDescription.of("large", PixelType.FLOAT32, 1 << 20, rows);
    try (ResultFiles files =
        new ResultFiles(
            Map.of("result", output.resolve("a.tif"), "weightsum", output.resolve("b.ome.tif")),
            Set.of(),
            FileOptions.NONE.formats(),
            FileOptions.NONE.rules())) {
      files.open("result", large);
      assertThrows(UncheckedIOException.class, () -> files.open("weightsum", large));
    }
  }

  @Test
  void aResultLargerThanTheDiskIsRefusedBeforeAnyWork() throws IOException {
    ImageDescription huge =
        ImageDescription.of("huge", PixelType.FLOAT32, 1 << 20, 1 << 20)
            .withPlanes(Channel.defaults(1, 0), ChannelDisplay.SHARED, 1000, 1);
    String message =
        assertThrows(
                UncheckedIOException.class,
                () -> {
                  try (PendingFile file = PendingFile.beside(output.resolve("x.tif"))) {
                    new ImageJTiffWriter(huge, file);
                  }
                })
            .getMessage();
    assertTrue(message.contains("it needs") && message.contains("free"), message);
    assertEquals(List.of(), Shell.namesIn(output));
  }

  @Test
  void aFileThatIsNoResultIsKeptAsABackup() throws IOException {
    Path second = output.resolve("b.tif");
    for (String backup : List.of("b.tif.backup", "b.tif.backup-2")) {
      Files.copy(input, second, StandardCopyOption.REPLACE_EXISTING);
      assertTrue(
          Shell.run("denoise", input, second)
              .succeeds()
              .err()
              .contains("kept as " + output.resolve(backup)));
      assertEquals(-1, Files.mismatch(input, output.resolve(backup)));
    }
    Files.copy(input, second, StandardCopyOption.REPLACE_EXISTING);
    Shell.run("denoise", input, second, "--overwrite").succeeds();
    assertNotEquals(-1, Files.mismatch(input, second));
    assertEquals(List.of("b.tif", "b.tif.backup", "b.tif.backup-2"), Shell.namesIn(output));
  }

  @Test
  void ourOwnResultsAndEmptyFilesAreReplaced() throws IOException {
    try (Stream<Path> stored = Files.list(Images.resource("release"))) {
      Files.copy(
          stored
              .filter(
                  file ->
                      file.toString().endsWith(".tif")
                          && InputFormats.signature(file).contains("version: 0.1.0"))
              .findFirst()
              .orElseThrow(),
          output.resolve("a.tif"));
    }
    Files.createFile(output.resolve("b.ome.tif"));
    for (int run = 0; run < 2; run++) {
      Shell.run(
              "denoise", input, output.resolve("a.tif"), "--residual", output.resolve("b.ome.tif"))
          .succeeds();
      Shell.run("weights", input, output.resolve("c.tif"), "--at 3,3").succeeds();
      Shell.run("noise", input, "--plot", output.resolve("d.png")).succeeds();
    }
    assertEquals(List.of("a.tif", "b.ome.tif", "c.tif", "d.png"), Shell.namesIn(output));
  }

  @Test
  void twoResultsMayNotMeetThroughALink() throws IOException {
    Path linkedFolder = Files.createSymbolicLink(folder.resolve("same"), output);
    Path danglingLink = Files.createSymbolicLink(folder.resolve("y.tif"), Path.of("out/x.tif"));
    for (Path other : List.of(linkedFolder.resolve("x.tif"), danglingLink)) {
      Shell.run("denoise", input, output.resolve("x.tif"), "--weightsum", other)
          .isRefused("two results");
    }
    Shell.run("denoise", input.getParent(), output, "--weightsum", linkedFolder)
        .isRefused("two results");
    assertEquals(List.of(), Shell.namesIn(output));
  }

  @Test
  void twoRunsInImageJDoNotShareAScratchFile() throws IOException {
    ImageDescription large =
        ImageDescription.of("large", PixelType.FLOAT32, 1 << 13, 1 << 13)
            .withPlanes(
                Channel.defaults(1, 0),
                ChannelDisplay.SHARED,
                (int) (Runtime.getRuntime().maxMemory() >> 29) + 2,
                1);
    assumeTrue(
        output.toFile().getUsableSpace() > 3 * ImagePlusWriter.bytes(large), "too little disk");
    try (CollectedResults first = new CollectedResults(new ImageJMonitor(), output);
        CollectedResults second = new CollectedResults(new ImageJMonitor(), output)) {
      first.stream("result", large);
      second.stream("result", large);
      assertEquals(
          List.of("large-1.tif", "large.tif"),
          Shell.namesIn(output).stream().filter(name -> name.endsWith(".tif")).toList());
    }
    assertEquals(List.of(), Shell.namesIn(output));
  }
}
