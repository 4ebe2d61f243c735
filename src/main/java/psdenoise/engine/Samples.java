package psdenoise.engine;

/** One volume's observations in working units. */
public final class Samples {
  private final Grid grid;

  /** 0 where a sample is missing, so that a weight of 0 really removes it. */
  final float[] values;

  /** 1 where a sample exists, else 0. */
  final float[] presence;

  /** Takes over {@code values}, in which NaN marks a missing sample. */
  public Samples(Grid grid, float[] values) {
    this.grid = grid;
    this.values = values;
    presence = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        values[i] = 0;
      } else {
        presence[i] = 1;
      }
    }
  }

  public Grid grid() {
    return grid;
  }

  public boolean exists(int index) {
    return presence[index] != 0;
  }

  public float value(int index) {
    return values[index];
  }

  double mean() {
    double sum = 0;
    double count = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i];
      count += presence[i];
    }
    return sum / count;
  }
}
