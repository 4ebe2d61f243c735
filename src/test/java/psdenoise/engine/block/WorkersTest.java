package psdenoise.engine.block;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkersTest {
  @ParameterizedTest
  @CsvSource({"1,5", "3,0", "3,2", "7,100", "4,10001"})
  void everyTaskRunsOnce(int threads, int count) {
    ConcurrentLinkedQueue<Integer> ran = new ConcurrentLinkedQueue<>();
    try (Workers workers = new Workers(threads, () -> false)) {
      workers.forEach(count, () -> ran::add);
      List<Integer> all = IntStream.range(0, count).boxed().toList();
      assertEquals(all, ran.stream().sorted().toList());
      assertEquals(all, workers.map(count, task -> task));
    }
  }

  @Test
  void aHostsPoolThatRefusesWorkIsDoneWithout() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(3, 3, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
    pool.shutdown();
    Parallelization.runWithExecutor(
        pool,
        () -> {
          try (Workers workers = Workers.ofHost(() -> false)) {
            assertEquals(3, workers.threads());
            assertEquals(List.of(0, 1, 2, 3), workers.map(4, task -> task));
          }
        });
  }
}
