package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;

/** Only a whole result of this input with these options is skipped. */
class SkipExistingTest {
  private static final String OPTIONS = "--method classic --sigma 1 --hmax 2 --skip-existing";

  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void saveInput() {
    input = Stores.save(Images.noisyEdge(1, 30, 20, 3), 1, folder.resolve("in.tif"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.ome.tif", "out.zarr --block 16,8,2"})
  void otherOptionsAndOtherPixelsAreToldAndNothingIsLost(String out) {
    Path result = folder.resolve(out.split(" ")[0]);
    denoise(out, "");
    float[] first = Stores.values(result, 0);
    assertSays("Skipped, as " + result + " is done", denoise(out, "--threads 1"));
    assertSays("was made with other options", denoise(out, "--lambda 3"));
    assertArrayEquals(first, Stores.values(Path.of(result + ".backup"), 0));
    assertSays("Skipped", denoise(out, "--lambda 3"));

    Stores.save(Images.noisyEdge(2, 30, 20, 3), 1, input);
    assertSays("was made from another image", denoise(out, "--lambda 3"));
    Stores.save(Images.noisyEdge(2, 30, 20, 3), 2, input);
    assertSays("was made from another image", denoise(out, "--lambda 3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.ome.tif"})
  void aFileThatIsCutShortIsMadeAgain(String out) throws IOException {
    Path result = folder.resolve(out);
    denoise(out, "");
    byte[] whole = Files.readAllBytes(result);
    for (int length : List.of(100, whole.length / 2, whole.length - 200, whole.length - 10)) {
      Files.write(result, Arrays.copyOf(whole, length));
      assertSays("is cut short", denoise(out, ""));
      assertEquals(whole.length, Files.size(result));
    }
  }

  @Test
  void aStoreThatHasLostAChunkIsMadeAgain() throws IOException {
    denoise("out.zarr", "--block 16,8,2");
    Files.delete(folder.resolve("out.zarr/0/0/1/1"));
    assertSays("is cut short", denoise("out.zarr", "--block 16,8,2"));
    assertTrue(Files.exists(folder.resolve("out.zarr/0/0/1/1")));
  }

  @Test
  void aMissingMapAnotherFormatAndAStrangeFileAreNamed() throws IOException {
    Path sums = folder.resolve("sums.tif");
    denoise("out.tif", "");
    assertSays(sums + " is missing", denoise("out.tif", "--weightsum " + sums));
    assertSays("is in another format", denoise("out.tif", "--format ome-tiff"));
    assertSays("was made with other options", denoise("sums.tif", ""));
    Files.copy(input, folder.resolve("raw.tif"));
    assertSays("is no result of PS Denoise", denoise("raw.tif", ""));
    Files.copy(Images.resource("release/format-1-auto.tif"), folder.resolve("old.tif"));
    assertSays("by an earlier version", denoise("old.tif", ""));
  }

  @Test
  void aPictureIsSkippedLikeAnImage() {
    Object[] words = {"weights", input, folder.resolve("out.png"), OPTIONS, "--at", "3,3,0"};
    Shell.run(words).succeeds();
    assertSays("Skipped", Shell.run(words).succeeds());
    words[words.length - 1] = "4,4,0";
    assertSays("other options", Shell.run(words).succeeds());
  }

  @Test
  void aNewTiffDoesNotPassForThePngOfItsName() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path out = folder.resolve("out");
    ImageIO.write(flat(1).getBufferedImage(), "png", in.resolve("a.png").toFile());
    Shell.run("denoise", in, out, OPTIONS).succeeds();
    IJ.saveAsTiff(flat(2), in.resolve("a.tif").toString());
    assertSays("was made from another image", Shell.run("denoise", in, out, OPTIONS).succeeds());
    assertEquals(2, Stores.values(out.resolve("a.tif"), 0)[0], 1e-4);
    assertEquals(1, Stores.values(out.resolve("a-png.tif"), 0)[0], 1e-4);
  }

  private static ImagePlus flat(int value) {
    ByteProcessor plane = new ByteProcessor(20, 20);
    plane.add(value);
    return new ImagePlus("a", plane);
  }

  private Shell denoise(String out, String options) {
    return Shell.run("denoise", input, folder + "/" + out, OPTIONS, options).succeeds();
  }

  private static void assertSays(String words, Shell shell) {
    assertTrue(shell.err().contains(words), shell.err());
  }
}
