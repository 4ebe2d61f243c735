package psdenoise.engine.block;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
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
}
