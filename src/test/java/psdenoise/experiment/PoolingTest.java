package psdenoise.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import psdenoise.Scene;
import psdenoise.cli.Shell;

/** The noise of a folder, pooled into a profile. */
@Tag("slow")
class PoolingTest {
  @TempDir Path folder;
  private Path raw;
  private Path profile;

  @BeforeEach
  void makeFolder() throws IOException {
    raw = Files.createDirectory(folder.resolve("raw"));
    profile = folder.resolve("profile.txt");
  }

  @ParameterizedTest
  @EnumSource(names = {"BEADS", "NUCLEI"})
  void twelveDimImagesAndDarkFramesGiveTheCamera(Scene scene) throws IOException {
    for (int index = 0; index < 12; index++) {
      save(index, Camera.expose(scene, 160, 4 + 36 * index / 11.0, index, 2, 16));
    }
    save(12, Camera.expose(scene, 160, 4, 12, 4, 16));
    String said = Shell.run("noise", raw, "--save", profile).succeeds().err();
    assertEquals(List.of("12.tif, channel 1"), found("Warning for (.*?):", said));
    assertGains();

    ImagePlus frames = Camera.dark(64, 10);
    frames.getProcessor().set(5, 5, 4000);
    Path dark = Camera.save(frames, folder.resolve("dark.tif"));
    Shell.run("noise", raw, "--save", profile, "--dark", dark).succeeds();
    assertGains();
    for (int channel = 0; channel < 2; channel++) {
      assertEquals(Camera.OFFSET, saved("offset", channel), 0.5);
      assertEquals(Camera.READ_NOISE, saved("readnoise", channel), 0.05 * Camera.READ_NOISE);
    }
    assertTrue(Files.exists(folder.resolve("profile.txt.backup")), "the earlier profile is kept");
  }

  @Test
  void evenImagesTellTheGainOnlyTogether() throws IOException {
    for (int index = 0; index < 4; index++) {
      ImagePlus even = Camera.expose(Scene.SHAPES, 400, 400 * (index + 1), index, 2);
      even.setRoi(220, 0, 180, 120);
      save(index, even.crop());
    }
    Shell.run("noise", raw, "--save", profile).succeeds();
    assertEquals(2, saved("gain", 0), 0.1);
  }

  @Test
  void smallAndEmptyImagesAreNotCalledUnlikeByChance() {
    for (int index = 0; index < 150; index++) {
      save(index, Camera.expose(Scene.BEADS, 40, 20, index, 2));
    }
    ImagePlus empty = IJ.createImage("empty", 64, 64, 1, 32);
    empty.getProcessor().set(Double.NaN);
    save(150, empty);
    String said = Shell.run("noise", raw, "--save", profile).succeeds().err();
    assertEquals(List.of(), found("(Warning for .*)", said));
  }

  @Test
  void darkFramesAloneShowTheirOffset() {
    Path dark = Camera.save(Camera.dark(64, 10), folder.resolve("dark.tif"));
    String printed = Shell.run("noise", dark).succeeds().out();
    assertEquals(100, Double.parseDouble(found("(?m)^offset=(.*)", printed).get(0)), 0.5);
    assertTrue(printed.contains("only if no light fell on it"), printed);
  }

  @Test
  void framesThatAreNotDarkAndImagesOfOtherChannelsAreNamed() throws IOException {
    save(0, Camera.expose(Scene.NUCLEI, 96, 20, 0, 2));
    save(1, Camera.expose(Scene.NUCLEI, 96, 20, 1, 2));
    Path two = save(2, Camera.expose(Scene.NUCLEI, 96, 20, 2, 2, 2));
    Path lit = Camera.save(Camera.dark(64, 3), folder.resolve("lit.tif"));
    assertFalse(Shell.run("noise", two, "--dark", lit).succeeds().err().contains("Warning"));
    ImagePlus brighter = Camera.dark(64, 1);
    brighter.getProcessor().add(50);
    String said =
        Shell.run("noise", raw, "--save", profile, "--dark", Camera.save(brighter, lit))
            .succeeds()
            .err();
    assertTrue(said.contains("take them without light"), said);
    assertTrue(said.contains("2.tif: It has other channels than most images"), said);
    Shell.run("noise", raw.resolve("0.tif"), "--dark", two).isRefused("has 2 channels");
    Shell.run("noise", raw, "--dark", lit, "--sigma 2").isRefused("belongs to family=camera");
    Shell.run("noise", raw, "--save", two).isRefused("is there already and is no profile");
  }

  private Path save(int index, ImagePlus image) {
    return Camera.save(image, raw.resolve(index + ".tif"));
  }

  private void assertGains() throws IOException {
    assertEquals(2, saved("gain", 0), 0.05 * 2);
    assertEquals(16, saved("gain", 1), 0.05 * 16);
  }

  private double saved(String key, int channel) throws IOException {
    return Double.parseDouble(
        found("(?m)^" + key + "=(.*)", Files.readString(profile)).get(channel));
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
