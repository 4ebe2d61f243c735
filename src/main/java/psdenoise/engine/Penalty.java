package psdenoise.engine;

/**
 * The statistical penalty s_ij = N_i KL(θ_i, θ_j) / λ of one step, as per-sample fields.
 *
 * <p>A sample that does not exist is given a value so distant that its weight is exactly 0, which
 * spares the inner loops a mask.
 */
abstract class Penalty {
  /** Bounds on N/λ that keep the penalty of an absent sample finite, and above 1. */
  private static final double WEAKEST = 1e-24;

  private static final double STRONGEST = 1e10;

  final float[] strength;

  Penalty(float[] strength) {
    this.strength = strength;
  }

  /** One thread's view of the penalties between a tile and its shifted copies. */
  abstract static class Comparison {
    final int size;
    final float[] ownStrength;
    final float[] penalties;

    Comparison(int size) {
      this.size = size;
      ownStrength = new float[size];
      penalties = new float[size];
    }

    abstract void load(Window own);

    /** Fills {@link #penalties}. */
    abstract void compare(Window other);

    void accumulate(
        Window other, float location, float[] values, float[] weightSum, float[] valueSum) {
      compare(other);
      Loops.accumulate(penalties, location, values, weightSum, valueSum, size);
    }
  }

  abstract Comparison newComparison(int size);

  /** Describes a sample by its estimate and by the factor on its divergences. */
  abstract void set(int index, boolean exists, float estimate, double factor);

  /** s_ij of two existing samples, as the kernels compute it. */
  abstract float between(int i, int j);

  /** The same penalty in arrays of its own, which outlive the block. */
  abstract Penalty copy();

  static float bounded(double factor) {
    return (float) (factor < WEAKEST ? WEAKEST : factor > STRONGEST ? STRONGEST : factor);
  }
}
