package psdenoise.engine;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link Loops} on explicit vectors, with the same roundings; so no fused
 * multiply-add.
 *
 * <p>No vector is passed to or from a method of ours, though that means some repetition. If the JIT
 * chose not to inline such a method, the vector would be boxed, at many times the arithmetic's
 * cost.
 */
final class VectorLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  private static final VectorSpecies<Integer> BITS = IntVector.SPECIES_PREFERRED;

  /**
   * ¾ K_ad(s) is 1 − s clamped between 0 and this. The bits are clamped as integers, because a
   * float min or max must mind NaN and takes five operations.
   */
  private static final int PLATEAU = Float.floatToRawIntBits(0.75f);

  private VectorLoops() {}

  /** A run of offsets: where each neighbour lies in the buffers, and 4/3 of its location weight. */
  static final class Offsets {
    final int[] shifts;
    final float[] weights;
    final int from;
    final int to;

    Offsets(int[] shifts, float[] weights, int from, int to) {
      this.shifts = shifts;
      this.weights = weights;
      this.from = from;
      this.to = to;
    }
  }

  /**
   * Adds the offsets to two vectors of samples. The sums stay in registers, and two vectors give
   * the processor independent additions to overlap.
   */
  static void addSquared(
      Offsets offsets,
      float[] level,
      float[] values,
      int at,
      float[] strength,
      float[] weightSum,
      float[] valueSum,
      int out) {
    int[] shifts = offsets.shifts;
    float[] weights = offsets.weights;
    FloatVector ownA = FloatVector.fromArray(SPECIES, level, at);
    FloatVector ownB = FloatVector.fromArray(SPECIES, level, at + LANES);
    FloatVector strengthA = FloatVector.fromArray(SPECIES, strength, out);
    FloatVector strengthB = FloatVector.fromArray(SPECIES, strength, out + LANES);
    FloatVector weightsA = FloatVector.fromArray(SPECIES, weightSum, out);
    FloatVector weightsB = FloatVector.fromArray(SPECIES, weightSum, out + LANES);
    FloatVector valuesA = FloatVector.fromArray(SPECIES, valueSum, out);
    FloatVector valuesB = FloatVector.fromArray(SPECIES, valueSum, out + LANES);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = offsets.from, end = offsets.to; k < end; k++) {
      int j = at + shifts[k];
      FloatVector location = FloatVector.broadcast(SPECIES, weights[k]);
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
    weightsA.intoArray(weightSum, out);
    weightsB.intoArray(weightSum, out + LANES);
    valuesA.intoArray(valueSum, out);
    valuesB.intoArray(valueSum, out + LANES);
  }

  /** The same for the fields of a {@link DivergencePenalty}. */
  static void addDivergences(
      Offsets offsets,
      float[][] fields,
      float[] values,
      int at,
      float[] strength,
      float[] mean,
      float[] weightSum,
      float[] valueSum,
      int out) {
    int[] shifts = offsets.shifts;
    float[] weights = offsets.weights;
    float[] natural = fields[0];
    float[] cumulant = fields[1];
    FloatVector naturalA = FloatVector.fromArray(SPECIES, natural, at);
    FloatVector naturalB = FloatVector.fromArray(SPECIES, natural, at + LANES);
    FloatVector cumulantA = FloatVector.fromArray(SPECIES, cumulant, at);
    FloatVector cumulantB = FloatVector.fromArray(SPECIES, cumulant, at + LANES);
    FloatVector meanA = FloatVector.fromArray(SPECIES, mean, out);
    FloatVector meanB = FloatVector.fromArray(SPECIES, mean, out + LANES);
    FloatVector strengthA = FloatVector.fromArray(SPECIES, strength, out);
    FloatVector strengthB = FloatVector.fromArray(SPECIES, strength, out + LANES);
    FloatVector weightsA = FloatVector.fromArray(SPECIES, weightSum, out);
    FloatVector weightsB = FloatVector.fromArray(SPECIES, weightSum, out + LANES);
    FloatVector valuesA = FloatVector.fromArray(SPECIES, valueSum, out);
    FloatVector valuesB = FloatVector.fromArray(SPECIES, valueSum, out + LANES);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = offsets.from, end = offsets.to; k < end; k++) {
      int j = at + shifts[k];
      FloatVector location = FloatVector.broadcast(SPECIES, weights[k]);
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
    weightsA.intoArray(weightSum, out);
    weightsB.intoArray(weightSum, out + LANES);
    valuesA.intoArray(valueSum, out);
    valuesB.intoArray(valueSum, out + LANES);
  }

  /** The same for one vector, with the remainder of C as a third field. */
  static void addSplitDivergences(
      Offsets offsets,
      float[][] fields,
      float[] values,
      int at,
      float[] strength,
      float[] mean,
      float[] weightSum,
      float[] valueSum,
      int out) {
    int[] shifts = offsets.shifts;
    float[] weights = offsets.weights;
    float[] high = fields[0];
    float[] low = fields[2];
    float[] cumulant = fields[1];
    FloatVector ownHigh = FloatVector.fromArray(SPECIES, high, at);
    FloatVector ownLow = FloatVector.fromArray(SPECIES, low, at);
    FloatVector ownCumulant = FloatVector.fromArray(SPECIES, cumulant, at);
    FloatVector ownMean = FloatVector.fromArray(SPECIES, mean, out);
    FloatVector ownStrength = FloatVector.fromArray(SPECIES, strength, out);
    FloatVector total = FloatVector.fromArray(SPECIES, weightSum, out);
    FloatVector weighted = FloatVector.fromArray(SPECIES, valueSum, out);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int k = offsets.from, end = offsets.to; k < end; k++) {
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
              .mul(FloatVector.broadcast(SPECIES, weights[k]));
      total = total.add(weight);
      weighted = weighted.add(weight.mul(FloatVector.fromArray(SPECIES, values, j)));
    }
    total.intoArray(weightSum, out);
    weighted.intoArray(valueSum, out);
  }

  /** One row of penalties for one offset; 0 where the neighbour does not exist. */
  static void squaredRow(
      float[] level,
      float[] presence,
      int at,
      int shift,
      float[] strength,
      float[] penalties,
      int out,
      int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector difference =
          FloatVector.fromArray(SPECIES, level, at + i)
              .sub(FloatVector.fromArray(SPECIES, level, at + shift + i));
      FloatVector.fromArray(SPECIES, strength, out + i)
          .mul(difference)
          .mul(difference)
          .mul(FloatVector.fromArray(SPECIES, presence, at + shift + i))
          .intoArray(penalties, out + i);
    }
  }

  static void divergenceRow(
      float[][] fields,
      float[] presence,
      int at,
      int shift,
      float[] strength,
      float[] mean,
      float[] penalties,
      int out,
      int length) {
    float[] high = fields[0];
    float[] low = fields[2];
    float[] cumulant = fields[1];
    for (int i = 0; i < length; i += LANES) {
      int j = at + shift + i;
      FloatVector natural =
          FloatVector.fromArray(SPECIES, high, at + i)
              .sub(FloatVector.fromArray(SPECIES, high, j))
              .add(
                  FloatVector.fromArray(SPECIES, low, at + i)
                      .sub(FloatVector.fromArray(SPECIES, low, j)));
      FloatVector divergence =
          FloatVector.fromArray(SPECIES, mean, out + i)
              .mul(natural)
              .sub(
                  FloatVector.fromArray(SPECIES, cumulant, at + i)
                      .sub(FloatVector.fromArray(SPECIES, cumulant, j)));
      FloatVector.fromArray(SPECIES, strength, out + i)
          .mul(divergence)
          .mul(FloatVector.fromArray(SPECIES, presence, j))
          .intoArray(penalties, out + i);
    }
  }

  /** target[i] = first[i] + (rest[i + second] + rest[i + third]). */
  static void addThree(
      float[] first, float[] rest, int second, int third, float[] target, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, first, i)
          .add(
              FloatVector.fromArray(SPECIES, rest, i + second)
                  .add(FloatVector.fromArray(SPECIES, rest, i + third)))
          .intoArray(target, i);
    }
  }

  /** The same with the maximum. Floats that are not negative are ordered like their bits. */
  static void largestOfThree(
      float[] first, float[] rest, int second, int third, float[] target, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, first, i)
          .reinterpretAsInts()
          .max(FloatVector.fromArray(SPECIES, rest, i + second).reinterpretAsInts())
          .max(FloatVector.fromArray(SPECIES, rest, i + third).reinterpretAsInts())
          .reinterpretAsFloats()
          .intoArray(target, i);
    }
  }

  /** Adds one offset to one row, from its pooled penalties. */
  static void addRow(
      float[] penalties,
      float location,
      float[] presence,
      float[] values,
      int at,
      float[] weightSum,
      float[] valueSum,
      int out,
      int length) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    for (int i = 0; i < length; i += LANES) {
      FloatVector weight =
          one.sub(FloatVector.fromArray(SPECIES, penalties, out + i))
              .reinterpretAsInts()
              .max(zero)
              .min(plateau)
              .reinterpretAsFloats()
              .mul(FloatVector.fromArray(SPECIES, presence, at + i))
              .mul(FloatVector.broadcast(SPECIES, location));
      FloatVector.fromArray(SPECIES, weightSum, out + i).add(weight).intoArray(weightSum, out + i);
      FloatVector.fromArray(SPECIES, valueSum, out + i)
          .add(weight.mul(FloatVector.fromArray(SPECIES, values, at + i)))
          .intoArray(valueSum, out + i);
    }
  }
}
