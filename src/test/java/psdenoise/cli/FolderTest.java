package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;

class FolderTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void makeFolder() throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
  }

  @Test
  void whatIsSkippedIsNamedWithTheReason() throws IOException {
    save("a.tif", 1);
    save("day 2/b.tif", 2);
    for (String name : List.of("notes.txt", ".hidden.tif", "c.nd2", "d.LIF")) {
      Files.writeString(in.resolve(name), "other");
    }
    String printed = Shell.run("denoise", in, out).succeeds().err();
    for (String line :
        List.of(
            "notes.txt: not named as TIFF",
            ".hidden.tif: hidden",
            "c.nd2: Nikon ND2 is read through Bio-Formats",
            "d.LIF: Leica LIF",
            "day 2: folders are taken only with the option recursive")) {
      assertTrue(printed.contains("Skipped " + line), printed);
    }
    assertEquals(List.of("a.tif"), Shell.namesIn(out));
    Shell.run("noise", in.resolve("c.nd2"))
        .isRefused("give --bioformats the folder of a Fiji, or the bioformats_package.jar");
  }

  @Test
  void foldersAreMirroredWithoutEnteringTheResultsOrALoop() throws IOException {
    save("a.tif", 1);
    save("day 2/a.tif", 2);
    Files.createSymbolicLink(in.resolve("day 2/up"), in);
    for (int run = 0; run < 2; run++) {
      Shell.run("denoise", in, in.resolve("results"), "--recursive --format ome-tiff").succeeds();
    }
    assertEquals(List.of("a.ome.tif", "day 2"), Shell.namesIn(in.resolve("results")));
    assertEquals(2, valueOf(in.resolve("results/day 2/a.ome.tif")));
  }

  @Test
  void aPngDoesNotDisplaceTheTiffOfItsName() throws IOException {
    save("a.png", 1);
    save("a.tif", 2);
    Shell.run("denoise", in, out).succeeds();
    assertEquals(
        List.of(1f, 2f), List.of(valueOf(out.resolve("a-png.tif")), valueOf(out.resolve("a.tif"))));
  }

  @Test
  void earlierResultsBelowTheFolderAreNoInputs() throws IOException {
    save("a.tif", 1);
    for (String format : List.of("tiff", "ome-tiff", "ome-zarr")) {
      Shell.run("denoise", in, in.resolve(format), "--format", format).succeeds();
    }
    Files.writeString(in.resolve("ome-zarr/a.ome.zarr/cells.csv"), "added later");
    String said = Shell.run("denoise", in, out, "--recursive").succeeds().err();
    assertTrue(said.contains("tiff/a.tif: an earlier result of PS Denoise"), said);
    assertEquals(List.of("a.tif"), Shell.namesIn(out));
  }

  @ParameterizedTest
  @CsvSource({"z,12,1", "t,1,12"})
  void aSequenceIsInNaturalOrder(String axis, int slices, int frames) throws IOException {
    for (int plane = 1; plane <= 12; plane++) {
      save("cell3_" + plane + ".tif", plane);
    }
    // The second run finds the first one's result among the planes.
    for (int run = 0; run < 2; run++) {
      String printed =
          Shell.run("denoise", in, in.resolve("all.tif"), FormatsTest.KEEP, "--sequence", axis)
              .succeeds()
              .err();
      assertFalse(printed.contains("check that"), printed);
    }
    ImagePlus result = IJ.openImage(in.resolve("all.tif").toString());
    assertEquals(List.of(slices, frames), List.of(result.getNSlices(), result.getNFrames()));
    for (int plane = 1; plane <= 12; plane++) {
      assertEquals(plane, result.getStack().getVoxel(2, 2, plane - 1), 0.01);
      assertEquals("cell3_" + plane + ".tif", result.getStack().getSliceLabel(plane));
    }
  }

  @Test
  void aDoubtfulSequenceIsWarnedOfOrRefused() throws IOException {
    for (String name : List.of("c1_z1.tif", "c1_z2.tif", "c1_z4.tif")) {
      save(name, 1);
    }
    assertTrue(
        Shell.run("noise", in, "--sequence z")
            .succeeds()
            .err()
            .contains("not evenly spaced up to c1_z4.tif"));
    save("c2_z1.tif", 1);
    assertTrue(
        Shell.run("noise", in, "--sequence z").succeeds().err().contains("more than one number"));
    IJ.saveAsTiff(Commands.hyperstack(16, 1, 1, 1), in.resolve("other.tif").toString());
    Shell.run("noise", in, "--sequence z").isRefused("other.tif differs from c1_z1.tif");
  }

  private void save(String name, int value) throws IOException {
    ByteProcessor pixels = new ByteProcessor(12, 10);
    pixels.set(value);
    Files.createDirectories(in.resolve(name).getParent());
    if (name.endsWith(".png")) {
      ImageIO.write(pixels.getBufferedImage(), "png", in.resolve(name).toFile());
    } else {
      IJ.saveAsTiff(new ImagePlus(name, pixels), in.resolve(name).toString());
    }
  }

  private static float valueOf(Path file) {
    return OmeTiffTest.opened(file).getProcessor().getf(2, 2);
  }
}
