package psdenoise.engine.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static psdenoise.engine.kernel.Vectors.BITS;
import static psdenoise.engine.kernel.Vectors.LANES;
import static psdenoise.engine.kernel.Vectors.PLATEAU;
import static psdenoise.engine.kernel.Vectors.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import psdenoise.engine.block.AlignedBuffers;

/** The vector loops of a {@link PatchWalk}. They read lines in the tile, without copies. */
final class VectorWalk extends PatchWalk {
  private final AlignedBuffers buffers;
  private final float[][] pooled;
  private final float[] zeros;
  private int shift;

  VectorWalk(Tile tile) {
    super(tile);
    buffers = new AlignedBuffers(linesTaken() + lineAxes + 1, length + LANES);
    pooled = buffers.next(lineAxes);
    zeros = newLine();
  }

  @Override
  float[] newLine() {
    return buffers.next();
  }

  @Override
  void begin() {}

  @Override
  void shiftTo(int inLine) {
    shift = inLine;
  }

  @Override
  void compare(int line, int other, float[] penalties) {
    float[] level = tile.tables[0];
    float[] strength = tile.strength;
    float[] presence = tile.presence;
    int own = line * pitch + lead;
    int neighbour = other * pitch + lead + shift;
    for (int i = 0; i < length; i += LANES) {
      FloatVector difference =
          fromArray(SPECIES, level, own + i)
              .sub(fromArray(SPECIES, level, neighbour + i))
              .mul(fromArray(SPECIES, presence, neighbour + i));
      fromArray(SPECIES, strength, own + i).mul(difference).mul(difference).intoArray(penalties, i);
    }
  }

  /** Uses the portable loop, which the JIT vectorises since its arrays share one index. */
  @Override
  void add(float[][] sources, float[] target) {
    PortableLoops.sum(sources, target, length);
  }

  @Override
  void use(float[] penalties, int other, float location, float[] weightSum, float[] valueSum) {
    float[] rest = penalties;
    float[] first = penalties;
    int valid = length;
    for (int axis = lineAxes - 1; axis >= 0; axis--) {
      int stride = layout.padded.stride(axis);
      valid -= 2 * radii[axis] * stride;
      rest = first;
      for (int tap = 1; tap < 2 * radii[axis] - (axis == 0 ? 2 : 0); tap += 2) {
        addPair(first, rest, tap * stride, (tap + 1) * stride, pooled[axis], valid);
        first = pooled[axis];
      }
    }
    accumulate(
        first,
        radii[0] == 0 ? zeros : rest,
        Math.max(0, 2 * radii[0] - 1),
        other * pitch + lead + shift + middle,
        4 * (location / 3),
        weightSum,
        valueSum);
  }

  private static void addPair(
      float[] first, float[] rest, int second, int third, float[] target, int count) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, first, i)
          .add(fromArray(SPECIES, rest, i + second).add(fromArray(SPECIES, rest, i + third)))
          .intoArray(target, i);
    }
  }

  /** Adds one offset to a line's sums, and pools the last pair of each patch on the way. */
  private void accumulate(
      float[] first,
      float[] rest,
      int tap,
      int neighbour,
      float location,
      float[] weightSum,
      float[] valueSum) {
    float[] presence = tile.presence;
    float[] values = tile.values;
    FloatVector one = broadcast(SPECIES, 1f);
    FloatVector factor = broadcast(SPECIES, location);
    IntVector zero = IntVector.zero(BITS);
    IntVector plateau = IntVector.broadcast(BITS, PLATEAU);
    int valid = length - 2 * middle;
    for (int i = 0; i < valid; i += LANES) {
      FloatVector penalty =
          fromArray(SPECIES, first, i)
              .add(fromArray(SPECIES, rest, i + tap).add(fromArray(SPECIES, rest, i + tap + 1)));
      FloatVector weight =
          fromArray(SPECIES, presence, neighbour + i)
              .mul(
                  one.sub(penalty)
                      .reinterpretShape(BITS, 0)
                      .max(zero)
                      .min(plateau)
                      .reinterpretShape(SPECIES, 0))
              .mul(factor);
      fromArray(SPECIES, weightSum, i).add(weight).intoArray(weightSum, i);
      fromArray(SPECIES, valueSum, i)
          .add(weight.mul(fromArray(SPECIES, values, neighbour + i)))
          .intoArray(valueSum, i);
    }
  }
}
