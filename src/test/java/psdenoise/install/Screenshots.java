package psdenoise.install;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.swing.SwingUtilities;

/** Takes the manual's pictures inside an installed ImageJ. The argument is their folder. */
public final class Screenshots {
  /** The time that a window gets to paint itself. */
  private static final int PAINT_MILLISECONDS = 800;

  private final Path folder;

  private Screenshots(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] arguments) {
    try {
      new ij.ImageJ(ij.ImageJ.STANDALONE);
      new Screenshots(Path.of(arguments[0])).walk();
    } catch (Exception e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  private void walk()
      throws InterruptedException, InvocationTargetException, AWTException, IOException {
    IJ.run("PS Sample Image");
    ImagePlus cells = Desktop.image("cells");
    GenericDialog dialog = Desktop.open("PS Denoise...");
    Desktop.awaitPreview(dialog);
    save("dialog", picture(dialog));
    Desktop.tick(dialog, "residual");
    Desktop.accept(dialog);
    save(
        "before-after",
        cells.getBufferedImage(),
        Desktop.image("cells-denoised").getBufferedImage());
    save("residual", picture(Desktop.image("cells-residual").getWindow()));

    Desktop.select(cells);
    Desktop.accept(Desktop.open("PS Estimate Noise..."));
    save("noise", picture(Desktop.image("cells-noise").getCanvas()));

    Desktop.select(cells);
    Desktop.accept(Desktop.open("PS Step Function..."));
    save("step-function", picture(Desktop.image("cells-stepfunction").getWindow()));

    Desktop.select(cells);
    Desktop.accept(Desktop.open("PS Weights..."));
    save("weights", weightsAt(cells, 105, 130), weightsAt(cells, 255, 130));

    saveFolderDialog(cells);
  }

  /** With an experiment in the current folder, whose profile the image's dialog saves. */
  private void saveFolderDialog(ImagePlus cells)
      throws InterruptedException, InvocationTargetException, AWTException, IOException {
    Files.createDirectories(Path.of("experiment/raw"));
    Desktop.select(cells);
    GenericDialog dialog = Desktop.open("PS Denoise...");
    File profile = new File("experiment/profile.txt");
    Desktop.chooseFile(dialog, "profile Save...", profile.getAbsoluteFile());
    Desktop.until(profile::exists);
    Desktop.cancel(dialog);
    dialog = Desktop.open("PS Denoise Folder...");
    Desktop.type(dialog, "in", "experiment/raw");
    Desktop.type(dialog, "out", "experiment/denoised");
    Desktop.type(dialog, "profile", profile.getPath());
    save("folder", picture(dialog));
  }

  private static BufferedImage weightsAt(ImagePlus image, int x, int y)
      throws InterruptedException, AWTException {
    Desktop.click(image, x, y);
    Desktop.until(() -> image.getOverlay().get(0).getBounds().contains(x, y));
    return picture(image.getCanvas());
  }

  private static BufferedImage picture(Component shown) throws InterruptedException, AWTException {
    Window window = shown instanceof Window own ? own : SwingUtilities.getWindowAncestor(shown);
    window.setLocation(0, 0);
    window.toFront();
    Thread.sleep(PAINT_MILLISECONDS);
    return new Robot()
        .createScreenCapture(new Rectangle(shown.getLocationOnScreen(), shown.getSize()));
  }

  /** The pictures stand side by side. */
  private void save(String name, BufferedImage... pictures) throws IOException {
    int width = pictures[0].getWidth();
    BufferedImage all =
        new BufferedImage(
            width * pictures.length, pictures[0].getHeight(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < pictures.length; i++) {
      all.getGraphics().drawImage(pictures[i], i * width, 0, null);
    }
    ImageIO.write(all, "png", folder.resolve(name + ".png").toFile());
  }
}
