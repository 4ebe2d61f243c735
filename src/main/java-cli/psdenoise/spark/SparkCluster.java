package psdenoise.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.LongAccumulator;
import psdenoise.blocks.Cluster;
import psdenoise.blocks.Resources;
import psdenoise.blocks.Task;
import psdenoise.check.BadInputException;

/** Runs tasks on Spark, which places them and repeats lost ones. Spark starts when first needed. */
final class SparkCluster implements Cluster, AutoCloseable {
  /** The part of an executor's heap that Spark keeps for itself. */
  private static final long RESERVED_BYTES = 300 << 20;

  /** The most Spark tasks of a job. Beyond that, each takes several parts. */
  private static final int MOST_TASKS = 20_000;

  private JavaSparkContext context;
  private Resources resources;

  /** Asks an executor for its heap, and divides that among the tasks that it runs at once. */
  @Override
  public Resources resources() {
    if (resources == null) {
      SparkConf settings = context().getConf();
      int threads = settings.getInt("spark.task.cpus", 1);
      int cores =
          context().isLocal()
              ? context().defaultParallelism()
              : settings.getInt("spark.executor.cores", 0);
      JavaFutureAction<List<Resources>> answer =
          context()
              .parallelize(List.of(0), 1)
              .map(unused -> ofExecutor(cores, threads))
              .collectAsync();
      resources = await(answer, () -> {}).get(0);
    }
    return resources;
  }

  @Override
  public <R extends Serializable> Optional<R> run(
      Task<R> task, List<Integer> parts, DoubleConsumer progress) {
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Resources each = resources();
    LongAccumulator done = context().sc().longAccumulator();
    JavaFutureAction<List<R>> results =
        context()
            .parallelize(parts, Math.min(parts.size(), MOST_TASKS))
            .mapPartitions(
                some -> {
                  List<R> found = new ArrayList<>();
                  try (Task.Session<R> session = task.open(each)) {
                    some.forEachRemaining(part -> found.add(session.run(part, fraction -> {})));
                  }
                  done.add(found.size());
                  return found.stream().reduce(task::merge).stream().iterator();
                })
            .collectAsync();
    return await(results, () -> progress.accept(done.sum() / (double) parts.size())).stream()
        .reduce(task::merge);
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }

  /** One task's share of this executor. With 0 {@code cores}, it uses all processors. */
  private static Resources ofExecutor(int cores, int threads) {
    Runtime executor = Runtime.getRuntime();
    int tasks = Math.max(1, (cores > 0 ? cores : executor.availableProcessors()) / threads);
    return Resources.ofHeap((executor.maxMemory() - RESERVED_BYTES) / tasks, threads);
  }

  private JavaSparkContext context() {
    if (context == null) {
      // Tasks and their results are made for Java's serialization, whatever the cluster prefers.
      SparkConf settings =
          new SparkConf()
              .setIfMissing("spark.app.name", "PS Denoise")
              .set("spark.serializer", JavaSerializer.class.getName());
      try {
        context = new JavaSparkContext(settings);
      } catch (Exception e) {
        // Scala throws checked exceptions without declaring them.
        throw new UncheckedIOException(
            "Spark did not start (" + firstLine(e) + "); check the options of spark-submit.",
            new IOException(e));
      }
    }
    return context;
  }

  private static <T> T await(JavaFutureAction<T> result, Runnable meanwhile) {
    while (true) {
      try {
        return result.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException running) {
        meanwhile.run();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Cancelled.");
      } catch (ExecutionException e) {
        throw explained(e);
      }
    }
  }

  /** Unwraps a task's own error, which says best what is wrong. */
  private static RuntimeException explained(ExecutionException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException || cause instanceof UncheckedIOException) {
        return (RuntimeException) cause;
      }
    }
    return new UncheckedIOException(
        "Spark gave up ("
            + firstLine(failure.getCause())
            + "); run the same command again to resume, with more executor memory if that ran out.",
        new IOException(failure));
  }

  private static String firstLine(Throwable failure) {
    return String.valueOf(failure).lines().findFirst().orElse("");
  }
}
