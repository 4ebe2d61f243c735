package psdenoise.engine.block;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void theListenerHearsRisingFractionsOfTheWholeFromItsOwnThread() throws InterruptedException {
    List<Double> heard = new ArrayList<>();
    Progress secondHalf = Progress.to(heard::add).part(1, 2);
    secondHalf.between(0.5, 1).report(0.5);
    secondHalf.report(0.1);
    Thread helper = new Thread(() -> secondHalf.report(0.9));
    helper.start();
    helper.join();
    secondHalf.report(1);
    assertEquals(List.of(0.875, 1.0), heard);
  }
}
