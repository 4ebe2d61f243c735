package psdenoise.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import psdenoise.blocks.Cluster;

/** Prints the script with which a shell completes commands, flags and their choices. */
final class CompletionSubcommand implements Subcommand {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .description("Prints a script for bash or zsh that completes commands and flags.");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal, Cluster cluster) {
    CommandSpec root = arguments.commandSpec().root();
    terminal.print(AutoComplete.bash(root.name(), root.commandLine()));
    return 0;
  }
}
