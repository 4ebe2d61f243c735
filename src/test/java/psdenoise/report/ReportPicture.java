package psdenoise.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import psdenoise.Scene;
import psdenoise.cli.Shell;
import psdenoise.experiment.Camera;

/** Takes the manual's picture of a report. Its arguments are a scratch folder and the picture. */
public final class ReportPicture {
  private ReportPicture() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Path.of(arguments[0]);
    Path raw = Files.createDirectory(folder.resolve("raw"));
    for (int index = 0; index < 6; index++) {
      String name = (index < 3 ? "control-" : "treated-") + (index % 3 + 1) + ".tif";
      Camera.save(
          Camera.expose(Scene.NUCLEI, 256, 40, index, index == 4 ? 4 : 2), raw.resolve(name));
    }
    Path page = folder.resolve("report.html");
    Shell.run("denoise", raw, folder.resolve("denoised"), "--report", page);
    Browser.onPath(folder)
        .orElseThrow(() -> new IllegalStateException("There is no chromium on the PATH."))
        .open(page, "--screenshot=" + arguments[1], "--window-size=980,1720", "--hide-scrollbars");
  }
}
