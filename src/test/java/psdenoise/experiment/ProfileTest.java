package psdenoise.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.module.ModuleException;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.Scene;
import psdenoise.cli.Shell;
import psdenoise.cli.Stores;
import psdenoise.commands.Denoise;

class ProfileTest {
  private static final Path STORED = Images.resource("release/profile-1.txt");

  @TempDir Path folder;
  private ImagePlus image;
  private Path input;
  private Path result;

  @BeforeEach
  void saveInput() {
    image = named(Camera.expose(Scene.NUCLEI, 80, 30, 1, 2, 16), "DAPI", "GFP");
    input = Camera.save(image, folder.resolve("in.tif"));
    result = folder.resolve("out.tif");
  }

  @Test
  void eachChannelGetsItsOwnModelFromEveryHost() throws ModuleException {
    assertFalse(denoise(STORED, "").err().contains("profile"));
    for (int channel = 0; channel < 2; channel++) {
      Path alone = folder.resolve("alone.tif");
      String options = "--purpose measure --hmax 4 --offset 100 --readnoise 3 --gain";
      Shell.run("denoise", input, alone, options, channel == 0 ? 2 : 16).succeeds();
      assertArrayEquals(Stores.values(alone, channel), Stores.values(result, channel));
    }
    float[] expected = Images.flat(IJ.openImage(result.toString()));
    assertArrayEquals(expected, Images.flat(Commands.denoise(image, "profile=" + STORED)));
    Module command = new CommandInfo(Denoise.class).createModule();
    command.setInput("image", image);
    command.setInput("profile", STORED.toString());
    command.run();
    assertArrayEquals(expected, Images.flat((ImagePlus) command.getOutput("result")));
    Shell.run("denoise", input, folder.resolve("out.zarr"), "--profile", STORED).succeeds();
    assertArrayEquals(
        Stores.values(result, 1), Stores.values(folder.resolve("out.zarr"), 1), 0.01f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --purpose view   | gain=16 offset=100 readnoise=3 .*hmax=4 .*purpose=view
          --readnoise 4    | gain=16 offset=100 readnoise=4 .*purpose=measure
          --sigma 50       | family=gaussian sigma=50 .*purpose=measure
          --method classic | method=classic family=camera gain=16 .*hmax=4
          """)
  void optionsThatAreGivenWin(String given, String used) {
    denoise(STORED, given);
    String info = IJ.openImage(result.toString()).getInfoProperty();
    assertTrue(info.matches("(?s).*Denoise channel 2: [^\n]*" + used + ".*"), info);
    assertTrue(info.contains("PS Denoise profile: profile-1.txt"), info);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void whatAnEditorDoesChangesNothing(String encoding) throws IOException {
    denoise(STORED, "--skip-existing");
    String text =
        (encoding.startsWith("UTF") ? "\ufeff" : "")
            + Files.readString(STORED)
                .replaceFirst("#.*\n", "")
                .toUpperCase(Locale.ROOT)
                .replace("=", " =\t")
                .replace("\n", "\u00a0 # \u00b5m\r\n\r\n");
    Path edited = Files.writeString(folder.resolve("edited.txt"), text, Charset.forName(encoding));
    assertTrue(denoise(edited, "--skip-existing").err().contains("Skipped"));
    assertFalse(denoise(edited, "").err().contains("is named"));
    assertTrue(
        denoise(edited("gain=16", "gain=15"), "--skip-existing").err().contains("other options"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          version=1          | version=2        | line 2: This release reads only version=1
          version=1          | ''               | is no profile
          hmax=4             | hmx=4            | line 6: A profile has no option 'hmx'
          hmax=4             | hmax 4           | line 6: 'hmax 4' cannot be read
          hmax=4             | hmax=-4          | line 6: hmax
          hmax=4             | hmax=4 lambda=2  | line 6: hmax needs one value
          hmax=4             | purpose=view     | line 6: purpose is also on line 5
          hmax=4             | memory=triangle  | line 6: memory
          hmax=4             | method=classic   | line 5: purpose
          hmax=4             | report=a.html    | line 6: A profile has no option
          gain=16            | gain=1,6         | line 16: gain=1,6 is not one number
          gain=16            | sigma=1          | line 16:
          gain=16            | strength=2       | line 16: strength holds for all channels
          [channel 2: GFP]   | [channel 3]      | line 14: [channel 2] must come next
          """)
  void aMistakeIsRefusedWithItsLine(String old, String mistake, String cause) throws IOException {
    Shell.run("denoise", input, result, "--profile", edited(old, mistake)).isRefused(cause);
  }

  @Test
  void anImageThatDoesNotFitIsNamed() {
    Camera.save(named(Camera.expose(Scene.NUCLEI, 80, 30, 1, 4, 16), "DAPI", "RFP"), input);
    List<String> warnings =
        denoise(STORED, "").err().lines().filter(line -> line.contains("profile")).toList();
    assertEquals(2, warnings.size(), warnings.toString());
    assertTrue(
        warnings.get(0).matches(".*channel 1: The noise measures 1.[34] times.*"), warnings.get(0));
    assertTrue(
        warnings.get(1).contains("channel 2: This channel is named RFP, and in the profile GFP"));
    Camera.save(Camera.expose(Scene.NUCLEI, 80, 30, 1, 2), input);
    Shell.run("denoise", input, result, "--profile", STORED).isRefused("is for 2 channels");
  }

  @Test
  void aGainForEachChannelPointsToProfiles() {
    Shell.run("denoise", input, result, "--gain 2,16").isRefused("into a profile");
  }

  @Test
  void aStoredProfileIsWrittenAgainAsItWas() throws IOException {
    Path again = folder.resolve("again.txt");
    Shell.run("noise", input, "--profile", STORED, "--save", again).succeeds();
    assertEquals(Files.readString(STORED), Files.readString(again));
  }

  private static ImagePlus named(ImagePlus image, String... names) {
    for (int channel = 0; channel < names.length; channel++) {
      image.getStack().setSliceLabel(names[channel], channel + 1);
    }
    return image;
  }

  private Path edited(String old, String replacement) throws IOException {
    return Files.writeString(
        folder.resolve("edited.txt"), Files.readString(STORED).replace(old, replacement));
  }

  private Shell denoise(Path profile, String options) {
    return Shell.run("denoise", input, result, "--profile", profile, options).succeeds();
  }
}
