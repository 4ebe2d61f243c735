package psdenoise.engine;

import static psdenoise.engine.VectorKernel.BITS;
import static psdenoise.engine.VectorKernel.LANES;
import static psdenoise.engine.VectorKernel.PLATEAU;
import static psdenoise.engine.VectorKernel.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The vector sums without patches: all offsets for a few vectors of samples, then the next few. */
final class VectorSum implements Runnable {
  private final Tile tile;
  private final float[] allLocations;

  VectorSum(Tile tile) {
    this.tile = tile;
    allLocations = VectorKernel.locations(tile.weighting.stencil);
  }

  @Override
  public void run() {
    int count = allLocations.length;
    for (int from = 0; from < count; from += Kernel.OFFSETS_BETWEEN_CANCEL_CHECKS) {
      tile.workers.checkCancelled();
      int to = Math.min(count, from + Kernel.OFFSETS_BETWEEN_CANCEL_CHECKS);
      // Loops over whole arrays need fewer registers. With bounds they spill, and lose a third.
      add(
          Arrays.copyOfRange(tile.layout.shifts, from, to),
          Arrays.copyOfRange(allLocations, from, to));
    }
  }

  /** Vectors that pass the end of a row go on into the next, so short rows still fill them. */
  private void add(int[] shifts, float[] locations) {
    Penalty.Form form = tile.weighting.penalty.form;
    int step = form == Penalty.Form.SPLIT_DIVERGENCE ? LANES : 2 * LANES;
    int at = 0;
    for (int row : tile.layout.rows) {
      for (at = Math.max(at, row); at < row + tile.layout.shape[0]; at += step) {
        switch (form) {
          case SQUARED -> addSquared(at, shifts, locations);
          case DIVERGENCE -> addDivergences(at, shifts, locations);
          case SPLIT_DIVERGENCE -> addSplitDivergences(at, shifts, locations);
        }
      }
    }
  }

  /**
   * Adds the offsets to two vectors of samples. The sums stay in registers, and two vectors give
   * the processor independent additions to overlap.
   */
  private void addSquared(int at, int[] shifts, float[] locations) {
    float[] values = tile.values;
    float[] level = tile.tables[0];
    FloatVector ownA = FloatVector.fromArray(SPECIES, level, at);
    FloatVector ownB = FloatVector.fromArray(SPECIES, level, at + LANES);
    FloatVector strengthA = FloatVector.fromArray(SPECIES, tile.strength, at);
    FloatVector strengthB = FloatVector.fromArray(SPECIES, tile.strength, at + LANES);
    FloatVector weightsA = FloatVector.fromArray(SPECIES, tile.weightSum, at);
    FloatVector weightsB = FloatVector.fromArray(SPECIES, tile.weightSum, at + LANES);
    FloatVector valuesA = FloatVector.fromArray(SPECIES, tile.valueSum, at);
    FloatVector valuesB = FloatVector.fromArray(SPECIES, tile.valueSum, at + LANES);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = 0; k < shifts.length; k++) {
      int j = at + shifts[k];
      FloatVector location = FloatVector.broadcast(SPECIES, locations[k]);
      FloatVector a = ownA.sub(FloatVector.fromArray(SPECIES, level, j));
      FloatVector b = ownB.sub(FloatVector.fromArray(SPECIES, level, j + LANES));
      a =
          one.sub(strengthA.mul(a).mul(a))
              .reinterpretAsInts()
              .max(zero)
              .min(plateau)
              .reinterpretAsFloats()
              .mul(location);
      b =
          one.sub(strengthB.mul(b).mul(b))
              .reinterpretAsInts()
              .max(zero)
              .min(plateau)
              .reinterpretAsFloats()
              .mul(location);
      weightsA = weightsA.add(a);
      weightsB = weightsB.add(b);
      valuesA = valuesA.add(a.mul(FloatVector.fromArray(SPECIES, values, j)));
      valuesB = valuesB.add(b.mul(FloatVector.fromArray(SPECIES, values, j + LANES)));
    }
    weightsA.intoArray(tile.weightSum, at);
    weightsB.intoArray(tile.weightSum, at + LANES);
    valuesA.intoArray(tile.valueSum, at);
    valuesB.intoArray(tile.valueSum, at + LANES);
  }

  /** The same for the tables of a divergence. */
  private void addDivergences(int at, int[] shifts, float[] locations) {
    float[] values = tile.values;
    float[] natural = tile.tables[0];
    float[] cumulant = tile.tables[1];
    FloatVector naturalA = FloatVector.fromArray(SPECIES, natural, at);
    FloatVector naturalB = FloatVector.fromArray(SPECIES, natural, at + LANES);
    FloatVector cumulantA = FloatVector.fromArray(SPECIES, cumulant, at);
    FloatVector cumulantB = FloatVector.fromArray(SPECIES, cumulant, at + LANES);
    FloatVector meanA = FloatVector.fromArray(SPECIES, tile.mean, at);
    FloatVector meanB = FloatVector.fromArray(SPECIES, tile.mean, at + LANES);
    FloatVector strengthA = FloatVector.fromArray(SPECIES, tile.strength, at);
    FloatVector strengthB = FloatVector.fromArray(SPECIES, tile.strength, at + LANES);
    FloatVector weightsA = FloatVector.fromArray(SPECIES, tile.weightSum, at);
    FloatVector weightsB = FloatVector.fromArray(SPECIES, tile.weightSum, at + LANES);
    FloatVector valuesA = FloatVector.fromArray(SPECIES, tile.valueSum, at);
    FloatVector valuesB = FloatVector.fromArray(SPECIES, tile.valueSum, at + LANES);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = 0; k < shifts.length; k++) {
      int j = at + shifts[k];
      FloatVector location = FloatVector.broadcast(SPECIES, locations[k]);
      FloatVector a = meanA.mul(naturalA.sub(FloatVector.fromArray(SPECIES, natural, j)));
      FloatVector b = meanB.mul(naturalB.sub(FloatVector.fromArray(SPECIES, natural, j + LANES)));
      a = one.sub(strengthA.mul(a.sub(cumulantA.sub(FloatVector.fromArray(SPECIES, cumulant, j)))));
      b =
          one.sub(
              strengthB.mul(
                  b.sub(cumulantB.sub(FloatVector.fromArray(SPECIES, cumulant, j + LANES)))));
      a = a.reinterpretAsInts().max(zero).min(plateau).reinterpretAsFloats().mul(location);
      b = b.reinterpretAsInts().max(zero).min(plateau).reinterpretAsFloats().mul(location);
      weightsA = weightsA.add(a);
      weightsB = weightsB.add(b);
      valuesA = valuesA.add(a.mul(FloatVector.fromArray(SPECIES, values, j)));
      valuesB = valuesB.add(b.mul(FloatVector.fromArray(SPECIES, values, j + LANES)));
    }
    weightsA.intoArray(tile.weightSum, at);
    weightsB.intoArray(tile.weightSum, at + LANES);
    valuesA.intoArray(tile.valueSum, at);
    valuesB.intoArray(tile.valueSum, at + LANES);
  }

  /** The same for one vector, with the remainder of C as a third table. */
  private void addSplitDivergences(int at, int[] shifts, float[] locations) {
    float[] values = tile.values;
    float[] high = tile.tables[0];
    float[] low = tile.tables[2];
    float[] cumulant = tile.tables[1];
    FloatVector ownHigh = FloatVector.fromArray(SPECIES, high, at);
    FloatVector ownLow = FloatVector.fromArray(SPECIES, low, at);
    FloatVector ownCumulant = FloatVector.fromArray(SPECIES, cumulant, at);
    FloatVector ownMean = FloatVector.fromArray(SPECIES, tile.mean, at);
    FloatVector ownStrength = FloatVector.fromArray(SPECIES, tile.strength, at);
    FloatVector total = FloatVector.fromArray(SPECIES, tile.weightSum, at);
    FloatVector weighted = FloatVector.fromArray(SPECIES, tile.valueSum, at);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = 0; k < shifts.length; k++) {
      int j = at + shifts[k];
      FloatVector natural =
          ownHigh
              .sub(FloatVector.fromArray(SPECIES, high, j))
              .add(ownLow.sub(FloatVector.fromArray(SPECIES, low, j)));
      FloatVector weight =
          one.sub(
                  ownStrength.mul(
                      ownMean
                          .mul(natural)
                          .sub(ownCumulant.sub(FloatVector.fromArray(SPECIES, cumulant, j)))))
              .reinterpretAsInts()
              .max(zero)
              .min(plateau)
              .reinterpretAsFloats()
              .mul(FloatVector.broadcast(SPECIES, locations[k]));
      total = total.add(weight);
      weighted = weighted.add(weight.mul(FloatVector.fromArray(SPECIES, values, j)));
    }
    total.intoArray(tile.weightSum, at);
    weighted.intoArray(tile.valueSum, at);
  }
}
