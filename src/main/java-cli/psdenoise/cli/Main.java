package psdenoise.cli;

import java.io.Console;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import psdenoise.blocks.Cluster;
import psdenoise.check.BadInputException;
import psdenoise.cli.ActionSubcommand.Operands;
import psdenoise.commands.CalibrateLambda;
import psdenoise.commands.Denoise;
import psdenoise.commands.EstimateNoise;
import psdenoise.commands.FindSteps;
import psdenoise.commands.MeasureRegions;
import psdenoise.commands.RunStudy;
import psdenoise.commands.ShowWeights;
import psdenoise.commands.support.Version;
import psdenoise.engine.block.Heap;

/** The command line. It exits with 0 when done, 2 for bad usage or input, and 1 otherwise. */
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Cluster.LOCAL, arguments));
  }

  /** Returns the exit code. The blocks of an OME-Zarr result are denoised on the cluster. */
  public static int run(Cluster cluster, String... arguments) {
    return run(System.out, System.err, onTerminal(), cluster, arguments);
  }

  static int run(
      PrintStream out, PrintStream err, boolean onTerminal, Cluster cluster, String... arguments) {
    Terminal terminal = new Terminal(out, err, onTerminal);
    int exitCode = dispatch(out, err, terminal, cluster, arguments);
    if (out.checkError()) {
      terminal.note("Cannot write to standard output, so what was printed there is not complete.");
      return FAILED;
    }
    return exitCode;
  }

  /**
   * Whether standard error is a terminal. Java knows that only of input and output, so the launcher
   * passes it as a property.
   */
  private static boolean onTerminal() {
    String told = System.getProperty("psdenoise.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  /** Whether there is a real console. From Java 22 on, a console may also be a pipe. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException earlierJava) {
      return true;
    }
  }

  private static int dispatch(
      PrintStream out, PrintStream err, Terminal terminal, Cluster cluster, String... arguments) {
    CommandSpec root = described(CommandSpec.create().name("ps-denoise"));
    root.usageMessage().description("Denoises microscopy images by Propagation-Separation.");
    subcommands().forEach(spec -> root.addSubcommand(spec.name(), described(spec)));
    CommandLine line =
        new CommandLine(root)
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(out, true, Charset.defaultCharset()));
    try {
      ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        err.print(line.getUsageMessage());
        return BAD_INPUT;
      }
      Subcommand chosen = (Subcommand) parsed.subcommand().commandSpec().userObject();
      return Heap.collectingIfShort(() -> chosen.run(parsed.subcommand(), terminal, cluster));
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      terminal.note(e.getMessage() + "; see '" + command + " --help'.");
      return BAD_INPUT;
    } catch (BadInputException | UncheckedIOException | OutOfMemoryError e) {
      terminal.note(explain(e));
      return exitCode(e);
    }
  }

  private static List<CommandSpec> subcommands() {
    return List.of(
        new ActionSubcommand(Denoise.class, Operands.IN_AND_OUT).spec("denoise"),
        new ActionSubcommand(EstimateNoise.class, Operands.IN).spec("noise"),
        new ActionSubcommand(MeasureRegions.class, Operands.IN).spec("regions"),
        new ActionSubcommand(ShowWeights.class, Operands.IN_AND_OUT).spec("weights"),
        new ActionSubcommand(FindSteps.class, Operands.IN_AND_OUT).spec("steps"),
        new ActionSubcommand(CalibrateLambda.class, Operands.NONE).spec("calibrate"),
        new ActionSubcommand(RunStudy.class, Operands.NONE).spec("study"),
        DemoSubcommand.spec(),
        Subcommand.spec(
            "completion",
            "Prints a script for bash or zsh that completes commands and flags.",
            (arguments, terminal, cluster) ->
                printCompletion(arguments.commandSpec().root(), terminal)));
  }

  private static int printCompletion(CommandSpec root, Terminal terminal) {
    terminal.print(AutoComplete.bash(root.name(), root.commandLine()));
    return 0;
  }

  static String explain(Throwable failure) {
    return failure instanceof OutOfMemoryError
        ? "Java ran out of memory; give it more, as with JAVA_OPTS=-Xmx8g."
        : Objects.toString(failure.getMessage(), failure.toString());
  }

  static int exitCode(Throwable failure) {
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  private static CommandSpec described(CommandSpec spec) {
    spec.mixinStandardHelpOptions(true).version("ps-denoise " + Version.get());
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100);
    return spec;
  }
}
