package psdenoise.engine;

/** The Gaussian penalty, on estimates in units of σ. */
final class SquaredPenalty extends Penalty {
  private static final float ABSENT = 5e13f;

  private final float[] level;

  SquaredPenalty(int size) {
    super(size);
    level = new float[size];
  }

  /** No penalty between existing samples, which gives the non-adaptive weights. */
  static SquaredPenalty none(Samples samples) {
    SquaredPenalty penalty = new SquaredPenalty(samples.grid().size());
    for (int i = 0; i < samples.grid().size(); i++) {
      if (samples.exists(i)) {
        penalty.set(i, 0, 1);
      } else {
        penalty.setAbsent(i);
      }
    }
    return penalty;
  }

  @Override
  void set(int index, float estimate, double factor) {
    level[index] = estimate;
    strength[index] = bounded(factor / 2);
  }

  @Override
  void setAbsent(int index) {
    level[index] = ABSENT;
  }

  @Override
  Comparison newComparison(int tileSize) {
    return new Comparison(tileSize) {
      private final float[] ownLevel = new float[size];
      private final float[] otherLevel = new float[size];

      @Override
      void load(Window own) {
        own.read(strength, ownStrength, 0);
        own.read(level, ownLevel, 0);
      }

      @Override
      void compare(Window other) {
        other.read(level, otherLevel, ABSENT);
        Loops.squaredDifferences(ownStrength, ownLevel, otherLevel, penalties, size);
      }

      @Override
      void accumulate(
          Window other, float location, float[] values, float[] weightSum, float[] valueSum) {
        other.read(level, otherLevel, ABSENT);
        Loops.accumulateSquared(
            ownStrength, ownLevel, otherLevel, location, values, weightSum, valueSum, size);
      }
    };
  }
}
