package psdenoise.commands.support;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.check.Parse;

/** One option of a command, read from its {@code @Parameter}, so that it is declared only there. */
public final class Option {
  /** The value of an option that is left to the program. */
  public static final String AUTO = Parse.AUTO;

  /** A parameter attribute such as "family=gaussian|lognormal": when a dialog offers the option. */
  public static final String WHEN = "when";

  /** A parameter attribute: the flag asks for an extra image, whose file the command line names. */
  public static final String IMAGE = "image";

  /** A parameter attribute: the option names a file of one of the next four kinds. */
  public static final String FILE = "file";

  public static final String READ = "read";
  public static final String WRITE = "write";
  public static final String FOLDER = "folder";

  /** A file to read, a folder of such files, or in ImageJ an open image. */
  public static final String ANY = "any";

  /**
   * A parameter attribute: the dialog shows the option on a later page, which is the last unless
   * the value is {@link #TUNING}.
   */
  public static final String MORE = "more";

  /** The page for the method's own parameters. */
  public static final String TUNING = "Tuning";

  /** The pages of a dialog, in their order. */
  public static final List<String> PAGES =
      Collections.unmodifiableList(Arrays.asList("Main", TUNING, "More"));

  /** A parameter attribute: the option comes before inherited ones. */
  public static final String FIRST = "first";

  /** A parameter attribute: the option comes before all others. */
  public static final String TOP = "top";

  /**
   * A parameter attribute: for each choice, a line that the dialog shows below it; "|" parts them.
   */
  public static final String CAPTIONS = "captions";

  /**
   * The value of {@link #IMAGE} for an image that is only looked at, and so may be saved as PNG.
   */
  public static final String PICTURE = "picture";

  /** A cache of command descriptions, as SciJava reads the annotations anew for each. */
  private static final Map<Class<?>, CommandInfo> DESCRIPTIONS = new ConcurrentHashMap<>();

  /**
   * Matches a list or array of numbers or words, or a list of such, as scripting languages print
   * it.
   */
  private static final Pattern SCRIPT_LIST =
      Pattern.compile("[\\[({][-+.,\\w\\s'\"\\[\\](){}]*[\\])}]");

  private final ModuleItem<?> item;
  private final String defaultValue;

  private Option(ModuleItem<?> item, CommandModule fresh) {
    this.item = item;
    defaultValue = textIn(fresh);
  }

  public static List<Option> of(Class<? extends Command> command) {
    CommandModule fresh = newModule(command);
    List<Option> options = new ArrayList<>();
    for (ModuleItem<?> item : fresh.getInfo().inputs()) {
      if (item.getType() != ImagePlus.class) {
        options.add(new Option(item, fresh));
      }
    }
    options.sort(
        Comparator.comparing(
            option ->
                option.item.is(TOP) ? 0 : option.item.is(FIRST) ? 1 : option.isFile() ? 3 : 2));
    return options;
  }

  /**
   * A command set from text. Keys are in lower case, and those left out keep presets or defaults.
   */
  public static <A extends Command> A create(Class<A> command, Map<String, String> values) {
    Map<String, Option> known = new LinkedHashMap<>();
    of(command).forEach(option -> known.put(option.key(), option));
    CommandModule module = newModule(command);
    requireKnown(values.keySet(), known.keySet());
    values.forEach((key, text) -> known.get(key).assign(module, text.trim()));
    preset(module, values.keySet());
    return command.cast(module.getCommand());
  }

  public static void requireKnown(Set<String> given, Collection<String> known) {
    for (String key : given) {
      if (!known.contains(key)) {
        String remedy =
            known.isEmpty() ? "this command takes none" : "use one of " + String.join(", ", known);
        throw new BadInputException("There is no option '" + key + "'; " + remedy + ".");
      }
    }
  }

  /** The values of a command's options as text, by key. */
  public static Map<String, String> valuesOf(Command command) {
    CommandModule module = moduleOf(command);
    Map<String, String> values = new LinkedHashMap<>();
    of(command.getClass()).forEach(option -> values.put(option.key(), option.textIn(module)));
    return values;
  }

  /**
   * Checks the choices that a script has set, and spells them and its lists as a macro would. So
   * the code that uses an option needs no list of its own. A value that is the default counts as
   * not given.
   */
  public static void normalise(Command command) {
    CommandModule module = moduleOf(command);
    Set<String> given = new HashSet<>();
    for (Option option : of(command.getClass())) {
      if (!option.choices().isEmpty()) {
        String text = option.textIn(module);
        option.assign(
            module, option.choices().contains(AUTO) && !Parse.isGiven(text) ? AUTO : text);
      } else if (option.item.getType() == String.class
          && SCRIPT_LIST.matcher(option.textIn(module)).matches()) {
        option.assign(module, withoutBrackets(option.textIn(module)));
      }
      if (!option.textIn(module).equals(option.defaultValue)
          && Parse.isGiven(option.textIn(module))) {
        given.add(option.key());
      }
    }
    preset(module, given);
  }

  /** What the command does, in a sentence. */
  public static String summary(Class<? extends Command> command) {
    return command.getAnnotation(Plugin.class).description();
  }

  public static String title(Class<? extends Command> command) {
    return command.getAnnotation(Plugin.class).label();
  }

  public String key() {
    return item.getName();
  }

  public String label() {
    return item.getLabel();
  }

  /** The label without the phrase that explains it. */
  public String name() {
    return label().replaceFirst(" \\(.*", "");
  }

  public String description() {
    return item.getDescription();
  }

  public String defaultValue() {
    return defaultValue;
  }

  public boolean isFlag() {
    return item.getType() == boolean.class;
  }

  /** The page of the dialog that shows it. */
  public String page() {
    return TUNING.equals(item.get(MORE)) ? TUNING : PAGES.get(item.is(MORE) ? PAGES.size() - 1 : 0);
  }

  /** Whether it is a factor around 1, which the dialog offers as a slider. */
  public boolean isFactor() {
    return "slider".equals(item.getWidgetStyle());
  }

  public boolean isImage() {
    return item.is(IMAGE);
  }

  public boolean isFile() {
    return item.is(FILE);
  }

  /** Whether it names a file of this kind, such as {@link #WRITE}. */
  public boolean names(String kind) {
    return kind.equals(item.get(FILE));
  }

  public boolean isPicture() {
    return PICTURE.equals(item.get(IMAGE));
  }

  /** The allowed values, or none if any text goes. */
  public List<String> choices() {
    return item.getChoices() == null
        ? Collections.emptyList()
        : item.getChoices().stream().map(String::valueOf).collect(Collectors.toList());
  }

  /** What a choice means in a few plain words, if the option says. */
  public Optional<String> caption(String choice) {
    return Optional.ofNullable(item.get(CAPTIONS))
        .map(captions -> captions.split("\\|", -1)[choices().indexOf(choice)]);
  }

  /** Whether it is a detail of another option's choice, such as the gain of a camera. */
  public boolean isDetail() {
    return item.is(WHEN) && !item.get(WHEN).startsWith("method=");
  }

  /** Whether the option can act, given the values of the others. */
  public boolean appliesWith(Map<String, String> values) {
    if (!item.is(WHEN)) {
      return true;
    }
    String[] rule = item.get(WHEN).split("=", 2);
    return Arrays.asList(rule[1].split("\\|")).contains(values.get(rule[0]));
  }

  private static void preset(CommandModule module, Set<String> given) {
    if (module.getCommand() instanceof Presettable) {
      Map<String, String> presets = ((Presettable) module.getCommand()).presets(given);
      of(module.getCommand().getClass()).stream()
          .filter(option -> presets.containsKey(option.key()))
          .forEach(option -> option.assign(module, presets.get(option.key())));
    }
  }

  private static String withoutBrackets(String list) {
    return list.replaceAll("[\\])}]\\s*,\\s*[\\[({]", ";")
        .replaceAll(",\\s*(?=[\\])}])|u?['\"](?=\\w)|[\\[\\](){}'\"\\s]", "");
  }

  private void assign(CommandModule module, String text) {
    if (isFlag()) {
      module.setInput(key(), Parse.flag(key(), text));
    } else if (item.getType() == double.class) {
      module.setInput(key(), Parse.number(key(), text));
    } else if (item.getType() == int.class) {
      module.setInput(key(), Parse.whole(key(), text));
    } else {
      module.setInput(key(), choices().isEmpty() ? text : Parse.choice(key(), text, choices()));
    }
  }

  private String textIn(CommandModule module) {
    Object value = item.getValue(module);
    return value instanceof Double ? Numbers.exact((Double) value) : Objects.toString(value, "");
  }

  static CommandModule moduleOf(Command command) {
    return new CommandModule(description(command.getClass()), command);
  }

  private static CommandInfo description(Class<? extends Command> command) {
    return DESCRIPTIONS.computeIfAbsent(command, unused -> new CommandInfo(command));
  }

  private static CommandModule newModule(Class<? extends Command> command) {
    try {
      return (CommandModule) description(command).createModule();
    } catch (ModuleException e) {
      throw new IllegalStateException(e);
    }
  }
}
