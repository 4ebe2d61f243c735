package psdenoise.engine.volume;

/** The least and greatest of the finite values that it has seen. */
public final class FiniteRange {
  private double bottom = Double.POSITIVE_INFINITY;
  private double top = Double.NEGATIVE_INFINITY;

  public void add(double value) {
    // A new extreme is rare, and without its handling this method is small enough to be inlined.
    if (value < bottom || value > top) {
      widen(value);
    }
  }

  private void widen(double value) {
    if (Double.isFinite(value)) {
      bottom = Math.min(bottom, value);
      top = Math.max(top, value);
    }
  }

  public void add(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      add(values[i]);
    }
  }

  public boolean isEmpty() {
    return bottom > top;
  }

  public double bottom() {
    return bottom;
  }

  public double top() {
    return top;
  }
}
