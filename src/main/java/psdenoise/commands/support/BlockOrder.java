package psdenoise.commands.support;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.Output;
import psdenoise.PropagationSeparation;
import psdenoise.io.ImageDescription;
import psdenoise.run.Outcome;

/** What a command that denoises wants of a run in blocks, which others carry out. Internal. */
public interface BlockOrder {
  /** The results, by the keys of their files. */
  Map<String, Output> outputs();

  /** Of a result, before it has its provenance. */
  ImageDescription description(Output output);

  /** The smoother for any one channel, or for all together. */
  PropagationSeparation smoother();

  boolean isJoint();

  /** The options as text. Those that cannot change a result are left out. */
  String options();

  /** Empty if the user has left it open. */
  Optional<Integer> threads();

  /** Passes the results' notes and warnings to the monitor too. */
  Provenance provenance(List<Outcome> channels, Monitor monitor);
}
