package psdenoise.commands;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Map;
import org.scijava.command.Command;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Option;

/**
 * What the commands share. They need no SciJava context, and have no menu path: plugins.config owns
 * the menu, because a SciJava menu entry loses its outputs in headless macros. Internal.
 */
public abstract class Action implements Command {
  /** Refuses option values that are wrong whatever the image. */
  public void validateOptions() {}

  /** Refuses, without doing the work, what can be seen to be wrong. */
  public void validate() {
    validateOptions();
  }

  /**
   * The options that a dialog suggests for this image in place of their defaults, as text by key.
   */
  public Map<String, String> proposals() {
    return Collections.emptyMap();
  }

  /** Checks the options, does the work and hands over the results. */
  public abstract void perform(Delivery delivery);

  /** Where a result goes that is too large for memory. */
  Path scratchFolder() {
    return Paths.get(System.getProperty("java.io.tmpdir"));
  }

  @Override
  public void run() {
    Option.normaliseChoices(this);
    collect().fillOutputs(this);
  }

  /** Performs the command inside ImageJ. */
  public final CollectedResults collect() {
    try (CollectedResults results = new CollectedResults(new ImageJMonitor(), scratchFolder())) {
      perform(results);
      results.finish();
      return results;
    }
  }
}
