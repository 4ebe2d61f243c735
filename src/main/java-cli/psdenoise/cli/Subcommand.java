package psdenoise.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

interface Subcommand {
  String name();

  CommandSpec spec();

  /** Returns the exit code. */
  int run(ParseResult arguments, Terminal terminal);
}
