package psdenoise.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;
import psdenoise.cli.Shell;

/** Everything that a program, macro or shell script can depend on, one fact to a line. */
public final class PublicSurface {
  private static final Set<String> PROMISED_PACKAGES =
      Set.of("psdenoise", "psdenoise.analysis", "psdenoise.script");
  private static final Set<String> PROMISED_TYPES =
      Set.of(
          "psdenoise.family.Family",
          "psdenoise.noise.NoiseModel",
          "psdenoise.check.BadInputException");

  private static final Pattern SUBCOMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
  private static final Pattern FLAG_OR_OPERAND =
      Pattern.compile("(?m)^ {2,6}((?:-\\w, )?--[a-z0-9-]+(?:=[A-Z]+)?|\\[?[A-Z]+]?)(?=\\s)");

  private final SortedSet<String> facts = new TreeSet<>();

  private PublicSurface() {}

  static SortedSet<String> ofThisBuild() throws IOException, ModuleException {
    PublicSurface surface = new PublicSurface();
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("psdenoise")) {
      if (isPromised(found)) {
        surface.addType(found.reflect());
      }
      if (found.isAnnotatedWith(Plugin.class) && found.isAssignableTo(Command.class)) {
        surface.addCommand(found.reflect().asSubclass(Command.class));
      }
    }
    surface.addMenu();
    surface.addCommandLine();
    return surface.facts;
  }

  public static boolean isPromised(JavaClass type) {
    return (PROMISED_PACKAGES.contains(type.getPackageName())
            || PROMISED_TYPES.contains(type.getName()))
        && Modifier.isPublic(type.reflect().getModifiers());
  }

  private void addType(Class<?> type) {
    facts.add("type " + type.getName());
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      facts.add("type " + type.getName() + " extends " + parent.getName());
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      facts.add("member " + constructor.toGenericString());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
        facts.add("member " + method.toGenericString());
      }
    }
    for (Field field : type.getFields()) {
      facts.add("member " + field.toGenericString());
    }
  }

  /** The names of a command's inputs are also its macro keys. */
  private void addCommand(Class<? extends Command> command) throws ModuleException {
    CommandInfo info = new CommandInfo(command);
    Module defaults = info.createModule();
    String name = "command " + command.getName();
    facts.add(name);
    for (ModuleItem<?> input : info.inputs()) {
      String prefix = name + " input " + input.getName();
      facts.add(prefix + " " + input.getType().getName() + " = " + input.getValue(defaults));
      if (input.getChoices() != null) {
        input.getChoices().forEach(choice -> facts.add(prefix + " choice " + choice));
      }
    }
    for (ModuleItem<?> output : info.outputs()) {
      facts.add(name + " output " + output.getName() + " " + output.getType().getName());
    }
  }

  private void addMenu() throws IOException {
    Files.readAllLines(Path.of("plugins.config"))
        .forEach(
            entry ->
                facts.add(
                    "menu "
                        + entry.substring(0, entry.lastIndexOf('"', entry.lastIndexOf(',')) + 1)));
  }

  private void addCommandLine() {
    for (String subcommand : inHelp(SUBCOMMAND, "--help")) {
      facts.add("shell " + subcommand);
      inHelp(FLAG_OR_OPERAND, subcommand + " --help")
          .forEach(word -> facts.add("shell " + subcommand + " " + word));
    }
  }

  private static List<String> inHelp(Pattern pattern, String arguments) {
    List<String> found = new ArrayList<>();
    pattern
        .matcher(Shell.run(arguments).succeeds().out())
        .results()
        .forEach(match -> found.add(match.group(1)));
    return found;
  }
}
