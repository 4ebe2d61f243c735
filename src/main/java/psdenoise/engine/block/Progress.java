package psdenoise.engine.block;

import java.util.function.DoubleConsumer;

/**
 * The finished fraction of a piece of work, which may be a part of a larger one.
 *
 * <p>Any thread may report. The listener need not be thread-safe, so it hears only from the thread
 * that began the whole work, and only when the fraction has risen.
 */
public final class Progress {
  private final DoubleConsumer whole;
  private final double start;
  private final double share;

  private Progress(DoubleConsumer whole, double start, double share) {
    this.whole = whole;
    this.start = start;
    this.share = share;
  }

  public static Progress to(DoubleConsumer listener) {
    Thread caller = Thread.currentThread();
    double[] shown = {0};
    return new Progress(
        fraction -> {
          if (Thread.currentThread() == caller && fraction > shown[0]) {
            shown[0] = fraction;
            listener.accept(fraction);
          }
        },
        0,
        1);
  }

  /** One of {@code count} equal parts. */
  public Progress part(long index, long count) {
    return between((double) index / count, (index + 1.0) / count);
  }

  /** The part between two fractions of this work. */
  public Progress between(double from, double to) {
    return new Progress(whole, start + share * from, share * (to - from));
  }

  public void report(double fraction) {
    whole.accept(Math.min(1, start + share * fraction));
  }
}
