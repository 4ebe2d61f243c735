package psdenoise.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import psdenoise.blocks.Cluster;

interface Subcommand {
  String name();

  CommandSpec spec();

  /** Returns the exit code. */
  int run(ParseResult arguments, Terminal terminal, Cluster cluster);
}
