package psdenoise.engine.block;

import java.util.Arrays;

/**
 * Equal buffers for the portable loops. They are allocated in one go, and each with its 16-byte
 * header fills whole cache lines. So they are aligned alike, and when the JIT aligns a loop's
 * accesses to one of them, those to the others are aligned too.
 */
public final class AlignedBuffers {
  private static final int HEADER_FLOATS = 4;
  private static final int LINE_FLOATS = 16;

  private final float[][] arrays;
  private int taken;

  public AlignedBuffers(int count, int size) {
    arrays =
        new float[count]
            [(size + HEADER_FLOATS + LINE_FLOATS - 1) / LINE_FLOATS * LINE_FLOATS - HEADER_FLOATS];
  }

  public float[] next() {
    return arrays[taken++];
  }

  public float[][] next(int count) {
    taken += count;
    return Arrays.copyOfRange(arrays, taken - count, taken);
  }
}
