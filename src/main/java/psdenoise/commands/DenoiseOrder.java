package psdenoise.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.Output;
import psdenoise.PropagationSeparation;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Provenance;
import psdenoise.io.ImageDescription;
import psdenoise.run.Outcome;

/** The options of {@link Denoise}, as a run in blocks needs them. */
public final class DenoiseOrder {
  private final Denoise command;

  DenoiseOrder(Denoise command) {
    this.command = command;
  }

  /** The results, by the keys of their files. */
  public Map<String, Output> outputs() {
    return command.outputs();
  }

  /** The description of a result, before it has its provenance. */
  public ImageDescription description(Output output) {
    return command.description(output);
  }

  /** The smoother for any one channel. */
  public PropagationSeparation smoother() {
    return command.smoother();
  }

  public boolean isJoint() {
    return command.isJoint();
  }

  /** The options as text, without those that cannot change a result. */
  public String options() {
    Map<String, String> values = Option.valuesOf(command);
    values.remove("threads");
    values.remove("scratch");
    return values + " " + command.geometry();
  }

  /** The number of threads, or empty if the user has left it open. */
  public Optional<Integer> threads() {
    return command.givenThreads();
  }

  /** The lines for the results' info. Notes and warnings also go to the monitor. */
  public Provenance provenance(List<Outcome> channels, Monitor monitor) {
    return command.provenance(channels, monitor);
  }
}
