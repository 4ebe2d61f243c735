package psdenoise.blocks;

import java.io.Serializable;
import java.util.function.DoubleConsumer;

/** Work in numbered parts, any of which may run in any process, and more than once. */
public interface Task<R extends Serializable> extends Serializable {
  /** Opens what the parts need. */
  Session<R> open(Resources resources);

  /**
   * Merges the results of two sets of parts, in either order. It may change the first. The default
   * is for parts that only write files, and have nothing to report.
   */
  default R merge(R first, R second) {
    return first;
  }

  /** Runs parts one after the other. */
  interface Session<R> extends AutoCloseable {
    R run(int part, DoubleConsumer progress);

    @Override
    default void close() {}
  }
}
