package psdenoise.menu;

import ij.util.Tools;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import psdenoise.check.Numbers;
import psdenoise.commands.support.Option;

/** A field for each option of a command, on pages that begin with the usual ones. */
final class OptionsForm {
  private static final int FIELD_COLUMNS = 8;

  /** The slider's steps for each doubling of a factor, which runs from 1/4 to 4. */
  private static final int SLIDER_STEPS = 8;

  private final CardLayout pages = new CardLayout();
  private final Panel panel = new Panel(pages);
  private final Panel side = new Panel(new GridBagLayout());
  private final Map<String, FileField> files = new HashMap<>();
  private final Map<Option, Scrollbar> sliders = new HashMap<>();
  private final Map<Option, Label> captions = new HashMap<>();
  private Set<String> idle = Collections.emptySet();
  private final Map<Option, Component> fields = new LinkedHashMap<>();
  private final Map<Option, List<Component>> rows = new HashMap<>();

  OptionsForm(Entry entry, Runnable changed, Consumer<Option> pointedAt, KeyListener keys) {
    Map<String, Panel> columns = new HashMap<>();
    Option.PAGES.forEach(name -> columns.put(name, page(name)));
    for (Option option : entry.options()) {
      Component field = newField(option, changed);
      field.setName(option.key());
      fields.put(option, field);
      rows.put(option, new ArrayList<>());
      Panel column = entry.isAside(option) ? side : columns.get(option.page());
      if (option.isFile()) {
        FileField file = new FileField(option, (TextField) field);
        files.put(option.key(), file);
        add(column, option, file.panel(), GridBagConstraints.REMAINDER);
        rows.get(option).addAll(file.parts());
      } else {
        add(column, option, new Label(option.isFlag() ? "" : option.label(), Label.RIGHT), 1);
        add(column, option, field, GridBagConstraints.REMAINDER);
      }
      if (option.isFactor()) {
        sliders.put(option, slider((TextField) field));
        sliders.get(option).setName(option.key() + " slider");
        add(column, option, new Label(), 1);
        add(column, option, sliders.get(option), GridBagConstraints.REMAINDER);
      }
      if (option.caption(option.defaultValue()).isPresent()) {
        captions.put(option, new Label("", Label.RIGHT));
        captions.get(option).setName(option.key() + " caption");
        add(column, option, captions.get(option), GridBagConstraints.REMAINDER);
      }
      // Whichever part has the focus passes on Enter and Esc.
      rows.get(option).forEach(part -> part.addKeyListener(keys));
      rows.get(option).forEach(part -> explainOnApproach(part, () -> pointedAt.accept(option)));
    }
  }

  /** A panel with one part at its top, and another, if any, in the rest. */
  static Panel stacked(int gap, Component top, Component... rest) {
    Panel both = new Panel(new BorderLayout(0, gap));
    both.add(top, BorderLayout.NORTH);
    Arrays.stream(rest).forEach(part -> both.add(part, BorderLayout.CENTER));
    return both;
  }

  Panel panel() {
    return panel;
  }

  /** The options that the entry sets aside, if there are any. */
  Optional<Panel> side() {
    return Optional.of(side)
        .filter(column -> column.getComponentCount() > 0)
        .map(column -> stacked(0, column));
  }

  Optional<FileField> file(String key) {
    return Optional.ofNullable(files.get(key));
  }

  /** The pages that hold an option. */
  List<String> pages() {
    return Option.PAGES.stream()
        .filter(page -> fields.keySet().stream().map(Option::page).anyMatch(page::equals))
        .collect(Collectors.toList());
  }

  boolean hasChanged(String page) {
    return fields.keySet().stream()
        .anyMatch(
            option -> option.page().equals(page) && !text(option).equals(option.defaultValue()));
  }

  /** The text of every field, whether its option applies or not. */
  Map<String, String> texts() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.keySet().forEach(option -> values.put(option.key(), text(option)));
    return values;
  }

  /** Options that are not in {@code values} go back to their defaults. */
  void show(Map<String, String> values) {
    fields.forEach(
        (option, field) -> {
          String value = values.getOrDefault(option.key(), option.defaultValue());
          if (field instanceof Checkbox) {
            ((Checkbox) field).setState(Boolean.parseBoolean(value));
          } else if (field instanceof Choice) {
            ((Choice) field).select(value);
          } else if (!value.equals(text(option))) {
            ((TextField) field).setText(value);
          }
        });
    // A field that is not yet on the screen tells nobody of its new text.
    sliders.forEach((option, slider) -> follow(slider, text(option)));
  }

  void turnTo(String page) {
    pages.show(panel, page);
  }

  /** Disables the options that cannot act on the image. */
  void setIdle(Set<String> keys) {
    idle = keys;
  }

  /**
   * The values of the options that apply. An idle one has its default, which overrules a profile.
   */
  Map<String, String> read() {
    Map<String, String> values = texts();
    // An option that drops out takes its details with it, as those come after it.
    for (Option option : fields.keySet()) {
      if (!option.appliesWith(values)) {
        values.remove(option.key());
      } else if (idle.contains(option.key())) {
        values.put(option.key(), option.defaultValue());
      }
    }
    return values;
  }

  /**
   * Explains the choices, disables the options that cannot act, and hides the details of choices
   * that are not made. It tells whether that changed the layout.
   */
  boolean showApplicable() {
    Set<String> applicable = read().keySet();
    captions.forEach((option, label) -> option.caption(text(option)).ifPresent(label::setText));
    boolean changed = false;
    for (Option option : fields.keySet()) {
      boolean acts = applicable.contains(option.key()) && !idle.contains(option.key());
      boolean visible = acts || !option.isDetail();
      changed |= fields.get(option).isVisible() != visible;
      for (Component part : rows.get(option)) {
        part.setVisible(visible);
        part.setEnabled(acts);
      }
    }
    return changed;
  }

  private String text(Option option) {
    Component field = fields.get(option);
    return field instanceof Checkbox
        ? String.valueOf(((Checkbox) field).getState())
        : field instanceof Choice
            ? ((Choice) field).getSelectedItem()
            : ((TextField) field).getText();
  }

  private Panel page(String name) {
    Panel column = new Panel(new GridBagLayout());
    panel.add(stacked(0, column), name);
    return column;
  }

  private void add(Panel column, Option option, Component part, int width) {
    if (option.isFlag() && part instanceof Label) {
      return;
    }
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridwidth = width;
    cell.weightx = option.isFile() || part instanceof Label ? 1 : 0;
    cell.anchor = GridBagConstraints.WEST;
    cell.fill = option.isFlag() ? GridBagConstraints.NONE : GridBagConstraints.HORIZONTAL;
    cell.insets = new Insets(1, option.isFlag() ? 24 : 4, 1, 4);
    column.add(part, cell);
    rows.get(option).add(part);
  }

  private static Scrollbar slider(TextField text) {
    Scrollbar slider =
        new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, -2 * SLIDER_STEPS, 2 * SLIDER_STEPS + 1);
    slider.addAdjustmentListener(
        event ->
            text.setText(
                Numbers.rounded(Math.pow(2, (double) slider.getValue() / SLIDER_STEPS), 2)));
    text.addTextListener(event -> follow(slider, text.getText()));
    return slider;
  }

  private static void follow(Scrollbar slider, String text) {
    double factor = Tools.parseDouble(text);
    if (factor > 0) {
      slider.setValue((int) Math.round(SLIDER_STEPS * Math.log(factor) / Math.log(2)));
    }
  }

  private static Component newField(Option option, Runnable changed) {
    if (option.isFlag()) {
      Checkbox box = new Checkbox(option.label());
      box.addItemListener(event -> changed.run());
      return box;
    }
    if (option.choices().isEmpty()) {
      TextField text = new TextField(FIELD_COLUMNS);
      text.addTextListener(event -> changed.run());
      return text;
    }
    Choice choice = new Choice();
    option.choices().forEach(choice::add);
    choice.addItemListener(event -> changed.run());
    return choice;
  }

  private static void explainOnApproach(Component component, Runnable explain) {
    component.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            explain.run();
          }
        });
    component.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            explain.run();
          }
        });
  }
}
