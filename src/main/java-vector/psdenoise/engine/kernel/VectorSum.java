package psdenoise.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static psdenoise.engine.kernel.Vectors.BITS;
import static psdenoise.engine.kernel.Vectors.LANES;
import static psdenoise.engine.kernel.Vectors.PLATEAU;
import static psdenoise.engine.kernel.Vectors.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.Vector;
import psdenoise.engine.penalty.Penalty;

/**
 * The vector sums without patches: all offsets for two vectors of samples, then the next two.
 *
 * <p>Java checks the bounds of every load, which takes nearly all integer registers. A loop that
 * runs out of them loses a third of its speed. That is why the offsets are in one array, why the
 * loops get the place of their results as a number of its own, and why an index is masked.
 */
final class VectorSum implements Runnable {
  private final Tile tile;

  /** For each offset, the bits of its shift and then its location weight. */
  private final float[] offsets;

  VectorSum(Tile tile) {
    this.tile = tile;
    float[] locations = Vectors.locations(tile.weighting.stencil);
    offsets = new float[2 * locations.length];
    for (int k = 0; k < locations.length; k++) {
      offsets[2 * k] = Float.intBitsToFloat(tile.layout.shifts[k]);
      offsets[2 * k + 1] = locations[k];
    }
  }

  /** Sums over the tile. A vector may run on into the next row, so short rows waste little. */
  @Override
  public void run() {
    Penalty.Form form = tile.weighting.penalty.form;
    boolean slow = tile.layout.shifts.length > Kernel.OFFSETS_BETWEEN_CANCEL_CHECKS;
    int at = 0;
    for (int row : tile.layout.rows) {
      for (at = Math.max(at, row); at < row + tile.layout.shape[0]; at += 2 * LANES) {
        if (slow) {
          tile.workers.checkCancelled();
        }
        switch (form) {
          case SQUARED -> addSquared(at, at);
          case DIVERGENCE -> addDivergences(at, at);
          case SPLIT_DIVERGENCE -> addSplitDivergences(at, at);
        }
      }
    }
  }

  /** A neighbour's index. The mask only keeps the JIT from holding a 64-bit copy of it. */
  private int neighbour(int at, int k) {
    return (at + Float.floatToRawIntBits(offsets[k])) & Integer.MAX_VALUE;
  }

  /**
   * Sums all offsets under the Gaussian penalty, for two vectors of samples. The sums stay in
   * registers, and two vectors give the processor independent additions to overlap.
   */
  private void addSquared(int at, int out) {
    float[] values = tile.values;
    float[] level = tile.tables[0];
    FloatVector ownA = fromArray(SPECIES, level, at);
    FloatVector ownB = fromArray(SPECIES, level, at + LANES);
    FloatVector strengthA = fromArray(SPECIES, tile.strength, at);
    FloatVector strengthB = fromArray(SPECIES, tile.strength, at + LANES);
    FloatVector weightsA = broadcast(SPECIES, 0f);
    FloatVector weightsB = broadcast(SPECIES, 0f);
    FloatVector valuesA = broadcast(SPECIES, 0f);
    FloatVector valuesB = broadcast(SPECIES, 0f);
    FloatVector one = broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = 0; k < offsets.length - 1; k += 2) {
      int j = neighbour(at, k);
      FloatVector location = broadcast(SPECIES, offsets[k + 1]);
      FloatVector a = ownA.sub(fromArray(SPECIES, level, j));
      FloatVector b = ownB.sub(fromArray(SPECIES, level, j + LANES));
      Vector<Integer> bitsA = one.sub(strengthA.mul(a).mul(a)).reinterpretShape(BITS, 0);
      Vector<Integer> bitsB = one.sub(strengthB.mul(b).mul(b)).reinterpretShape(BITS, 0);
      a = location.mul(bitsA.max(zero).min(plateau).reinterpretShape(SPECIES, 0));
      b = location.mul(bitsB.max(zero).min(plateau).reinterpretShape(SPECIES, 0));
      weightsA = weightsA.add(a);
      weightsB = weightsB.add(b);
      valuesA = valuesA.add(a.mul(fromArray(SPECIES, values, j)));
      valuesB = valuesB.add(b.mul(fromArray(SPECIES, values, j + LANES)));
    }
    weightsA.intoArray(tile.weightSum, out);
    weightsB.intoArray(tile.weightSum, out + LANES);
    valuesA.intoArray(tile.valueSum, out);
    valuesB.intoArray(tile.valueSum, out + LANES);
  }

  /** Like {@link #addSquared}, for a penalty given by the tables C and B of a divergence. */
  private void addDivergences(int at, int out) {
    float[] values = tile.values;
    float[] natural = tile.tables[0];
    float[] cumulant = tile.tables[1];
    FloatVector naturalA = fromArray(SPECIES, natural, at);
    FloatVector naturalB = fromArray(SPECIES, natural, at + LANES);
    FloatVector cumulantA = fromArray(SPECIES, cumulant, at);
    FloatVector cumulantB = fromArray(SPECIES, cumulant, at + LANES);
    FloatVector meanA = fromArray(SPECIES, tile.mean, at);
    FloatVector meanB = fromArray(SPECIES, tile.mean, at + LANES);
    FloatVector strengthA = fromArray(SPECIES, tile.strength, at);
    FloatVector strengthB = fromArray(SPECIES, tile.strength, at + LANES);
    FloatVector weightsA = broadcast(SPECIES, 0f);
    FloatVector weightsB = broadcast(SPECIES, 0f);
    FloatVector valuesA = broadcast(SPECIES, 0f);
    FloatVector valuesB = broadcast(SPECIES, 0f);
    FloatVector one = broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = 0; k < offsets.length - 1; k += 2) {
      int j = neighbour(at, k);
      FloatVector location = broadcast(SPECIES, offsets[k + 1]);
      FloatVector a = meanA.mul(naturalA.sub(fromArray(SPECIES, natural, j)));
      FloatVector b = meanB.mul(naturalB.sub(fromArray(SPECIES, natural, j + LANES)));
      a = a.sub(cumulantA.sub(fromArray(SPECIES, cumulant, j)));
      b = b.sub(cumulantB.sub(fromArray(SPECIES, cumulant, j + LANES)));
      Vector<Integer> bitsA = one.sub(strengthA.mul(a)).reinterpretShape(BITS, 0);
      Vector<Integer> bitsB = one.sub(strengthB.mul(b)).reinterpretShape(BITS, 0);
      a = location.mul(bitsA.max(zero).min(plateau).reinterpretShape(SPECIES, 0));
      b = location.mul(bitsB.max(zero).min(plateau).reinterpretShape(SPECIES, 0));
      weightsA = weightsA.add(a);
      weightsB = weightsB.add(b);
      valuesA = valuesA.add(a.mul(fromArray(SPECIES, values, j)));
      valuesB = valuesB.add(b.mul(fromArray(SPECIES, values, j + LANES)));
    }
    weightsA.intoArray(tile.weightSum, out);
    weightsB.intoArray(tile.weightSum, out + LANES);
    valuesA.intoArray(tile.valueSum, out);
    valuesB.intoArray(tile.valueSum, out + LANES);
  }

  /** Like {@link #addDivergences}, with the rounding error of C as a third table. */
  private void addSplitDivergences(int at, int out) {
    float[] values = tile.values;
    float[] high = tile.tables[0];
    float[] cumulant = tile.tables[1];
    float[] low = tile.tables[2];
    FloatVector highA = fromArray(SPECIES, high, at);
    FloatVector highB = fromArray(SPECIES, high, at + LANES);
    FloatVector lowA = fromArray(SPECIES, low, at);
    FloatVector lowB = fromArray(SPECIES, low, at + LANES);
    FloatVector cumulantA = fromArray(SPECIES, cumulant, at);
    FloatVector cumulantB = fromArray(SPECIES, cumulant, at + LANES);
    FloatVector meanA = fromArray(SPECIES, tile.mean, at);
    FloatVector meanB = fromArray(SPECIES, tile.mean, at + LANES);
    FloatVector strengthA = fromArray(SPECIES, tile.strength, at);
    FloatVector strengthB = fromArray(SPECIES, tile.strength, at + LANES);
    FloatVector weightsA = broadcast(SPECIES, 0f);
    FloatVector weightsB = broadcast(SPECIES, 0f);
    FloatVector valuesA = broadcast(SPECIES, 0f);
    FloatVector valuesB = broadcast(SPECIES, 0f);
    FloatVector one = broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = 0; k < offsets.length - 1; k += 2) {
      int j = neighbour(at, k);
      FloatVector location = broadcast(SPECIES, offsets[k + 1]);
      FloatVector a = highA.sub(fromArray(SPECIES, high, j));
      FloatVector b = highB.sub(fromArray(SPECIES, high, j + LANES));
      a = meanA.mul(a.add(lowA.sub(fromArray(SPECIES, low, j))));
      b = meanB.mul(b.add(lowB.sub(fromArray(SPECIES, low, j + LANES))));
      a = a.sub(cumulantA.sub(fromArray(SPECIES, cumulant, j)));
      b = b.sub(cumulantB.sub(fromArray(SPECIES, cumulant, j + LANES)));
      Vector<Integer> bitsA = one.sub(strengthA.mul(a)).reinterpretShape(BITS, 0);
      Vector<Integer> bitsB = one.sub(strengthB.mul(b)).reinterpretShape(BITS, 0);
      a = location.mul(bitsA.max(zero).min(plateau).reinterpretShape(SPECIES, 0));
      b = location.mul(bitsB.max(zero).min(plateau).reinterpretShape(SPECIES, 0));
      weightsA = weightsA.add(a);
      weightsB = weightsB.add(b);
      valuesA = valuesA.add(a.mul(fromArray(SPECIES, values, j)));
      valuesB = valuesB.add(b.mul(fromArray(SPECIES, values, j + LANES)));
    }
    weightsA.intoArray(tile.weightSum, out);
    weightsB.intoArray(tile.weightSum, out + LANES);
    valuesA.intoArray(tile.valueSum, out);
    valuesB.intoArray(tile.valueSum, out + LANES);
  }
}
