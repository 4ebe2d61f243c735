package psdenoise.menu;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.CheckboxGroup;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Label;
import java.awt.Panel;
import java.awt.SystemColor;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JTextArea;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.SmoothingAction;
import psdenoise.commands.support.Option;
import psdenoise.engine.kernel.KernelChoice;

/** The dialog of any command: its options, a line of help, and for the smoother a preview. */
final class OptionsDialog {
  /**
   * The values of each dialog are remembered until ImageJ quits. Macros and scripts never see them.
   */
  private static final Map<String, Map<String, String>> REMEMBERED = new HashMap<>();

  private static final int GAP = 6;
  private static final int TEXT_WIDTH = 380;
  private static final int HINT_HEIGHT = 50;
  private static final int STATUS_HEIGHT = 66;
  private static final int LONGEST_NAME = 44;

  private final String title;
  private final Function<Map<String, String>, Action> factory;
  private final List<Option> options;
  private final GenericDialog dialog;
  private final OptionsForm form;
  private final DialogWords words;
  private final Optional<ImagePlus> image;
  private final JTextArea hint = wrappingText(HINT_HEIGHT);
  private final JTextArea status = wrappingText(STATUS_HEIGHT);
  private final Optional<Preview> preview;

  OptionsDialog(
      Class<? extends Action> command,
      Optional<ImagePlus> image,
      Function<Map<String, String>, Action> factory) {
    this.factory = factory;
    this.image = image;
    title = Option.title(command);
    // It does not block ImageJ, so that the user can move through the image and set its contrast.
    dialog =
        new NonBlockingGenericDialog(
            title + image.map(source -> ": " + source.getTitle()).orElse(""));
    options = Option.of(command);
    words = new DialogWords(options);
    form =
        new OptionsForm(
            options,
            this::update,
            option -> hint.setText(words.apply(option.description())),
            dialog);
    Map<String, String> remembered = REMEMBERED.getOrDefault(title, Collections.emptyMap());
    Map<String, String> initial = new HashMap<>(proposals(remembered));
    initial.putAll(remembered);
    form.show(initial);
    preview =
        SmoothingAction.class.isAssignableFrom(command)
            ? Optional.of(new Preview(this::report, dialog))
            : Optional.empty();
    hint.setText(Option.summary(command));
    status.setName("status");
    Panel top = OptionsForm.stacked(GAP, heading(), form.panel());
    Panel column = OptionsForm.stacked(GAP, top, OptionsForm.stacked(GAP, hint, status));
    Panel content = new Panel(new BorderLayout(2 * GAP, 0));
    content.add(column, BorderLayout.CENTER);
    preview.ifPresent(shown -> content.add(shown.panel(), BorderLayout.EAST));
    dialog.addPanel(content);
    dialog.addHelp(help(command));
  }

  /** The image's name, the choice of the page, and the way back to the defaults. */
  private Panel heading() {
    Panel controls = new Panel(new FlowLayout(FlowLayout.LEFT, GAP, 0));
    CheckboxGroup pages = new CheckboxGroup();
    for (boolean advanced : form.hasAdvanced() ? new boolean[] {false, true} : new boolean[0]) {
      Checkbox page =
          new Checkbox(
              !advanced
                  ? "Main options"
                  : form.hasChangedAdvanced() ? "More options (changed)" : "More options",
              pages,
              !advanced);
      page.setName(advanced ? "more" : "main");
      page.addItemListener(event -> form.turnTo(advanced));
      controls.add(page);
    }
    Button defaults = new Button("Defaults");
    defaults.setName("defaults");
    defaults.addActionListener(
        event -> {
          form.show(proposals(Collections.emptyMap()));
          update();
        });
    controls.add(defaults);
    Arrays.stream(controls.getComponents()).forEach(control -> control.addKeyListener(dialog));
    Panel heading = new Panel(new BorderLayout(0, GAP));
    image.ifPresent(source -> heading.add(nameLabel(source.getTitle()), BorderLayout.NORTH));
    heading.add(controls, BorderLayout.CENTER);
    return heading;
  }

  private Label nameLabel(String name) {
    int excess = name.length() - LONGEST_NAME;
    Label label = new Label("Image: " + (excess > 0 ? "..." + name.substring(excess) : name));
    Font font = dialog.getFont();
    label.setFont(
        font == null ? new Font(Font.SANS_SERIF, Font.BOLD, 12) : font.deriveFont(Font.BOLD));
    return label;
  }

  /** Shows the dialog and returns its values, or empty if the user cancels. */
  Optional<Map<String, String>> ask() {
    form.setIdle(factory.apply(Collections.emptyMap()).idleOptions());
    form.showApplicable();
    EventQueue.invokeLater(this::update);
    ImageListener follower = new Follower();
    ImagePlus.addImageListener(follower);
    try {
      dialog.showDialog();
    } finally {
      ImagePlus.removeImageListener(follower);
      preview.ifPresent(Preview::close);
    }
    if (!dialog.wasOKed()) {
      return Optional.empty();
    }
    // What was proposed for this image need not suit the next.
    Map<String, String> proposed = proposals(Collections.emptyMap());
    Map<String, String> chosen = form.read();
    for (Option option : options) {
      chosen.remove(option.key(), proposed.getOrDefault(option.key(), option.defaultValue()));
    }
    REMEMBERED.put(title, chosen);
    return Optional.of(form.read());
  }

  private Map<String, String> proposals(Map<String, String> values) {
    try {
      return factory.apply(values).proposals();
    } catch (BadInputException e) {
      // The values do not fit this image, which the dialog says by itself.
      return Collections.emptyMap();
    }
  }

  private void update() {
    try {
      form.setIdle(factory.apply(Collections.emptyMap()).idleOptions());
      if (form.showApplicable()) {
        dialog.pack();
      }
      Action action = factory.apply(form.read());
      action.validate();
      if (preview.isPresent()) {
        preview.get().request((SmoothingAction) action);
      } else {
        report("", false);
      }
    } catch (BadInputException e) {
      preview.ifPresent(Preview::clear);
      report(e.getMessage(), true);
    }
  }

  private void report(String message, boolean problem) {
    status.setForeground(problem ? Color.RED.darker() : Color.DARK_GRAY);
    status.setText(words.apply(message));
    Button ok = dialog.getButtons()[0];
    if (ok != null) {
      ok.setEnabled(!problem);
    }
  }

  private static JTextArea wrappingText(int height) {
    JTextArea text = new JTextArea();
    // Otherwise a long sentence would push the buttons out of the dialog.
    text.setPreferredSize(new Dimension(TEXT_WIDTH, height));
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    text.setFocusable(false);
    text.setBackground(SystemColor.control);
    return text;
  }

  private static String help(Class<? extends Action> command) {
    StringBuilder html =
        new StringBuilder("<html><body width=520><p>" + Option.summary(command) + "</p><table>");
    for (Option option : Option.of(command)) {
      html.append(
          String.format(
              "<tr valign=top><td><b>%s</b><br><tt>%s</tt></td><td>%s</td></tr>",
              option.label(), option.key(), option.description()));
    }
    String kernel = KernelChoice.hasVectorKernel() ? "on" : "off";
    return html
        + "</table><p>The faster vector kernel is "
        + kernel
        + " in this Java.</p></body></html>";
  }

  /** Updates the dialog when its image changes plane or contrast, or is closed. */
  private final class Follower implements ImageListener {
    @Override
    public void imageOpened(ImagePlus opened) {}

    @Override
    public void imageClosed(ImagePlus closed) {
      if (image.equals(Optional.of(closed))) {
        EventQueue.invokeLater(dialog::dispose);
      }
    }

    @Override
    public void imageUpdated(ImagePlus updated) {
      if (image.equals(Optional.of(updated))) {
        EventQueue.invokeLater(OptionsDialog.this::update);
      }
    }
  }
}
