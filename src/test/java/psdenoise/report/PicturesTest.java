package psdenoise.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;

class PicturesTest {
  @Test
  void theyShrinkToTheirMiddleAsAReportGrows() {
    assertEquals(Pictures.SIDE, Pictures.sideAmong(135));
    assertEquals(64, Pictures.sideAmong(1000));

    Interval region = Intervals.createMinSize(10, 20, 0, 0, 4, 3, 1, 1);
    float[] values = {0, 0, 0, 0, 0, 1, Float.NaN, 0, 0, 0, 5, 0};
    Pictures small = Pictures.of(region, region, values, values, values).within(2);
    assertArrayEquals(new long[] {11, 20, 0, 0}, small.box.minAsLongArray());
    assertArrayEquals(new byte[] {0, 0, 50, 0}, small.greys.get(0));
  }
}
