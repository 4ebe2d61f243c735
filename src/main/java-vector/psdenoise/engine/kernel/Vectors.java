package psdenoise.engine.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * What the vector loops share. It is apart from {@link VectorKernel}, so that short work does not
 * wait for the Vector API to load.
 *
 * <p>No vector is passed to or from a method of ours, though that means some repetition. If the JIT
 * chose not to inline such a method, the vector would be boxed, at many times the arithmetic's
 * cost. Java 17 also does that, in some methods and not in others, after {@code reinterpretAsInts},
 * which is why {@code reinterpretShape} is used.
 */
final class Vectors {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> BITS = IntVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /**
   * The bits of 0.75, the upper limit in ¾ K_ad(s) = clamp(1 − s, 0, 0.75). The bits are clamped as
   * integers, because a float min or max must mind NaN and takes five operations.
   */
  static final int PLATEAU = Float.floatToRawIntBits(0.75f);

  private Vectors() {}

  /** 4/3 of each location weight, as the loops take ¾ K_ad. */
  static float[] locations(Stencil stencil) {
    float[] locations = new float[stencil.size()];
    for (int k = 0; k < locations.length; k++) {
      locations[k] = 4 * (stencil.weight(k) / 3);
    }
    return locations;
  }
}
