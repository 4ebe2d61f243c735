package psdenoise.blocks;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Where tasks run. */
public interface Cluster {
  /** This machine, which runs one part at a time on all its processors. */
  Cluster LOCAL =
      new Cluster() {
        @Override
        public Resources resources() {
          return Resources.ofHeap(
              Runtime.getRuntime().maxMemory(), Runtime.getRuntime().availableProcessors());
        }

        @Override
        public <R extends Serializable> Optional<R> run(
            Task<R> task, List<Integer> parts, DoubleConsumer progress) {
          try (Task.Session<R> session = task.open(resources())) {
            R merged = null;
            for (int index = 0; index < parts.size(); index++) {
              int done = index;
              R result =
                  session.run(
                      parts.get(index), part -> progress.accept((done + part) / parts.size()));
              progress.accept((done + 1.0) / parts.size());
              merged = merged == null ? result : task.merge(merged, result);
            }
            return Optional.ofNullable(merged);
          }
        }
      };

  Resources resources();

  /** Returns the merged results of the parts; none if there are no parts. */
  <R extends Serializable> Optional<R> run(
      Task<R> task, List<Integer> parts, DoubleConsumer progress);
}
