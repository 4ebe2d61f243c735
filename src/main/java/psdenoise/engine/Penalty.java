package psdenoise.engine;

/**
 * The statistical penalty s_ij = N_i KL(θ_i, θ_j) / λ of one step, as per-sample fields.
 *
 * <p>A sample that does not exist is given a value so distant that its weight is exactly 0, which
 * spares the inner loops a mask.
 */
abstract class Penalty {
  /** Bounds on 1/λ that keep the penalty of an absent sample finite, and above 1. */
  private static final double WEAKEST = 1e-24;

  private static final double STRONGEST = 1e4;

  final float[] strength;

  Penalty(float[] strength) {
    this.strength = strength;
  }

  /** One thread's view of the penalties between a tile and its shifted copies. */
  abstract static class Comparison {
    final int size;
    final float[] ownStrength;

    Comparison(Buffers buffers) {
      size = buffers.size;
      ownStrength = buffers.next();
    }

    abstract void load(Window own);

    abstract void compare(Window other, float[] penalties);

    void weigh(Window other, float location, float[] weights) {
      compare(other, weights);
      Loops.toWeights(weights, location, size);
    }
  }

  /** The most buffers that a comparison takes. */
  static final int BUFFERS = 6;

  abstract Comparison newComparison(Buffers buffers);

  /**
   * Describes samples by their estimates, which must be finite. A divergence counts N · factor
   * times.
   */
  abstract void set(
      int from, int to, float[] presence, float[] levels, float[] weightSums, double factor);

  /** s_ij of two existing samples, as the kernels compute it. */
  abstract float between(int i, int j);

  /** The first samples' penalty in arrays of its own, which outlive the block. */
  abstract Penalty head(int samples);

  /** Names the loops that this penalty needs. */
  abstract String form();

  final void setStrength(int from, int to, float[] presence, float[] weightSums, double factor) {
    float bounded = (float) Math.max(WEAKEST, Math.min(STRONGEST, factor));
    for (int i = from; i < to; i++) {
      strength[i] = presence[i] * weightSums[i] * bounded;
    }
  }
}
