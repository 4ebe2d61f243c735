package psdenoise.engine.kernel;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.engine.block.AlignedBuffers;

/**
 * The portable loops of a {@link PatchWalk}. Each line has arrays of its own, so only a shift
 * within a line needs a copy.
 */
final class PortableWalk extends PatchWalk {
  private final AlignedBuffers buffers;
  private final Lines levels = new Lines(tile.tables[0]);
  private final Lines strengths = new Lines(tile.strength);
  private final Lines otherLevels = new Lines(tile.tables[0]);

  /** For each line, the first of its run of lines with equal presence, whose copies it shares. */
  private final int[] alike = new int[lines];

  private final Lines otherPresence = new Lines(tile.presence);
  private final Lines otherValues = new Lines(tile.values);
  private final Lines middlePresence = new Lines(tile.presence);
  private final float[][][] shifted;
  private final float[][] pooled;

  PortableWalk(Tile tile) {
    super(tile);
    buffers =
        new AlignedBuffers(
            2 * linesOf(layout.patched.lengths())
                + 4 * lines
                + linesTaken()
                + IntStream.range(0, lineAxes).map(axis -> 2 * radii[axis] + 2).sum(),
            length);
    shifted = new float[lineAxes][][];
    Arrays.setAll(
        shifted,
        axis -> Stream.generate(this::newLine).limit(2L * radii[axis] + 1).toArray(float[][]::new));
    pooled = Stream.generate(this::newLine).limit(lineAxes).toArray(float[][]::new);
  }

  @Override
  float[] newLine() {
    return buffers.next();
  }

  @Override
  void begin() {
    levels.moveTo(lead);
    strengths.moveTo(lead);
    for (int line = 1; line < lines; line++) {
      alike[line] = presenceOf(line).equals(presenceOf(line - 1)) ? alike[line - 1] : line;
    }
  }

  @Override
  void shiftTo(int shift) {
    otherLevels.moveTo(lead + shift);
    otherPresence.moveTo(lead + shift);
    otherValues.moveTo(lead + shift + middle);
    middlePresence.moveTo(lead + shift + middle);
  }

  @Override
  void compare(int line, int other, float[] penalties) {
    PortableLoops.squaredDifferences(
        strengths.get(line),
        levels.get(line),
        otherLevels.get(other),
        otherPresence.get(alike[other]),
        penalties,
        length);
  }

  @Override
  void add(float[][] sources, float[] target) {
    PortableLoops.sum(sources, target, length);
  }

  @Override
  void use(float[] penalties, int other, float location, float[] weightSum, float[] valueSum) {
    float[] sums = penalties;
    int valid = length;
    for (int axis = lineAxes - 1; axis >= 0; axis--) {
      if (radii[axis] > 0) {
        int stride = layout.padded.stride(axis);
        float[][] copies = shifted[axis];
        valid -= 2 * radii[axis] * stride;
        copies[0] = sums;
        for (int k = 1; k < copies.length; k++) {
          System.arraycopy(sums, k * stride, copies[k], 0, valid);
        }
        sums = pooled[axis];
        PortableLoops.sum(copies, sums, valid);
      }
    }
    PortableLoops.addPenalised(
        sums,
        middlePresence.get(alike[other]),
        otherValues.get(other),
        location,
        weightSum,
        valueSum,
        valid);
  }

  private FloatBuffer presenceOf(int line) {
    return FloatBuffer.wrap(tile.presence, line * pitch, pitch);
  }

  /** The lines of one of the tile's buffers, each copied when it is first needed after a move. */
  private final class Lines {
    private final float[] source;
    private final float[][] copies = new float[lines][];
    private final boolean[] copied = new boolean[lines];
    private int start;

    Lines(float[] source) {
      this.source = source;
    }

    void moveTo(int first) {
      start = first;
      Arrays.fill(copied, false);
    }

    float[] get(int line) {
      if (!copied[line]) {
        copies[line] = copies[line] == null ? newLine() : copies[line];
        int from = line * pitch + start;
        System.arraycopy(source, from, copies[line], 0, Math.min(length, source.length - from));
        copied[line] = true;
      }
      return copies[line];
    }
  }
}
