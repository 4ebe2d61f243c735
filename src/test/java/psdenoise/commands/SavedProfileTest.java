package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Scene;
import psdenoise.commands.support.Option;
import psdenoise.experiment.Camera;
import psdenoise.experiment.Profile;
import psdenoise.imagej.SourceImage;

/** The profiles that a dialog saves. */
class SavedProfileTest {
  @TempDir Path folder;

  @Test
  void eachChannelIsMeasuredOnceAndThenKept() {
    Path first = save("first.txt", Map.of("purpose", "measure"), 2, 8);
    Profile measured = Profiles.read(first);
    assertEquals(2, Double.parseDouble(measured.noiseOf(0, Map.of()).get("gain")), 0.2);
    assertEquals(8, Double.parseDouble(measured.noiseOf(1, Map.of()).get("gain")), 0.8);
    Map<String, String> changed =
        Map.of("profile", first.toString(), "purpose", "view", "strength", "2");
    Profile again = Profiles.read(save("second.txt", changed, 5, 5));
    assertEquals(Map.of("strength", "2"), again.options());
    assertEquals(measured.noiseOf(1, Map.of()), again.noiseOf(1, Map.of()));
  }

  @Test
  void theClassicMethodKeepsItsGaussianNoise() {
    Map<String, String> noise =
        Profiles.read(save("p.txt", Map.of("method", "classic"), 2)).noiseOf(0, Map.of());
    assertEquals("gaussian", noise.get("family"));
    assertTrue(Double.parseDouble(noise.get("sigma")) > Camera.READ_NOISE, noise.toString());
  }

  private Path save(String name, Map<String, String> options, double... gains) {
    Denoise command = Option.create(Denoise.class, options);
    command.setSource(SourceImage.of(Camera.expose(Scene.RAMPS, 192, 40, 1, gains)));
    Profiles.save(command, folder.resolve(name), note -> {});
    return folder.resolve(name);
  }
}
