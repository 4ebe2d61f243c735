package psdenoise.engine.volume;

/** The least and greatest of the finite values that it has seen. */
public final class FiniteRange {
  private double bottom = Double.POSITIVE_INFINITY;
  private double top = Double.NEGATIVE_INFINITY;
  private long atTop;

  public void add(double value) {
    if (Double.isFinite(value)) {
      bottom = value < bottom ? value : bottom;
      if (value >= top) {
        atTop = value > top ? 1 : atTop + 1;
        top = value;
      }
    }
  }

  public boolean isEmpty() {
    return atTop == 0;
  }

  public double bottom() {
    return bottom;
  }

  public double top() {
    return top;
  }

  /** How often the greatest value occurred. */
  public long atTop() {
    return atTop;
  }
}
