package psdenoise.install;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Label;
import java.awt.TextField;
import java.awt.event.KeyEvent;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Optional;

/** Fills in the denoising dialog inside an installed ImageJ, and prints what it saw. */
public final class DialogUser {
  private DialogUser() {}

  public static void main(String[] arguments) {
    try {
      use();
      clickForWeights();
      pressEscape();
      acceptTime();
    } catch (Exception e) {
      e.printStackTrace();
    }
    System.exit(0);
  }

  private static void use() throws Exception {
    new ij.ImageJ(ij.ImageJ.STANDALONE);
    IJ.run("PS Sample Image");
    ImagePlus source = IJ.getImage();
    short[] before = ((short[]) source.getProcessor().getPixels()).clone();
    Recorder recorder = new Recorder();
    GenericDialog dialog = Desktop.open("PS Denoise...");
    System.out.println("fits=" + (dialog.getWidth() <= 1280 && dialog.getHeight() <= 700));
    choosePurpose(dialog);
    TextField hmax = Desktop.part(dialog, "hmax", TextField.class);
    hmax.setText("0.5");
    Desktop.await(() -> Optional.of(dialog.getButtons()[0]).filter(ok -> !ok.isEnabled()));
    Choice method = Desktop.part(dialog, "method", Choice.class);
    method.select("classic");
    hmax.setText("3.5");
    Desktop.await(() -> Optional.of(dialog.getButtons()[0]).filter(Component::isEnabled));
    Component preview = Desktop.part(dialog, "preview", Component.class);
    Desktop.until(() -> Arrays.stream(Desktop.painted(preview)).distinct().count() > 20);
    System.out.println(
        "untouched=" + Arrays.equals(before, (short[]) source.getProcessor().getPixels()));
    Desktop.accept(dialog);

    ImagePlus clicked =
        Desktop.await(() -> Optional.ofNullable(WindowManager.getImage("cells-denoised")));
    String recorded =
        Desktop.await(
            () -> Optional.of(recorder.getText()).filter(text -> text.contains("PS Denoise")));
    System.out.println(recorded);
    IJ.runMacro("selectImage(\"cells\");\n" + recorded);
    ImagePlus replayed = WindowManager.getImage("cells-denoised-1");
    System.out.println(
        "replays="
            + Arrays.equals(
                (float[]) clicked.getProcessor().getPixels(),
                (float[]) replayed.getProcessor().getPixels()));
  }

  private static void choosePurpose(GenericDialog dialog) throws Exception {
    Choice purpose = Desktop.part(dialog, "purpose", Choice.class);
    Component preview = Desktop.part(dialog, "preview", Component.class);
    Desktop.awaitPreview(dialog);
    int[] viewed = Desktop.painted(preview);
    Desktop.choose(dialog, "purpose", "measure");
    Desktop.until(() -> !Arrays.equals(viewed, Desktop.painted(preview)));
    System.out.println(
        "purpose first="
            + (purpose.getY() < Desktop.part(dialog, "method", Choice.class).getY())
            + " "
            + Desktop.part(dialog, "purpose caption", Label.class).getText());
  }

  /** Time is proposed for a movie, and not remembered for the next image. */
  private static void acceptTime() throws InterruptedException, InvocationTargetException {
    ImagePlus movie = IJ.createImage("movie", "16-bit noise", 40, 40, 1, 1, 4);
    movie.show();
    Desktop.select(movie);
    GenericDialog dialog = Desktop.open("PS Denoise...");
    Desktop.press(dialog, "defaults");
    Desktop.accept(dialog);
    System.out.println(
        Desktop.await(
            () ->
                Optional.of(Recorder.getInstance().getText())
                    .filter(text -> text.contains("xyt"))));
    IJ.selectWindow("cells");
    System.out.println(
        "next="
            + Desktop.part(Desktop.open("PS Denoise..."), "axes", Choice.class).getSelectedItem());
  }

  private static void clickForWeights() throws InterruptedException {
    ImagePlus cells = WindowManager.getImage("cells");
    IJ.run(cells, "PS Weights...", "interactive at=10,10");
    Desktop.click(cells, 300, 200);
    Desktop.await(
        () ->
            Optional.of(cells.getOverlay().get(0).getBounds())
                .filter(tint -> tint.contains(300, 200)));
    System.out.println("follows=" + (cells.getOverlay().size() == 6));
  }

  private static void pressEscape() throws InterruptedException {
    int windows = WindowManager.getImageCount();
    Thread slow =
        new Thread(
            () ->
                IJ.runMacro(
                    "selectImage(\"cells\"); run(\"PS Denoise...\", \"method=classic hmax=400\");"
                        + " newImage(\"next\", \"8-bit\", 1, 1, 1);"));
    slow.start();
    Desktop.await(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("ps-denoise-worker"))
                .findAny()
                .or(
                    () ->
                        Optional.of(slow)
                            .filter(t -> Runtime.getRuntime().availableProcessors() == 1)));
    IJ.getInstance()
        .keyPressed(
            new KeyEvent(
                IJ.getInstance(),
                KeyEvent.KEY_PRESSED,
                0,
                0,
                KeyEvent.VK_ESCAPE,
                KeyEvent.CHAR_UNDEFINED));
    slow.join();
    System.out.println("cancels=" + (WindowManager.getImageCount() == windows));
  }
}
