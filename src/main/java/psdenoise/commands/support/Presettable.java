package psdenoise.commands.support;

import java.util.Map;
import java.util.Set;

/** A command that has values for options that were not given, as from a profile. */
public interface Presettable {
  /** The values, as text by key, that take the place of defaults. */
  Map<String, String> presets(Set<String> given);
}
