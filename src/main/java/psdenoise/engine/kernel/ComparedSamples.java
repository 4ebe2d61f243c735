package psdenoise.engine.kernel;

import java.util.function.BiConsumer;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.penalty.Penalty;

/** The portable loops' copies of some samples, and the penalties between those and others. */
final class ComparedSamples {
  private final Penalty.Form form;
  private final float[] strength;
  private final float[] mean;
  private final float[][] tables;

  ComparedSamples(Penalty.Form form, AlignedBuffers buffers) {
    this.form = form;
    strength = buffers.next();
    tables = buffers.next(form.tables());
    mean = form == Penalty.Form.SQUARED ? tables[0] : buffers.next();
  }

  static int buffers(Penalty.Form form) {
    return form.tables() + (form == Penalty.Form.SQUARED ? 1 : 2);
  }

  /** {@code copy} takes the samples from one of the tile's buffers to one of these. */
  void load(Tile tile, BiConsumer<float[], float[]> copy) {
    copy.accept(tile.strength, strength);
    for (int table = 0; table < tables.length; table++) {
      copy.accept(tile.tables[table], tables[table]);
    }
    if (form != Penalty.Form.SQUARED) {
      copy.accept(tile.mean, mean);
    }
  }

  void compare(float[][] others, float[] penalties, int n) {
    switch (form) {
      case SQUARED:
        PortableLoops.squaredDifferences(strength, tables[0], others[0], penalties, n);
        break;
      case DIVERGENCE:
        PortableLoops.divergences(
            strength, mean, tables[0], others[0], tables[1], others[1], penalties, n);
        break;
      case SPLIT_DIVERGENCE:
        PortableLoops.splitDifferences(tables[0], others[0], tables[2], others[2], penalties, n);
        PortableLoops.divergences(strength, mean, tables[1], others[1], penalties, n);
        break;
    }
  }

  /** Adds the others to the sums, with the weights that their penalties give. */
  void add(
      float[][] others,
      float[] values,
      float location,
      float[] spare,
      float[] weightSum,
      float[] valueSum,
      int n) {
    if (form == Penalty.Form.SQUARED) {
      PortableLoops.addSquared(
          strength, tables[0], others[0], values, location, weightSum, valueSum, n);
    } else {
      compare(others, spare, n);
      PortableLoops.addPenalised(spare, values, location, weightSum, valueSum, n);
    }
  }
}
