package psdenoise.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;

/**
 * The order of work, in both kernels, for patches that pool their penalties by summing them.
 *
 * <p>The tile is cut into lines, which span its first axes. For one offset, the penalties of each
 * line are found, added to those of the lines around it, and used at once. So they live in a few
 * rings of lines, and never leave the L1 cache. Patches are added up from the last axis to the
 * first, and offsets go with the first axis slowest, however many axes a line spans.
 */
abstract class PatchWalk implements Runnable {
  /** Least length of a line; a shorter loop spends most of its time in its start and end. */
  private static final int SHORTEST_LINE = 200;

  /** The number of samples in a tile, and the longest sides of its lines. */
  private static final int PLANE_TILE = 16384;

  private static final int PLANE_ROW = 512;
  private static final int VOLUME_TILE = 32768;
  private static final int VOLUME_ROW = 128;
  private static final int VOLUME_ROWS = 16;

  final Tile tile;
  final TileLayout layout;
  final int[] radii;

  /** The number of axes that a line spans. */
  final int lineAxes;

  /** The length of a line with its patch margin. A pooled penalty lies at its patch's corner. */
  final int length;

  /** The distance within a line from a patch's first corner to its middle. */
  final int middle;

  /** The distance between lines in the tile's buffers, and the number of lines. */
  final int pitch;

  final int lines;

  /** Where the first patch begins in its line. */
  final int lead;

  /** The steps that add one offset. Each takes that offset's distance in lines. */
  private final List<IntConsumer> program = new ArrayList<>();

  private final int[] order;
  private float location;

  /** The sums of the tile's own lines; null for the others. */
  private final float[][] weightSums;

  private final float[][] valueSums;

  PatchWalk(Tile tile) {
    this.tile = tile;
    lineAxes = lineAxes(tile.layout);
    layout = tile.layout;
    radii = tile.weighting.patch.radii;
    Grid padded = layout.padded;
    length = inLine(axis -> layout.patched.length(axis) - 1) + 1;
    middle = inLine(axis -> radii[axis]);
    lead = inLine(tile.weighting.stencil::reach);
    pitch = padded.stride(lineAxes);
    lines = padded.size() / pitch;
    weightSums = new float[lines][];
    valueSums = new float[lines][];
    order = tile.weighting.stencil.firstAxisSlowest();
  }

  /** The shape of a tile. In a volume a line is a small plane, so only one axis needs a ring. */
  static int[] tileShape(Grid grid) {
    return grid.dimensions() <= 2
        ? Tiling.compactShape(grid, PLANE_TILE, PLANE_ROW)
        : Tiling.compactShape(grid, VOLUME_TILE, VOLUME_ROW, VOLUME_ROWS);
  }

  private static int lineAxes(TileLayout layout) {
    int axes = 1;
    while (axes < layout.shape.length && layout.padded.stride(axes) < SHORTEST_LINE) {
      axes++;
    }
    return axes;
  }

  /** Prepares for a tile that has just been loaded. */
  abstract void begin();

  /** Sets the shift within a line, for the offsets that follow. */
  abstract void shiftTo(int shift);

  /** Sets the penalties between two lines; they are 0 where {@code other} has no sample. */
  abstract void compare(int line, int other, float[] penalties);

  /** Adds up an odd number of lines as a + (b + c) + (d + e) and so on. */
  abstract void add(float[][] sources, float[] target);

  /** Pools the penalties within a line, and adds the other line's values with their weights. */
  abstract void use(
      float[] penalties, int other, float location, float[] weightSum, float[] valueSum);

  abstract float[] newLine();

  @Override
  public final void run() {
    if (program.isEmpty()) {
      plan();
    }
    begin();
    Stream.of(weightSums, valueSums)
        .flatMap(Arrays::stream)
        .filter(Objects::nonNull)
        .forEach(sums -> Arrays.fill(sums, 0));
    Stencil stencil = tile.weighting.stencil;
    int shift = Integer.MIN_VALUE;
    for (int k : order) {
      int[] offset = stencil.offset(k);
      int inLine = inLine(axis -> offset[axis]);
      if (inLine != shift) {
        tile.workers.checkCancelled();
        shift = inLine;
        shiftTo(shift);
      }
      location = stencil.weight(k);
      int distance = (layout.shifts[k] - shift) / pitch;
      for (IntConsumer step : program) {
        step.accept(distance);
      }
    }
    for (int line = 0; line < lines; line++) {
      if (weightSums[line] != null) {
        System.arraycopy(
            weightSums[line], 0, tile.weightSum, line * pitch + lead + middle, length - 2 * middle);
        System.arraycopy(
            valueSums[line], 0, tile.valueSum, line * pitch + lead + middle, length - 2 * middle);
      }
    }
  }

  /** The number of lines in a box. */
  final int linesOf(int[] shape) {
    return Arrays.stream(shape, lineAxes, shape.length).reduce(1, (a, b) -> a * b);
  }

  /** The number of buffers that the walk itself takes from {@link #newLine}. */
  final int linesTaken() {
    return 2 * linesOf(layout.shape)
        + 1
        + IntStream.range(lineAxes, radii.length)
            .map(
                axis ->
                    (2 * radii[axis] + 1)
                        * Arrays.stream(layout.shape, axis + 1, radii.length)
                            .reduce(1, (a, b) -> a * b))
            .sum();
  }

  /**
   * Builds the program. It visits the lines with the last axis fastest, and pools each along an
   * axis as soon as the last of its neighbours there is ready.
   */
  private void plan() {
    int last = radii.length - 1;
    Grid reversed =
        layout.patched.resized(
            layout.patched.perAxis(
                axis -> last - axis < lineAxes ? 1 : layout.patched.length(last - axis)));
    Map<List<Integer>, float[]> rings = new HashMap<>();
    for (int index = 0; index < reversed.size(); index++) {
      int[] backwards = reversed.position(index);
      int[] at = reversed.perAxis(axis -> backwards[last - axis]);
      int line = lineAt(axis -> at[axis]);
      float[] penalties = slot(rings, last, at, 0);
      program.add(distance -> compare(line, line + distance, penalties));
      int axis = last;
      for (; axis >= lineAxes && at[axis] >= 2 * radii[axis]; axis--) {
        int along = axis;
        if (radii[axis] > 0) {
          float[][] sources =
              IntStream.rangeClosed(-2 * radii[axis], 0)
                  .mapToObj(back -> slot(rings, along, at, back))
                  .toArray(float[][]::new);
          float[] target = slot(rings, axis - 1, at, 0);
          program.add(distance -> add(sources, target));
        }
      }
      if (axis < lineAxes) {
        float[] pooled = slot(rings, axis, at, 0);
        int own = lineAt(other -> at[other] - radii[other]);
        weightSums[own] = newLine();
        valueSums[own] = newLine();
        program.add(
            distance -> use(pooled, own + distance, location, weightSums[own], valueSums[own]));
      }
    }
  }

  /** The ring buffer's slot for a line that is yet to be pooled along axes 0 to {@code axis}. */
  private float[] slot(Map<List<Integer>, float[]> rings, int axis, int[] at, int back) {
    int next = axis;
    while (next >= lineAxes && radii[next] == 0) {
      next--;
    }
    List<Integer> key = new ArrayList<>();
    if (next >= lineAxes) {
      key.add((at[next] + back) % (2 * radii[next] + 1));
      Arrays.stream(at, next + 1, at.length).forEach(key::add);
    }
    return rings.computeIfAbsent(key, unused -> newLine());
  }

  /** The number of the line at a position in the tile with its patch margin. */
  private int lineAt(IntUnaryOperator position) {
    return (int)
            layout.padded.index(
                layout.padded.perAxis(
                    axis ->
                        axis < lineAxes
                            ? 0
                            : tile.weighting.stencil.reach(axis) + position.applyAsInt(axis)))
        / pitch;
  }

  private int inLine(IntUnaryOperator position) {
    int index = 0;
    for (int axis = 0; axis < lineAxes; axis++) {
      index += position.applyAsInt(axis) * layout.padded.stride(axis);
    }
    return index;
  }
}
