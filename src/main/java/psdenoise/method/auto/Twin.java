package psdenoise.method.auto;

import java.util.Arrays;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.SimulatedNoise;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.VarianceLaw;

/**
 * A field computed twice: from the data, and from the data plus a little simulated noise. The
 * difference shows how strongly it follows the noise, however its weights came about.
 */
final class Twin implements AutoCloseable {
  /** The added noise as a share of the real one: small enough to be a derivative. */
  static final float NUDGE = 0.1f;

  static final int DATA = 0;
  static final int NUDGED = 1;

  /** The blur that gives the level at which the noise is simulated. */
  private static final double LOCAL_LEVEL_SIGMA = 1.5;

  private final Field[] sides;

  Twin(Field data, Field nudged) {
    sides = new Field[] {data, nudged};
  }

  Twin(FieldStore store) {
    this(store.newField(0), store.newField(0));
  }

  /** The observations, and the same with simulated noise added. */
  static Twin ofSamples(
      Observations observations, VarianceLaw law, Correlation correlation, FieldStore store) {
    Field nudged = store.newField(0);
    try (Field weight = store.newField(0)) {
      store.pointwise(
          block -> {
            System.arraycopy(
                block.read(observations.values), 0, block.update(nudged), 0, block.grid().size());
            System.arraycopy(
                block.read(observations.presence), 0, block.update(weight), 0, block.grid().size());
          });
      new TentWindow(LOCAL_LEVEL_SIGMA, store.grid()).apply(store, nudged, weight);
      SimulatedNoise noise = new SimulatedNoise(correlation, store.grid());
      store.pass(
          noise.reach(),
          block -> {
            float[] unit = block.scratch();
            noise.fill(block, 0, unit);
            float[] values = block.read(observations.values);
            float[] presence = block.read(observations.presence);
            float[] weights = block.read(weight);
            float[] level = block.update(nudged);
            block.forRanges(
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    level[i] =
                        presence[i] == 0
                            ? 0
                            : values[i]
                                + NUDGE
                                    * unit[i]
                                    * (float) Math.sqrt(law.variance(level[i] / weights[i]));
                  }
                });
          });
    }
    return new Twin(observations.values, nudged);
  }

  Field side(int side) {
    return sides[side];
  }

  Field data() {
    return sides[DATA];
  }

  Field nudged() {
    return sides[NUDGED];
  }

  @Override
  public void close() {
    Arrays.stream(sides).forEach(Field::close);
  }
}
