package psdenoise.engine.filter;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Ways to pick one of the indices from 0 to a count. */
public final class Indices {
  private static final double GOLDEN_FRACTION = 0.6180339887498949;

  private Indices() {}

  /** The first index with the smallest key. */
  public static int ofLeast(int count, IntToDoubleFunction key) {
    return IntStream.range(0, count)
        .boxed()
        .min(Comparator.comparingDouble(key::applyAsDouble))
        .orElse(0);
  }

  /** The first index with the largest key. */
  public static int ofGreatest(int count, IntToDoubleFunction key) {
    return ofLeast(count, index -> -key.applyAsDouble(index));
  }

  /**
   * Pick {@code k} of a stratified sample of {@code taken} indices. Its place within the stratum
   * varies, as a regular step through a grid could keep hitting the same column.
   */
  public static long stratified(long k, long taken, long count) {
    long first = k * count / taken;
    return first + (long) (k * GOLDEN_FRACTION % 1 * ((k + 1) * count / taken - first));
  }
}
