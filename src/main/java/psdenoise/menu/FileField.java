package psdenoise.menu;

import ij.WindowManager;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.MenuItem;
import java.awt.Panel;
import java.awt.PopupMenu;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.swing.JFileChooser;
import psdenoise.commands.support.Option;

/** The row of an option that names a file: its text, and buttons that fill it in. */
final class FileField {
  private final Option option;
  private final TextField text;
  private final Label label;
  private final Panel buttons = new Panel(new FlowLayout(FlowLayout.RIGHT, 2, 2));
  private final Panel panel = new Panel(new BorderLayout(2, 0));

  FileField(Option option, TextField text) {
    this.option = option;
    this.text = text;
    label = new Label(option.name());
    panel.add(label, BorderLayout.WEST);
    panel.add(text, BorderLayout.CENTER);
    panel.add(buttons, BorderLayout.EAST);
    if (!option.label().equals(option.name())) {
      addBelow(new Label(option.label().substring(option.name().length()), Label.RIGHT));
    }
    addButton("Browse...", this::browse);
    if (option.names(Option.ANY)) {
      addButton("Open image", this::offerImages);
    }
  }

  Panel panel() {
    return panel;
  }

  List<Component> parts() {
    List<Component> parts = new ArrayList<>(Arrays.asList(buttons.getComponents()));
    Collections.addAll(parts, label, text);
    return parts;
  }

  String text() {
    return text.getText().trim();
  }

  /** Shows the end of a long name, which says most. */
  void setText(String name) {
    text.setText(name);
    text.setCaretPosition(name.length());
  }

  void addButton(String caption, Runnable action) {
    Button button = new Button(caption);
    button.setName(option.key() + " " + caption);
    button.addActionListener(event -> action.run());
    buttons.add(button);
  }

  void renameBrowse(String caption) {
    ((Button) buttons.getComponent(0)).setLabel(caption);
  }

  void addBelow(Component remark) {
    panel.add(remark, BorderLayout.SOUTH);
  }

  /** Asks for a file. ImageJ's own dialogs would add it to a recorded macro. */
  Optional<File> choose(boolean toWrite) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    chooser.setDialogTitle(option.name());
    chooser.setFileSelectionMode(
        option.names(Option.FOLDER)
            ? JFileChooser.DIRECTORIES_ONLY
            : option.names(Option.ANY)
                ? JFileChooser.FILES_AND_DIRECTORIES
                : JFileChooser.FILES_ONLY);
    if (!text().isEmpty()) {
      chooser.setSelectedFile(new File(text()));
    }
    int answer = toWrite ? chooser.showSaveDialog(panel) : chooser.showOpenDialog(panel);
    if (answer != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    OpenDialog.setDefaultDirectory(chooser.getCurrentDirectory().getPath());
    return Optional.of(chooser.getSelectedFile());
  }

  private void browse() {
    choose(option.names(Option.WRITE)).map(File::getPath).ifPresent(this::setText);
  }

  private void offerImages() {
    PopupMenu menu = new PopupMenu();
    for (String title : WindowManager.getImageTitles()) {
      menu.add(new MenuItem(title)).addActionListener(event -> setText(title));
    }
    if (menu.getItemCount() == 0) {
      menu.add(new MenuItem("No image is open")).setEnabled(false);
    }
    buttons.add(menu);
    menu.show(buttons, buttons.getWidth() / 2, buttons.getHeight());
  }
}
