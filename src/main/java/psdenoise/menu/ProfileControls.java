package psdenoise.menu;

import java.awt.EventQueue;
import java.awt.Label;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import psdenoise.check.BadInputException;
import psdenoise.commands.NoiseAction;
import psdenoise.commands.Profiles;
import psdenoise.commands.SmoothingAction;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;

/** Loads a profile into a dialog's fields, saves them as one, and says which is in use. */
final class ProfileControls {
  private static final int MESSAGE_COLUMNS = 40;

  private final Entry entry;
  private final OptionsForm form;
  private final FileField field;
  private final Label origin = new Label("", Label.RIGHT);

  /** The profile whose options the fields were last given. */
  private String loaded;

  ProfileControls(Entry entry, OptionsForm form, FileField field) {
    this.entry = entry;
    this.form = form;
    this.field = field;
    loaded = field.text();
    field.renameBrowse("Load...");
    if (SmoothingAction.class.isAssignableFrom(entry.command)) {
      field.addButton("Save...", () -> field.choose(true).ifPresent(this::save));
    }
    field.addButton("Drop", () -> field.setText(""));
    origin.setName("profile origin");
    field.addBelow(origin);
  }

  /**
   * Fills in the options of a profile that has just been named, be it typed or chosen.
   *
   * @throws BadInputException if it is no profile
   */
  void follow() {
    origin.setText("");
    String before = loaded;
    Map<String, String> values = form.texts();
    NoiseAction ofProfile = (NoiseAction) entry.ofProfile(values);
    origin.setText(Profiles.originOfNoise(ofProfile));
    loaded = field.text();
    if (!loaded.isEmpty() && !loaded.equals(before)) {
      Map<String, String> held = Option.valuesOf(ofProfile);
      held.keySet().retainAll(Profiles.keys());
      values.putAll(held);
      form.show(values);
    }
  }

  /** Saves in the background, as it may measure the image, and then loads what it saved. */
  private void save(File file) {
    Map<String, String> values = form.read();
    UnaryOperator<String> words = new DialogWords(entry.options());
    Runnable work =
        () -> {
          Monitor monitor = new ImageJMonitor(words);
          try {
            Profiles.save((NoiseAction) entry.forProfile(values), file.toPath(), monitor);
            EventQueue.invokeLater(
                () -> {
                  // Text that stays the same would not update the dialog.
                  field.setText("");
                  field.setText(file.getPath());
                });
          } catch (BadInputException
              | UncheckedIOException
              | CancellationException
              | OutOfMemoryError e) {
            EventQueue.invokeLater(() -> refuse(words.apply(MenuCommand.explain(e))));
          } finally {
            monitor.progress(1);
          }
        };
    origin.setText("Saving...");
    new Thread(work, "ps-denoise-profile").start();
  }

  private void refuse(String cause) {
    origin.setText("The profile was not saved.");
    JTextArea text = new JTextArea(cause, 1 + cause.length() / MESSAGE_COLUMNS, MESSAGE_COLUMNS);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    JOptionPane.showMessageDialog(field.panel(), text, entry.title(), JOptionPane.ERROR_MESSAGE);
  }
}
