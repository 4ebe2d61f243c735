package psdenoise.method;

import java.io.Serializable;
import java.util.Optional;
import java.util.TreeMap;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;

/** The values that were chosen for some {@link Setting}s. All are valid. Immutable. */
public final class SettingValues implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each value is kept as the text that a macro would give, which reads back exactly. */
  private final TreeMap<String, String> texts = new TreeMap<>();

  public <T> SettingValues with(Setting<T> setting, T value) {
    SettingValues changed = new SettingValues();
    changed.texts.put(setting.key(), setting.print(value));
    return changed.withDefaults(this);
  }

  /** Chooses the value that a text spells. Empty text and "auto" choose nothing. */
  public <T> SettingValues withText(Setting<T> setting, String text) {
    return Parse.isGiven(text) ? with(setting, setting.parse(text)) : this;
  }

  /** Chooses the value unless one has been chosen. */
  public <T> SettingValues withDefault(Setting<T> setting, T value) {
    return texts.containsKey(setting.key()) ? this : with(setting, value);
  }

  /** Adds those of the other values that have not been chosen here. */
  SettingValues withDefaults(SettingValues others) {
    SettingValues changed = new SettingValues();
    changed.texts.putAll(others.texts);
    changed.texts.putAll(texts);
    return changed;
  }

  /** The chosen value or the setting's default, if there is either. */
  public <T> Optional<T> find(Setting<T> setting) {
    String text = texts.get(setting.key());
    return text == null ? setting.fallback() : Optional.of(setting.parse(text));
  }

  public <T> T get(Setting<T> setting) {
    return find(setting).orElseGet(setting::defaultValue);
  }

  public boolean isDefault(Setting<?> setting) {
    return find(setting).equals(setting.fallback());
  }

  /** Refuses a setting that has been changed, for callers on which it cannot act. */
  public void requireDefault(Setting<?> setting) {
    if (!isDefault(setting)) {
      throw new BadInputException(asOption(setting) + " " + setting.refusal() + ".");
    }
  }

  /** The setting as a macro gives it: key=value. */
  <T> String asOption(Setting<T> setting) {
    return setting.key() + "=" + find(setting).map(setting::print).orElse(Parse.AUTO);
  }
}
