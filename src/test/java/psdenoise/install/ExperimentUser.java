package psdenoise.install;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Label;
import java.awt.Rectangle;
import java.awt.Window;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Takes an experiment through the dialogs inside an installed ImageJ, and prints what it saw. */
public final class ExperimentUser {
  /** Its name needs brackets in a macro, and has a backslash as the paths of Windows do. */
  private static final File PROFILE = new File("my lab\\new.txt").getAbsoluteFile();

  private ExperimentUser() {}

  public static void main(String[] arguments) {
    try {
      new ij.ImageJ(ij.ImageJ.STANDALONE);
      Files.createDirectories(PROFILE.toPath().getParent());
      IJ.run("PS Sample Image");
      IJ.getImage().setRoi(64, 64, 160, 160);
      IJ.run("Crop");
      new Recorder();
      saveProfile();
      loadAndOverrule();
      measureWithTheResultInFront();
      denoiseFolder();
    } catch (Exception e) {
      e.printStackTrace();
    }
    System.exit(0);
  }

  private static void saveProfile() throws Exception {
    GenericDialog dialog = Desktop.open("PS Denoise...");
    Window help = Desktop.help(dialog);
    System.out.println("help fits=" + (help.getHeight() <= 768));
    EventQueue.invokeAndWait(help::dispose);
    Desktop.choose(dialog, "purpose", "measure");
    Desktop.type(dialog, "strength", "2");
    Desktop.chooseFile(dialog, "profile Save...", PROFILE);
    Desktop.until(() -> origin(dialog).contains("gives the noise of 1 channel"));
    System.out.println("saved=" + Files.readAllLines(PROFILE.toPath()));
    Desktop.press(dialog, "profile Drop");
    Desktop.until(() -> origin(dialog).contains("No profile"));
    Desktop.cancel(dialog);
  }

  /** A value that is the default must be recorded if the profile has another. */
  private static void loadAndOverrule() throws Exception {
    GenericDialog dialog = Desktop.open("PS Denoise...");
    Desktop.chooseFile(dialog, "profile Browse...", PROFILE);
    Choice purpose = Desktop.part(dialog, "purpose", Choice.class);
    Desktop.until(() -> purpose.getSelectedItem().equals("measure"));
    Desktop.type(dialog, "strength", "1");
    Desktop.accept(dialog);
    String recorded = lastRecorded("PS Denoise...");
    System.out.println(recorded.replaceFirst("profile=\\[.*]", "PROFILE"));
    IJ.runMacro("selectImage('cells');" + recorded);
    System.out.println("replays=" + samePixels(Desktop.image("cells-denoised-1")));
  }

  private static void measureWithTheResultInFront() throws Exception {
    Roi region = new Roi(20, 30, 10, 12);
    new RoiManager().addRoi(region);
    Desktop.select(Desktop.image("cells-denoised"));
    Desktop.accept(Desktop.open("PS Measure Regions..."));
    ImagePlus raw = Desktop.image("cells");
    raw.setRoi(region);
    double mean = ResultsTable.getResultsTable("PS Measure Regions").getValue("mean", 0);
    System.out.println("raw mean=" + (Math.abs(mean - raw.getStatistics().mean) < 1e-6));
    raw.deleteRoi();
    Desktop.select(raw);
    Desktop.accept(Desktop.open("PS Estimate Noise..."));
    Rectangle plot = Desktop.image("cells-noise").getWindow().getBounds();
    Frame table = Desktop.frame("PS Estimate Noise");
    // A window's bounds follow the X server's events with a delay.
    Desktop.until(() -> !table.getBounds().intersects(plot));
    System.out.println("the table leaves the plot free");
  }

  private static void denoiseFolder() throws Exception {
    Path raw = Files.createDirectory(Path.of("raw").toAbsolutePath());
    IJ.saveAsTiff(Desktop.image("cells").duplicate(), raw.resolve("a.tif").toString());
    Files.writeString(raw.resolve("b.png"), "no image");
    GenericDialog dialog = Desktop.open("PS Denoise Folder...");
    System.out.println("folder fits=" + (dialog.getWidth() <= 1280 && dialog.getHeight() <= 700));
    Desktop.chooseFile(dialog, "in Browse...", raw.toFile());
    Desktop.type(dialog, "out", "clicked");
    Desktop.type(dialog, "profile", PROFILE.getPath());
    Desktop.until(() -> origin(dialog).contains("gives the noise"));
    Desktop.type(dialog, "strength", "1");
    Desktop.accept(dialog);
    ResultsTable files = ResultsTable.getResultsTable("PS Denoise Folder: files");
    System.out.println(
        "first=" + files.getStringValue("file", 0) + " " + files.getStringValue("status", 0));
    IJ.runMacro(lastRecorded("PS Denoise Folder...").replace("out=clicked", "out=replayed"));
    System.out.println(
        "folder="
            + Stream.of("clicked/a.tif", "replayed/a.tif")
                .map(name -> samePixels(IJ.openImage(new File(name).getAbsolutePath())))
                .toList());
  }

  private static String origin(GenericDialog dialog) {
    return Desktop.part(dialog, "profile origin", Label.class).getText();
  }

  private static String lastRecorded(String entry) throws InterruptedException {
    return Desktop.await(
        () ->
            Recorder.getInstance()
                .getText()
                .lines()
                .filter(line -> line.contains(entry))
                .reduce((a, b) -> b));
  }

  private static boolean samePixels(ImagePlus image) {
    return Arrays.equals(
        (float[]) WindowManager.getImage("cells-denoised").getProcessor().getPixels(),
        (float[]) image.getProcessor().getPixels());
  }
}
