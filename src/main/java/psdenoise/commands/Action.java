package psdenoise.commands;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.scijava.Cancelable;
import org.scijava.command.Command;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.engine.block.Heap;
import psdenoise.experiment.Experiment;
import psdenoise.io.opener.ImageJFiles;

/**
 * The base of all commands. They need no SciJava context, and have no menu path: plugins.config
 * owns the menu, because a SciJava menu entry loses its outputs in headless macros. For the same
 * reason they hide from the search bar and the recorder, which have the menu's entries.
 */
public abstract class Action implements Command, Cancelable {
  /** The attribute with which a SciJava command asks ImageJ2 not to record it. */
  static final String NO_RECORD = "no-record";

  /** Null until the command is cancelled. */
  private volatile String cancelReason;

  private Experiment experiment = new Experiment(file -> new ImageJFiles().open(file));

  /** Refuses option values that are wrong whatever the image. */
  public void validateOptions() {}

  /** Refuses options that do not fit the image, without doing the work. */
  public void validate() {
    validateOptions();
  }

  /**
   * The options that a dialog suggests for this image in place of their defaults, as text by key.
   */
  public Map<String, String> proposals() {
    return Collections.emptyMap();
  }

  /** The keys of the options that cannot act on this image, whatever the others are. */
  public Set<String> idleOptions() {
    return Collections.emptySet();
  }

  /** The options as text by key, without those that cannot change a result. */
  public Map<String, String> decisiveOptions() {
    Map<String, String> values = Option.valuesOf(this);
    Option.of(getClass()).stream()
        .filter(option -> option.isImage() || option.isFile())
        .forEach(option -> values.remove(option.key()));
    values.remove("threads");
    values.remove("scratch");
    return values;
  }

  /** Makes the command one of several that work on the images of one experiment. */
  public final Action joining(Experiment shared) {
    experiment = shared;
    return this;
  }

  final Experiment experiment() {
    return experiment;
  }

  /** Checks, before the first image of an experiment, the files that all of them need. */
  public void prepare() {}

  /** Writes, after the last image of an experiment, what is made of all of them. */
  public void conclude(Monitor monitor) {}

  /** Checks the options, does the work and hands over the results. */
  public abstract void perform(Delivery delivery, Monitor monitor);

  /** Where a result goes that is too large for memory. */
  Path scratchFolder() {
    return Paths.get(System.getProperty("java.io.tmpdir"));
  }

  /** A run that is cancelled, also by Esc or an interrupt, returns without outputs. */
  @Override
  public void run() {
    Option.normalise(this);
    try {
      Heap.collectingIfShort(this::collect).fillOutputs(this);
    } catch (CancellationException e) {
      cancel(cancelReason);
    }
  }

  /** Stops the command from any thread, also before it has begun. */
  @Override
  public final void cancel(String reason) {
    // SciJava shows any reason but an empty one as a warning.
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final String getCancelReason() {
    return cancelReason;
  }

  /** Performs the command inside ImageJ. */
  public final CollectedResults collect() {
    return collect(new ImageJMonitor());
  }

  public final CollectedResults collect(Monitor shown) {
    Monitor monitor = shown.cancelledAlsoBy(this::isCanceled);
    monitor.checkCancelled();
    try (CollectedResults results = new CollectedResults(monitor, scratchFolder())) {
      prepare();
      perform(results, monitor);
      results.finish();
      conclude(monitor);
      return results;
    }
  }
}
