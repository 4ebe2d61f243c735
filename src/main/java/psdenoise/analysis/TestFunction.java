package psdenoise.analysis;

/** The four parameter functions of Becker's simulations, on x = 1 to 1000. */
public enum TestFunction {
  /** Piecewise smooth, with two large jumps. */
  SMOOTH {
    @Override
    public double at(int x) {
      return x <= 250
          ? 7 + x / 250.0
          : x <= 750 ? 11 + Math.pow((x - 450) / 100.0, 2) / 2 : 6 - (x - 750) / 200.0;
    }
  },
  /** Piecewise constant, with jumps too small to separate. */
  STEPS {
    @Override
    public double at(int x) {
      return LEVELS[(x - 1) / 50];
    }
  },
  /** Smooth throughout. */
  LOG {
    @Override
    public double at(int x) {
      return Math.log(x);
    }
  },
  /** Two levels far apart, which is what the method assumes. */
  INDICATOR {
    @Override
    public double at(int x) {
      return x <= LENGTH / 2 ? 1 : 5;
    }
  };

  /** The number of samples of each function. */
  public static final int LENGTH = 1000;

  private static final double[] LEVELS = {
    0, 0.5, 1, 1.5, 2, 2.5, 3, 3.2, 2.7, 2.2, 1.7, 1.2, 0.7, 0.9, 0.9, 1.6, 2.6, 2.6, 2.9, 2.9
  };

  /** The true mean at x, from 1 to {@link #LENGTH}. */
  public abstract double at(int x);
}
