package psdenoise.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import psdenoise.blocks.Cluster;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;

/** A command of the menu on the command line, with flags made from its options. */
record ActionSubcommand(Class<? extends Action> command, Operands operands) implements Subcommand {
  enum Operands {
    NONE,
    IN,
    IN_AND_OUT
  }

  CommandSpec spec(String name) {
    CommandSpec spec = Subcommand.spec(name, Option.summary(command), this);
    if (operands != Operands.NONE) {
      String help =
          "An image in "
              + InputFormats.names(", ")
              + " or a format of Bio-Formats, or a folder of them.";
      spec.addPositional(Subcommand.path(0, "IN", true, help));
    }
    if (operands == Operands.IN_AND_OUT) {
      spec.addPositional(
          Subcommand.path(1, "OUT", true, "The file to write; a folder if IN is one."));
    }
    for (Option option : Option.of(command)) {
      OptionSpec.Builder flag =
          OptionSpec.builder("--" + option.key()).description(help(option).replace("%", "%%"));
      if (option.isImage()) {
        flag.type(Path.class).paramLabel("FILE");
      } else if (option.isFlag()) {
        flag.type(boolean.class);
      } else {
        flag.type(option.key().equals("at") ? String[].class : String.class)
            .paramLabel(option.isFile() ? "FILE" : option.choices().isEmpty() ? "VALUE" : "NAME");
        if (!option.choices().isEmpty()) {
          flag.completionCandidates(option.choices());
        }
      }
      spec.addOption(flag.build());
    }
    FileOptions.addTo(spec, operands != Operands.NONE);
    if (command == Denoise.class) {
      FileOptions.addBlockTo(spec);
    }
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal, Cluster cluster) {
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, Path> targets = new LinkedHashMap<>();
    if (operands == Operands.IN_AND_OUT) {
      targets.put(Delivery.MAIN, arguments.matchedPositional(1).getValue());
    }
    for (Option option : Option.of(command)) {
      String key = option.key();
      OptionSpec flag = arguments.matchedOption("--" + key);
      Object value = flag == null ? null : flag.getValue();
      if (option.isImage()) {
        values.put(key, Boolean.toString(value != null));
        if (value instanceof Path file) {
          targets.put(key, file);
        }
      } else if (value != null) {
        values.put(
            key,
            value instanceof String[] repeated ? String.join(";", repeated) : value.toString());
      }
    }
    CommandLineJob job =
        new CommandLineJob(
            () -> Option.create(command, values), FileOptions.of(arguments), cluster, terminal);
    if (operands == Operands.NONE) {
      job.run(targets);
      return 0;
    }
    return job.runOn(arguments.matchedPositional(0).getValue(), targets);
  }

  private static String help(Option option) {
    return option.description()
        + (option.choices().isEmpty() ? "" : " One of " + String.join(", ", option.choices()) + ".")
        + (option.isFlag() || option.defaultValue().isEmpty()
            ? ""
            : " Default: " + option.defaultValue() + ".");
  }
}
