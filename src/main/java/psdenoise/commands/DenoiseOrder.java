package psdenoise.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.Output;
import psdenoise.PropagationSeparation;
import psdenoise.commands.support.BlockOrder;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Provenance;
import psdenoise.io.ImageDescription;
import psdenoise.run.Outcome;

/** The options of {@link Denoise}, as a run in blocks needs them. */
final class DenoiseOrder implements BlockOrder {
  private final Denoise command;

  DenoiseOrder(Denoise command) {
    this.command = command;
  }

  @Override
  public Map<String, Output> outputs() {
    return command.outputs();
  }

  @Override
  public ImageDescription description(Output output) {
    return command.description(output);
  }

  @Override
  public PropagationSeparation smoother() {
    return command.smoother();
  }

  @Override
  public boolean isJoint() {
    return command.isJoint();
  }

  @Override
  public String options() {
    Map<String, String> values = Option.valuesOf(command);
    values.remove("threads");
    values.remove("scratch");
    return values + " " + command.geometry();
  }

  @Override
  public Optional<Integer> threads() {
    return command.givenThreads();
  }

  @Override
  public Provenance provenance(List<Outcome> channels, Monitor monitor) {
    return command.provenance(channels, monitor);
  }
}
