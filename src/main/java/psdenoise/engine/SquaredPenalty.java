package psdenoise.engine;

import java.util.Arrays;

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
  void set(int from, int to, float[] presence, float[] levels, float[] weightSums, double factor) {

    for (int i = from; i < to; i++) {
      level[i] = levels[i] + (1 - presence[i]) * ABSENT;
    }
    setStrength(from, to, presence, weightSums, factor / 2);
  }

  @Override
  String form() {
    return "squared";
  }

  /** No penalty between samples that exist. */
  void clear(int from, int to, float[] presence) {
    Arrays.fill(level, from, to, 0);
    set(from, to, presence, level, presence, 1);
  }

  @Override
  float between(int i, int j) {
    float difference = level[i] - level[j];
    return strength[i] * difference * difference;
  }

  @Override
  Penalty head(int samples) {
    return new SquaredPenalty(Arrays.copyOf(strength, samples), Arrays.copyOf(level, samples));
  }

  @Override
  Comparison newComparison(Buffers buffers) {
    return new Comparison(buffers) {
      private final float[] ownLevel = buffers.next();

      @Override
      void load(Window own) {
        own.read(strength, ownStrength, 0);
        own.read(level, ownLevel, 0);
      }

      @Override
      void compare(Window other, float[] penalties) {
        other.read(level, penalties, ABSENT);
        Loops.squaredDifferences(ownStrength, ownLevel, penalties, size);
      }

      @Override
      void weigh(Window other, float location, float[] weights) {
        other.read(level, weights, ABSENT);
        Loops.squaredToWeights(ownStrength, ownLevel, weights, location, size);
      }
    };
  }
}
