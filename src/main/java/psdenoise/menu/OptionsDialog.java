package psdenoise.menu;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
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
import java.awt.event.ActionEvent;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.swing.JTextArea;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.Profiles;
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

  /** The mark of a page on which an option differs from its default. */
  private static final String CHANGED = " *";

  private final Entry entry;
  private final String title;
  private final List<Option> options;
  private final GenericDialog dialog;
  private final OptionsForm form;
  private final DialogWords words;
  private final Optional<ImagePlus> image;
  private final JTextArea hint = wrappingText(TEXT_WIDTH, HINT_HEIGHT);
  private final JTextArea status = wrappingText(Viewport.SIDE, STATUS_HEIGHT);
  private final Optional<Preview> preview;
  private final Optional<ProfileControls> profile;
  private final Map<String, Checkbox> pageChoices = new HashMap<>();

  OptionsDialog(Entry entry) {
    this.entry = entry;
    image = entry.image();
    title = entry.title();
    options = entry.options();
    words = new DialogWords(options);
    dialog = new WithHelp(title + image.map(source -> ": " + source.getTitle()).orElse(""), help());
    form =
        new OptionsForm(
            entry, this::update, option -> hint.setText(words.apply(option.description())), dialog);
    Map<String, String> remembered = REMEMBERED.getOrDefault(title, Collections.emptyMap());
    Map<String, String> initial = new HashMap<>(entry.proposals(remembered));
    if (remembered.containsKey(Profiles.KEY)) {
      // The images of an experiment are treated alike.
      initial.clear();
    }
    initial.putAll(remembered);
    form.show(initial);
    profile = form.file(Profiles.KEY).map(field -> new ProfileControls(entry, form, field));
    preview =
        image.isPresent() && SmoothingAction.class.isAssignableFrom(entry.command)
            ? Optional.of(new Preview(this::report, status, dialog))
            : Optional.empty();
    hint.setText(entry.summary());
    status.setName("status");
    Panel top = OptionsForm.stacked(GAP, heading(), form.panel());
    Panel remarks =
        preview.isPresent()
            ? OptionsForm.stacked(GAP, hint)
            : OptionsForm.stacked(GAP, hint, status);
    Panel content = new Panel(new BorderLayout(2 * GAP, 0));
    Optional<Panel> side = form.side();
    if (side.isPresent()) {
      Panel left = new Panel(new BorderLayout(0, GAP));
      left.add(side.get(), BorderLayout.CENTER);
      left.add(remarks, BorderLayout.SOUTH);
      content.add(left, BorderLayout.CENTER);
      content.add(top, BorderLayout.EAST);
    } else {
      content.add(OptionsForm.stacked(GAP, top, remarks), BorderLayout.CENTER);
    }
    preview.ifPresent(shown -> content.add(shown.panel(), BorderLayout.EAST));
    dialog.addPanel(content);
  }

  /** The image's name, the choice of the page, and the way back to the defaults. */
  private Panel heading() {
    Panel controls = new Panel(new FlowLayout(FlowLayout.LEFT, GAP, 0));
    CheckboxGroup group = new CheckboxGroup();
    List<String> pages = form.pages();
    for (String name : pages.size() > 1 ? pages : Collections.<String>emptyList()) {
      Checkbox page = new Checkbox(name + CHANGED, group, name.equals(pages.get(0)));
      page.setName(name.toLowerCase(Locale.ROOT));
      page.addItemListener(event -> form.turnTo(name));
      controls.add(page);
      pageChoices.put(name, page);
    }
    Button defaults = new Button("Defaults");
    defaults.setName("defaults");
    defaults.addActionListener(
        event -> {
          form.show(entry.proposals(Collections.emptyMap()));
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
    form.setIdle(entry.idleOptions());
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
    Map<String, String> proposed = entry.proposals(Collections.emptyMap());
    Map<String, String> chosen = form.read();
    if (!chosen.getOrDefault(Profiles.KEY, "").isEmpty()) {
      proposed = Collections.emptyMap();
    }
    for (Option option : options) {
      chosen.remove(option.key(), proposed.getOrDefault(option.key(), option.defaultValue()));
    }
    REMEMBERED.put(title, chosen);
    return Optional.of(form.read());
  }

  private void update() {
    try {
      profile.ifPresent(ProfileControls::follow);
      form.setIdle(entry.idleOptions());
      pageChoices.forEach(
          (name, page) -> page.setLabel(name + (form.hasChanged(name) ? CHANGED : "")));
      if (form.showApplicable()) {
        dialog.pack();
      }
      Action action = entry.checked(form.read());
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

  private static JTextArea wrappingText(int width, int height) {
    JTextArea text = new JTextArea();
    // Otherwise a long sentence would push the buttons out of the dialog.
    text.setPreferredSize(new Dimension(width, height));
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    text.setFocusable(false);
    text.setBackground(SystemColor.control);
    return text;
  }

  private String help() {
    StringBuilder html =
        new StringBuilder("<html><body width=480><p>" + entry.summary() + "</p><table>");
    for (Option option : options) {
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

  /**
   * A dialog that does not block ImageJ, so that the user can move through the image and set its
   * contrast. It owns its help, which ImageJ would open behind it.
   */
  private static final class WithHelp extends NonBlockingGenericDialog {
    private static final long serialVersionUID = 1L;

    private final String help;

    WithHelp(String title, String help) {
      super(title);
      this.help = help;
      addHelp(help);
    }

    @Override
    public synchronized void actionPerformed(ActionEvent event) {
      if (event.getSource() instanceof Button
          && ((Button) event.getSource()).getLabel().equals("Help")) {
        EventQueue.invokeLater(() -> new HTMLDialog(this, getTitle() + " Help", help));
      } else {
        super.actionPerformed(event);
      }
    }
  }

  /** Updates the dialog when its image changes plane or contrast, or is closed. */
  private final class Follower implements ImageListener {
    @Override
    public void imageOpened(ImagePlus opened) {}

    @Override
    public void imageClosed(ImagePlus closed) {
      if (image.equals(Optional.of(closed))) {
        // Disposing of the dialog would leave the command waiting for it.
        EventQueue.invokeLater(
            () -> dialog.dispatchEvent(new WindowEvent(dialog, WindowEvent.WINDOW_CLOSING)));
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
