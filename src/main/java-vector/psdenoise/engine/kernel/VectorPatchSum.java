package psdenoise.engine.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static psdenoise.engine.kernel.Vectors.BITS;
import static psdenoise.engine.kernel.Vectors.LANES;
import static psdenoise.engine.kernel.Vectors.PLATEAU;
import static psdenoise.engine.kernel.Vectors.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.Vector;
import psdenoise.engine.block.Grid;
import psdenoise.engine.penalty.Penalty;

/**
 * The vector sums with patches whose largest penalty counts: offset after offset, the penalties are
 * found, pooled and used.
 */
final class VectorPatchSum implements Runnable {
  private final Tile tile;
  private final TileLayout layout;
  private final Patch patch;
  private final float[] locations;

  /** The layout of the penalties: the tile and its patch margin, in rows of whole vectors. */
  private final Grid compact;

  /** Where the tile's rows start among the pooled penalties, which lie at patch corners. */
  private final int[] cornerRows;

  /** The rounding error of C, or zeros if it is not kept, so that one loop serves both forms. */
  private final float[] low;

  private final float[] weightSum;
  private final float[] valueSum;
  private float[] penalties;
  private float[] pooled;

  VectorPatchSum(Tile tile) {
    this.tile = tile;
    layout = tile.layout;
    patch = tile.weighting.patch;
    locations = Vectors.locations(tile.weighting.stencil);
    int[] lengths = layout.patched.lengths();
    lengths[0] = (lengths[0] + LANES - 1) / LANES * LANES;
    compact = layout.patched.resized(lengths);
    cornerRows = compact.rowStarts(new int[lengths.length], layout.shape);
    low =
        switch (tile.weighting.penalty.form) {
          case SQUARED -> new float[0];
          case DIVERGENCE -> new float[tile.tables[0].length];
          case SPLIT_DIVERGENCE -> tile.tables[2];
        };
    penalties = new float[compact.size() + LANES];
    pooled = new float[compact.size() + LANES];
    weightSum = new float[compact.size()];
    valueSum = new float[compact.size()];
  }

  @Override
  public void run() {
    Arrays.fill(weightSum, 0);
    Arrays.fill(valueSum, 0);
    for (int k = 0; k < locations.length; k++) {
      if ((k + 1) % Kernel.OFFSETS_BETWEEN_CANCEL_CHECKS == 0) {
        tile.workers.checkCancelled();
      }
      add(layout.shifts[k], locations[k]);
    }
    tile.takeSums(weightSum, valueSum, cornerRows);
  }

  private void add(int shift, float location) {
    int width = compact.length(0);
    for (int row = 0; row < layout.patchedRows.length; row++) {
      if (tile.weighting.penalty.form == Penalty.Form.SQUARED) {
        squaredRow(layout.patchedRows[row], shift, row * width, width);
      } else {
        divergenceRow(layout.patchedRows[row], shift, row * width, width);
      }
    }
    pool();
    for (int row = 0; row < cornerRows.length; row++) {
      addRow(location, layout.rows[row] + shift, cornerRows[row], layout.shape[0]);
    }
  }

  private void pool() {
    int valid = compact.size();
    for (int axis = 0; axis < patch.radii.length; axis++) {
      int stride = compact.stride(axis);
      valid -= 2 * patch.radii[axis] * stride;
      for (int step = 1; step < 2 * patch.radii[axis]; step += 2) {
        float[] first = step == 1 ? penalties : pooled;
        largestOfThree(first, penalties, step * stride, (step + 1) * stride, pooled, valid);
      }
      if (patch.radii[axis] > 0) {
        float[] done = pooled;
        pooled = penalties;
        penalties = done;
      }
    }
  }

  /** One row of penalties for one offset; 0 where the neighbour does not exist. */
  private void squaredRow(int at, int shift, int out, int length) {
    float[] level = tile.tables[0];
    float[] strength = tile.strength;
    float[] presence = tile.presence;
    for (int i = 0; i < length; i += LANES) {
      FloatVector difference =
          fromArray(SPECIES, level, at + i).sub(fromArray(SPECIES, level, at + shift + i));
      fromArray(SPECIES, strength, at + i)
          .mul(difference)
          .mul(difference)
          .mul(fromArray(SPECIES, presence, at + shift + i))
          .intoArray(penalties, out + i);
    }
  }

  private void divergenceRow(int at, int shift, int out, int length) {
    float[] high = tile.tables[0];
    float[] cumulant = tile.tables[1];
    for (int i = 0; i < length; i += LANES) {
      int j = at + shift + i;
      FloatVector natural =
          fromArray(SPECIES, high, at + i)
              .sub(fromArray(SPECIES, high, j))
              .add(fromArray(SPECIES, low, at + i).sub(fromArray(SPECIES, low, j)));
      FloatVector divergence =
          fromArray(SPECIES, tile.mean, at + i)
              .mul(natural)
              .sub(fromArray(SPECIES, cumulant, at + i).sub(fromArray(SPECIES, cumulant, j)));
      fromArray(SPECIES, tile.strength, at + i)
          .mul(divergence)
          .mul(fromArray(SPECIES, tile.presence, j))
          .intoArray(penalties, out + i);
    }
  }

  /**
   * The largest of first[i], rest[i + second] and rest[i + third]. Floats that are not negative are
   * ordered like their bits.
   */
  private static void largestOfThree(
      float[] first, float[] rest, int second, int third, float[] target, int length) {
    for (int i = 0; i < length; i += LANES) {
      Vector<Integer> largest =
          fromArray(SPECIES, first, i)
              .reinterpretShape(BITS, 0)
              .max(fromArray(SPECIES, rest, i + second).reinterpretShape(BITS, 0))
              .max(fromArray(SPECIES, rest, i + third).reinterpretShape(BITS, 0));
      ((FloatVector) largest.reinterpretShape(SPECIES, 0)).intoArray(target, i);
    }
  }

  /** Adds one offset to one row, from its pooled penalties. */
  private void addRow(float location, int at, int out, int length) {
    float[] presence = tile.presence;
    float[] values = tile.values;
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int i = 0; i < length; i += LANES) {
      FloatVector weight =
          fromArray(SPECIES, presence, at + i)
              .mul(
                  one.sub(fromArray(SPECIES, penalties, out + i))
                      .reinterpretShape(BITS, 0)
                      .max(zero)
                      .min(plateau)
                      .reinterpretShape(SPECIES, 0))
              .mul(FloatVector.broadcast(SPECIES, location));
      fromArray(SPECIES, weightSum, out + i).add(weight).intoArray(weightSum, out + i);
      fromArray(SPECIES, valueSum, out + i)
          .add(weight.mul(fromArray(SPECIES, values, at + i)))
          .intoArray(valueSum, out + i);
    }
  }
}
