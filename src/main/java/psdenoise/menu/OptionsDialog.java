package psdenoise.menu;

import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.GridLayout;
import java.awt.Panel;
import java.awt.SystemColor;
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

/** The dialog of any command: its options, a line of help, and for the smoother a preview. */
final class OptionsDialog {
  /**
   * The values of each dialog are remembered until ImageJ quits. Macros and scripts never see them.
   */
  private static final Map<String, Map<String, String>> REMEMBERED = new HashMap<>();

  private final String title;
  private final Function<Map<String, String>, Action> factory;
  private final List<Option> options;
  private final GenericDialog dialog;
  private final OptionsForm form;
  private final JTextArea hint = wrappingText();
  private final JTextArea status = wrappingText();
  private final Optional<Preview> preview;
  private final Checkbox more = new Checkbox("More options");

  OptionsDialog(Class<? extends Action> command, Function<Map<String, String>, Action> factory) {
    this.factory = factory;
    title = Option.title(command);
    dialog = new GenericDialog(title);
    options = Option.of(command);
    form =
        new OptionsForm(
            options,
            this::update,
            option -> hint.setText(option.key() + ": " + option.description()),
            dialog);
    Map<String, String> remembered = REMEMBERED.getOrDefault(title, Collections.emptyMap());
    Map<String, String> initial = new HashMap<>(proposals(remembered));
    initial.putAll(remembered);
    form.show(initial);
    preview =
        SmoothingAction.class.isAssignableFrom(command)
            ? Optional.of(new Preview(this::report))
            : Optional.empty();
    hint.setText(Option.summary(command));

    Button defaults = new Button("Defaults");
    defaults.setName("defaults");
    defaults.addActionListener(
        event -> {
          form.show(proposals(Collections.emptyMap()));
          update();
        });
    Panel reset = new Panel();
    if (form.hasAdvanced()) {
      more.setState(form.hasChangedAdvanced());
      more.addItemListener(event -> update());
      reset.add(more);
    }
    reset.add(defaults);
    Panel below = new Panel(new GridLayout(2, 1));
    below.add(hint);
    below.add(status);

    Panel content = new Panel(new BorderLayout(10, 6));
    Panel column = new Panel(new BorderLayout());
    column.add(form.panel(), BorderLayout.NORTH);
    column.add(reset, BorderLayout.SOUTH);
    content.add(column, BorderLayout.CENTER);
    content.add(below, BorderLayout.SOUTH);
    preview.ifPresent(shown -> content.add(shown.panel(), BorderLayout.EAST));
    dialog.addPanel(content);
    dialog.addHelp(help(command));
  }

  /** Empty if the user cancels. */
  Optional<Map<String, String>> ask() {
    form.showApplicable(more.getState());
    EventQueue.invokeLater(this::update);
    try {
      dialog.showDialog();
    } finally {
      preview.ifPresent(Preview::close);
    }
    if (!dialog.wasOKed()) {
      return Optional.empty();
    }
    // What was proposed for this image need not suit the next.
    Map<String, String> proposed = proposals(Collections.emptyMap());
    Map<String, String> chosen = form.read();
    options.forEach(
        option ->
            chosen.remove(
                option.key(), proposed.getOrDefault(option.key(), option.defaultValue())));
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
    if (form.showApplicable(more.getState())) {
      dialog.pack();
    }
    try {
      Action action = factory.apply(form.read());
      action.validate();
      report("", false);
      preview.ifPresent(shown -> shown.request((SmoothingAction) action));
    } catch (BadInputException e) {
      preview.ifPresent(Preview::clear);
      report(e.getMessage(), true);
    }
  }

  private void report(String message, boolean problem) {
    status.setForeground(problem ? Color.RED.darker() : Color.DARK_GRAY);
    status.setText(message);
    Button ok = dialog.getButtons()[0];
    if (ok != null) {
      ok.setEnabled(!problem);
    }
  }

  private static JTextArea wrappingText() {
    JTextArea text = new JTextArea(3, 44);
    // Otherwise a long sentence would push the buttons out of the dialog.
    text.setPreferredSize(new Dimension(1, 1));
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
      html.append("<tr valign=top><td><b>")
          .append(option.label())
          .append("</b><br><tt>")
          .append(option.key())
          .append("</tt></td><td>")
          .append(option.description())
          .append("</td></tr>");
    }
    return html.append("</table></body></html>").toString();
  }
}
