package psdenoise.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.imagej.patcher.LegacyEnvironment;

/** Runs a macro file as headless Fiji does. */
public final class HeadlessImageJ {
  private HeadlessImageJ() {}

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    LegacyEnvironment imageJ = new LegacyEnvironment(null, true);
    imageJ.addPluginClasspath(new File(System.getProperty("plugins.dir"), "plugins"));
    imageJ.runMacro(Files.readString(Path.of(arguments[0])), "");
    System.exit(0);
  }
}
