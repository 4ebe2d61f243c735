package psdenoise.install;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageCanvas;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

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
    GenericDialog dialog = openDialog();
    System.out.println("fits=" + (dialog.getWidth() <= 1280 && dialog.getHeight() <= 700));
    TextField hmax = (TextField) find(dialog, "hmax").orElseThrow();
    hmax.setText("0.5");
    await(() -> Optional.of(dialog.getButtons()[0]).filter(ok -> !ok.isEnabled()));
    Choice method = (Choice) find(dialog, "method").orElseThrow();
    method.select("classic");
    hmax.setText("3.5");
    await(() -> Optional.of(dialog.getButtons()[0]).filter(Component::isEnabled));
    Component preview = find(dialog, "preview").orElseThrow();
    await(() -> Optional.of(shades(preview)).filter(count -> count > 20));
    System.out.println(
        "untouched=" + Arrays.equals(before, (short[]) source.getProcessor().getPixels()));
    pressOk(dialog);

    ImagePlus clicked = await(() -> Optional.ofNullable(WindowManager.getImage("cells-denoised")));
    String recorded =
        await(() -> Optional.of(recorder.getText()).filter(text -> text.contains("PS Denoise")));
    System.out.println(recorded);
    IJ.runMacro("selectImage(\"cells\");\n" + recorded);
    ImagePlus replayed = WindowManager.getImage("cells-denoised-1");
    System.out.println(
        "replays="
            + Arrays.equals(
                (float[]) clicked.getProcessor().getPixels(),
                (float[]) replayed.getProcessor().getPixels()));
  }

  private static GenericDialog openDialog() throws InterruptedException {
    IJ.doCommand("PS Denoise...");
    return await(
        () ->
            Arrays.stream(Window.getWindows())
                .filter(w -> w instanceof GenericDialog && w.isShowing())
                .map(GenericDialog.class::cast)
                .findFirst());
  }

  private static void pressOk(GenericDialog dialog)
      throws InterruptedException, InvocationTargetException {
    EventQueue.invokeAndWait(
        () ->
            dialog.actionPerformed(
                new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, "")));
  }

  /** Time is proposed for a movie, and not remembered for the next image. */
  private static void acceptTime() throws InterruptedException, InvocationTargetException {
    ImagePlus movie = IJ.createImage("movie", "16-bit noise", 40, 40, 1, 1, 4);
    movie.show();
    await(() -> Optional.of(WindowManager.getCurrentImage()).filter(movie::equals));
    GenericDialog dialog = openDialog();
    Button defaults = (Button) find(dialog, "defaults").orElseThrow();
    EventQueue.invokeAndWait(() -> defaults.getActionListeners()[0].actionPerformed(null));
    pressOk(dialog);
    System.out.println(
        await(
            () ->
                Optional.of(Recorder.getInstance().getText())
                    .filter(text -> text.contains("xyt"))));
    IJ.selectWindow("cells");
    System.out.println(
        "next=" + ((Choice) find(openDialog(), "axes").orElseThrow()).getSelectedItem());
  }

  private static void clickForWeights() throws InterruptedException {
    ImagePlus cells = WindowManager.getImage("cells");
    IJ.run(cells, "PS Weights...", "interactive at=10,10");
    ImageCanvas canvas = cells.getCanvas();
    MouseEvent click =
        new MouseEvent(
            canvas,
            MouseEvent.MOUSE_PRESSED,
            0,
            0,
            canvas.screenX(300),
            canvas.screenY(200),
            1,
            false);
    Arrays.stream(canvas.getMouseListeners())
        .filter(listener -> listener != canvas)
        .forEach(listener -> listener.mousePressed(click));
    await(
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
    await(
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

  private static long shades(Component component) {
    BufferedImage picture =
        new BufferedImage(component.getWidth(), component.getHeight(), BufferedImage.TYPE_INT_RGB);
    component.paint(picture.getGraphics());
    return Arrays.stream(
            picture.getRGB(
                0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
        .distinct()
        .count();
  }

  private static Optional<Component> find(Component root, String name) {
    if (name.equals(root.getName())) {
      return Optional.of(root);
    }
    return root instanceof Container container
        ? Arrays.stream(container.getComponents())
            .flatMap(child -> find(child, name).stream())
            .findFirst()
        : Optional.empty();
  }

  private static <T> T await(Supplier<Optional<T>> condition) throws InterruptedException {
    for (int tries = 0; tries < 1200; tries++) {
      Optional<T> found = condition.get();
      if (found.isPresent()) {
        return found.get();
      }
      Thread.sleep(50);
    }
    throw new IllegalStateException("waited a minute in vain");
  }
}
