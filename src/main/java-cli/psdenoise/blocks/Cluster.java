package psdenoise.blocks;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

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
            return IntStream.range(0, parts.size())
                .mapToObj(
                    index -> {
                      R result =
                          session.run(
                              parts.get(index),
                              fraction -> progress.accept((index + fraction) / parts.size()));
                      progress.accept((index + 1.0) / parts.size());
                      return result;
                    })
                .reduce(task::merge);
          }
        }
      };

  Resources resources();

  /** Returns the merged results of the parts; none if there are no parts. */
  <R extends Serializable> Optional<R> run(
      Task<R> task, List<Integer> parts, DoubleConsumer progress);
}
