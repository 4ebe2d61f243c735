package psdenoise.install;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageCanvas;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JFileChooser;
import javax.swing.JTextArea;

/**
 * Works ImageJ's windows as a user would. It runs inside an installation, so it knows none of the
 * plugin's classes.
 */
public final class Desktop {
  private Desktop() {}

  /** Chooses a menu entry, and waits for its dialog. */
  public static GenericDialog open(String entry) throws InterruptedException {
    IJ.doCommand(entry);
    return await(
        () ->
            Arrays.stream(Window.getWindows())
                .filter(window -> window instanceof GenericDialog && window.isShowing())
                .map(GenericDialog.class::cast)
                .findFirst());
  }

  /** Presses OK, and waits until the command has ended. */
  public static void accept(GenericDialog dialog)
      throws InterruptedException, InvocationTargetException {
    until(() -> dialog.getButtons()[0].isEnabled());
    EventQueue.invokeAndWait(
        () ->
            dialog.actionPerformed(
                new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, "")));
    awaitCommands();
  }

  public static void cancel(GenericDialog dialog) throws InterruptedException {
    EventQueue.invokeLater(
        () -> dialog.dispatchEvent(new WindowEvent(dialog, WindowEvent.WINDOW_CLOSING)));
    awaitCommands();
  }

  public static void awaitCommands() throws InterruptedException {
    until(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("PS ")));
  }

  public static void awaitPreview(GenericDialog dialog) throws InterruptedException {
    until(() -> status(dialog).contains("Around the preview"));
  }

  public static String status(GenericDialog dialog) {
    return part(dialog, "status", JTextArea.class).getText();
  }

  public static void press(GenericDialog dialog, String name)
      throws InterruptedException, InvocationTargetException {
    Button button = part(dialog, name, Button.class);
    EventQueue.invokeAndWait(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, "")));
  }

  public static void type(GenericDialog dialog, String name, String text) {
    part(dialog, name, TextField.class).setText(text);
  }

  /** Presses a button that asks for a file, and chooses this one. */
  public static void chooseFile(GenericDialog dialog, String name, File file)
      throws InterruptedException, InvocationTargetException {
    pressWithoutWaiting(part(dialog, name, Button.class));
    JFileChooser chooser =
        await(
            () ->
                Arrays.stream(dialog.getOwnedWindows())
                    .filter(Window::isShowing)
                    .flatMap(Desktop::parts)
                    .filter(JFileChooser.class::isInstance)
                    .map(JFileChooser.class::cast)
                    .findFirst());
    EventQueue.invokeAndWait(
        () -> {
          chooser.setSelectedFile(file);
          chooser.approveSelection();
        });
  }

  /**
   * Presses Help, and waits for a window that the dialog owns, and that so stays in front of it.
   */
  public static Window help(GenericDialog dialog) throws InterruptedException {
    pressWithoutWaiting(
        parts(dialog)
            .filter(part -> part instanceof Button button && button.getLabel().equals("Help"))
            .findFirst()
            .orElseThrow());
    return await(
        () -> Arrays.stream(dialog.getOwnedWindows()).filter(Window::isShowing).findFirst());
  }

  private static void pressWithoutWaiting(Component button) {
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, "")));
  }

  public static void tick(GenericDialog dialog, String name)
      throws InterruptedException, InvocationTargetException {
    Checkbox box = part(dialog, name, Checkbox.class);
    box.setState(true);
    EventQueue.invokeAndWait(
        () ->
            box.dispatchEvent(
                new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, name, ItemEvent.SELECTED)));
  }

  public static void choose(GenericDialog dialog, String name, String item)
      throws InterruptedException, InvocationTargetException {
    Choice choice = part(dialog, name, Choice.class);
    choice.select(item);
    EventQueue.invokeAndWait(
        () ->
            choice.dispatchEvent(
                new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, item, ItemEvent.SELECTED)));
  }

  /** Clicks a pixel of an image's window. */
  public static void click(ImagePlus image, int x, int y) {
    ImageCanvas canvas = image.getCanvas();
    MouseEvent click =
        new MouseEvent(
            canvas, MouseEvent.MOUSE_PRESSED, 0, 0, canvas.screenX(x), canvas.screenY(y), 1, false);
    Arrays.stream(canvas.getMouseListeners())
        .filter(listener -> listener != canvas)
        .forEach(listener -> listener.mousePressed(click));
  }

  public static void select(ImagePlus image) throws InterruptedException {
    until(
        () -> {
          WindowManager.setCurrentWindow(image.getWindow());
          image.getWindow().toFront();
          return image.equals(WindowManager.getCurrentImage());
        });
  }

  public static ImagePlus image(String title) throws InterruptedException {
    return await(() -> Optional.ofNullable(WindowManager.getImage(title)));
  }

  public static Frame frame(String title) throws InterruptedException {
    return await(
        () ->
            Arrays.stream(Frame.getFrames())
                .filter(frame -> frame.isShowing() && frame.getTitle().equals(title))
                .findFirst());
  }

  /** The colours with which a component paints itself, row by row. */
  public static int[] painted(Component component) {
    BufferedImage picture =
        new BufferedImage(component.getWidth(), component.getHeight(), BufferedImage.TYPE_INT_RGB);
    component.paint(picture.getGraphics());
    return picture.getRGB(
        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
  }

  public static <T extends Component> T part(Component root, String name, Class<T> type) {
    return type.cast(
        parts(root).filter(part -> name.equals(part.getName())).findFirst().orElseThrow());
  }

  public static void until(BooleanSupplier condition) throws InterruptedException {
    await(() -> Optional.of(condition).filter(BooleanSupplier::getAsBoolean));
  }

  public static <T> T await(Supplier<Optional<T>> condition) throws InterruptedException {
    for (int tries = 0; tries < 1200; tries++) {
      Optional<T> found = condition.get();
      if (found.isPresent()) {
        return found.get();
      }
      Thread.sleep(50);
    }
    throw new IllegalStateException("waited a minute in vain");
  }

  private static Stream<Component> parts(Component root) {
    return Stream.concat(
        Stream.of(root),
        root instanceof Container container
            ? Arrays.stream(container.getComponents()).flatMap(Desktop::parts)
            : Stream.empty());
  }
}
