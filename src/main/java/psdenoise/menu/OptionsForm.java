package psdenoise.menu;

import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import psdenoise.commands.Option;

/** A field for each option of a command, in two columns. */
final class OptionsForm {
  private static final int FIELD_COLUMNS = 9;
  private static final int ONE_COLUMN_ROWS = 12;

  private final Panel panel = new Panel(new GridBagLayout());
  private final Map<Option, Component> fields = new LinkedHashMap<>();
  private final Map<Option, Label> labels = new HashMap<>();

  OptionsForm(
      List<Option> options, Runnable changed, Consumer<Option> pointedAt, KeyListener keys) {
    int rows = options.size() <= ONE_COLUMN_ROWS ? options.size() : (options.size() + 1) / 2;
    for (int i = 0; i < options.size(); i++) {
      Option option = options.get(i);
      Component field = newField(option, changed);
      field.setName(option.key());
      field.addKeyListener(keys);
      fields.put(option, field);
      GridBagConstraints cell = new GridBagConstraints();
      cell.gridx = 2 * (i / rows);
      cell.gridy = i % rows;
      cell.fill = GridBagConstraints.HORIZONTAL;
      cell.insets = new Insets(1, 4, 1, 4);
      if (option.isFlag()) {
        cell.gridwidth = 2;
        cell.fill = GridBagConstraints.NONE;
        cell.anchor = GridBagConstraints.WEST;
        cell.insets.left = 24;
      } else {
        labels.put(option, new Label(option.label(), Label.RIGHT));
        panel.add(labels.get(option), cell);
        explainOnApproach(labels.get(option), () -> pointedAt.accept(option));
        cell.gridx++;
      }
      panel.add(field, cell);
      explainOnApproach(field, () -> pointedAt.accept(option));
    }
  }

  Panel panel() {
    return panel;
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
          } else {
            ((TextField) field).setText(value);
          }
        });
  }

  /** The values of the options that apply. The others are greyed out. */
  Map<String, String> read() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach(
        (option, field) -> {
          boolean applies = option.appliesWith(values);
          field.setEnabled(applies);
          if (labels.containsKey(option)) {
            labels.get(option).setForeground(applies ? panel.getForeground() : Color.GRAY);
          }
          if (applies) {
            values.put(
                option.key(),
                field instanceof Checkbox
                    ? String.valueOf(((Checkbox) field).getState())
                    : field instanceof Choice
                        ? ((Choice) field).getSelectedItem()
                        : ((TextField) field).getText());
          }
        });
    return values;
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
