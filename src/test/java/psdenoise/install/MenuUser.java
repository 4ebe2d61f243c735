package psdenoise.install;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Goes from one menu entry to the next inside an installed ImageJ, and prints what it saw. */
public final class MenuUser {
  private MenuUser() {}

  public static void main(String[] arguments) {
    try {
      new ij.ImageJ(ij.ImageJ.STANDALONE);
      estimateThenDenoise();
      slideAndEscape();
      followAHyperstack();
      openWeights();
    } catch (Exception e) {
      e.printStackTrace();
    }
    System.exit(0);
  }

  private static void estimateThenDenoise() throws InterruptedException, InvocationTargetException {
    IJ.run("PS Sample Image");
    IJ.run("Measure");
    Desktop.accept(Desktop.open("PS Estimate Noise..."));
    System.out.println(
        "tables="
            + ResultsTable.getResultsTable().size()
            + ","
            + ResultsTable.getResultsTable("PS Estimate Noise").size());
    Desktop.select(Desktop.image("cells-noise"));
    Recorder recorder = new Recorder();
    GenericDialog dialog = Desktop.open("PS Denoise...");
    System.out.println("title=" + dialog.getTitle());
    System.out.println(
        "idle="
            + Stream.of("memory", "channels", "stripes")
                .filter(key -> !Desktop.part(dialog, key, Component.class).isEnabled())
                .toList());
    Desktop.part(dialog, "strength", TextField.class).setText("2");
    Desktop.accept(dialog);
    System.out.println(recorder.getText().replace("\n", ""));
  }

  private static void slideAndEscape() throws InterruptedException, InvocationTargetException {
    Desktop.select(Desktop.image("cells"));
    GenericDialog dialog = Desktop.open("PS Denoise...");
    Scrollbar slider = Desktop.part(dialog, "strength slider", Scrollbar.class);
    System.out.println("slider=" + slider.getValue());
    KeyEvent escape =
        new KeyEvent(
            slider, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, KeyEvent.CHAR_UNDEFINED);
    EventQueue.invokeAndWait(
        () -> Arrays.stream(slider.getKeyListeners()).forEach(keys -> keys.keyPressed(escape)));
    Desktop.awaitCommands();
    System.out.println("escaped=" + dialog.wasCanceled());
  }

  private static void followAHyperstack() throws InterruptedException, InvocationTargetException {
    ImagePlus stack = IJ.createImage("stack", "16-bit noise composite-mode", 160, 160, 2, 3, 1);
    stack.show();
    Desktop.select(stack);
    GenericDialog dialog = Desktop.open("PS Denoise...");
    Desktop.awaitPreview(dialog);
    Component after = Desktop.part(dialog, "preview", Component.class);
    System.out.println(
        "red=" + Arrays.stream(Desktop.painted(after)).allMatch(colour -> (colour & 0xffff) == 0));
    stack.setPosition(2, 3, 1);
    Desktop.until(
        () -> Arrays.stream(Desktop.painted(after)).allMatch(colour -> (colour & 0xff00ff) == 0));
    System.out.println("moves=" + movesAtOnce(after));
    Desktop.accept(dialog);
    ImagePlus result = Desktop.image("stack-denoised");
    System.out.println("position=" + result.getC() + "," + result.getZ());
  }

  /** The old picture goes with the mouse before any new one is computed. */
  private static boolean movesAtOnce(Component pane)
      throws InterruptedException, InvocationTargetException {
    int[][] pictures = new int[2][];
    EventQueue.invokeAndWait(
        () -> {
          pictures[0] = Desktop.painted(pane);
          pane.dispatchEvent(
              new MouseEvent(pane, MouseEvent.MOUSE_PRESSED, 0, 0, 50, 50, 1, false));
          pane.dispatchEvent(
              new MouseEvent(pane, MouseEvent.MOUSE_DRAGGED, 0, 0, 60, 50, 1, false));
          pictures[1] = Desktop.painted(pane);
        });
    return Arrays.equals(pictures[0], 0, 200, pictures[1], 10, 210);
  }

  private static void openWeights() throws InterruptedException, InvocationTargetException {
    Desktop.select(Desktop.image("cells"));
    Desktop.accept(Desktop.open("PS Weights..."));
    System.out.println("explorer=" + Desktop.frame("PS Weights").isShowing());
  }
}
