package psdenoise.engine.kernel;

import java.util.function.BiConsumer;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.penalty.Penalty;

/** A copy of a run of a tile's samples, which the portable loops compare with their neighbours. */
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

  /** Fills the buffers; {@code copy} takes the run from a buffer of the tile to one of these. */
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

  /** Adds one neighbour of each sample to its sums, with the weight that their penalty gives. */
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
