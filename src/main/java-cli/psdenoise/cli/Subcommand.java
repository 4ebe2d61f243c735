package psdenoise.cli;

import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import psdenoise.blocks.Cluster;

/** What one command of the command line does. Picocli keeps it as the user object of its spec. */
interface Subcommand {
  /** Returns the exit code. */
  int run(ParseResult arguments, Terminal terminal, Cluster cluster);

  /** A spec that runs the command, and has no flags yet. */
  static CommandSpec spec(String name, String summary, Subcommand command) {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(name);
    spec.usageMessage().description(summary);
    return spec;
  }

  /** An operand that names a file or a folder. */
  static PositionalParamSpec path(int index, String label, boolean required, String description) {
    return PositionalParamSpec.builder()
        .index(Integer.toString(index))
        .paramLabel(label)
        .description(description)
        .type(Path.class)
        .arity(required ? "1" : "0..1")
        .required(required)
        .build();
  }
}
