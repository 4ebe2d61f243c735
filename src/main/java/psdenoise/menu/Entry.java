package psdenoise.menu;

import ij.ImagePlus;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import psdenoise.commands.Action;
import psdenoise.commands.Profiles;
import psdenoise.commands.support.Option;

/** A menu entry: a command with what it works on. Values are options as text, by key. */
abstract class Entry {
  final Class<? extends Action> command;

  Entry(Class<? extends Action> command) {
    this.command = command;
  }

  abstract String title();

  abstract String summary();

  abstract List<Option> options();

  /** The command with these values, which are refused if they cannot be run. */
  abstract Action checked(Map<String, String> values);

  /** The command with these values, as far as it can be saved as a profile. */
  Action forProfile(Map<String, String> values) {
    return checked(values);
  }

  /**
   * Does the work and shows the results.
   *
   * @param forUser whether the results are arranged for a user, and not for a macro
   */
  abstract void run(Map<String, String> values, UnaryOperator<String> wording, boolean forUser);

  Optional<ImagePlus> image() {
    return Optional.empty();
  }

  /** See {@link Action#proposals}. */
  Map<String, String> proposals(Map<String, String> values) {
    return Collections.emptyMap();
  }

  /** See {@link Action#idleOptions}. */
  Set<String> idleOptions() {
    return Collections.emptySet();
  }

  /** The options that the dialog shows in a column of their own. */
  boolean isAside(Option option) {
    return false;
  }

  /** The command with no other option than the profile that these values name, if any. */
  final Action ofProfile(Map<String, String> values) {
    Map<String, String> profile = new HashMap<>(values);
    profile.keySet().retainAll(Collections.singleton(Profiles.KEY));
    return Option.create(command, profile);
  }
}
