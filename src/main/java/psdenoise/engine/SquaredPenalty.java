package psdenoise.engine;

/** The Gaussian penalty, on estimates in units of σ. */
final class SquaredPenalty extends Penalty {
  static final float ABSENT = 5e13f;

  final float[] level;

  SquaredPenalty(Block block) {
    this(block.scratch(), block.scratch());
  }

  private SquaredPenalty(float[] strength, float[] level) {
    super(strength);
    this.level = level;
  }

  @Override
  void set(int index, boolean exists, float estimate, double factor) {
    level[index] = exists ? estimate : ABSENT;
    strength[index] = exists ? bounded(factor / 2) : 0;
  }

  @Override
  float between(int i, int j) {
    float difference = level[i] - level[j];
    return strength[i] * difference * difference;
  }

  @Override
  Penalty copy() {
    return new SquaredPenalty(strength.clone(), level.clone());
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
