package psdenoise.bench;

import ij.IJ;
import psdenoise.script.PSDenoise;

/** Takes a TIFF through the plugin's defaults, and saves the result. It also compiles as Java 8. */
public final class PluginRun {
  private PluginRun() {}

  public static void main(String[] arguments) {
    IJ.saveAsTiff(PSDenoise.run(IJ.openImage(arguments[0]), ""), arguments[1]);
    // ImageJ leaves threads running.
    System.exit(0);
  }
}
