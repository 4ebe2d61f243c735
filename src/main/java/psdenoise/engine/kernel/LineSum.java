package psdenoise.engine.kernel;

import java.util.Arrays;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;
import psdenoise.engine.penalty.Penalty;

/**
 * The portable sums without patches.
 *
 * <p>The tile is cut into lines, each in arrays of its own. Offsets that differ only along the last
 * axis form a column, and the neighbours that a line has at one offset of a column are those that
 * the next line has at the offset before. So a shifted line is copied once and used by the whole
 * column, and copying, which would cost as much as the arithmetic, nearly vanishes.
 */
final class LineSum implements Runnable {
  /** Most samples in a line: enough to amortise a loop's scalar ends, yet in the L1 cache. */
  static final int LINE = 1024;

  private static final int MOST_COPIES = 128;

  private final Tile tile;
  private final int length;

  /** The tile's lines, last axis fastest, so that each reuses the copies of the one before. */
  private final Line[] lines;

  /** A ring buffer of shifted lines, indexed by their position along the last axis. */
  private final Copy[] copies;

  private final float[] spare;

  LineSum(Tile tile) {
    this.tile = tile;
    TileLayout layout = tile.layout;
    Grid padded = layout.padded;
    int last = padded.dimensions() - 1;
    int[] shape = lineShape(layout);
    length = (int) padded.index(padded.perAxis(axis -> shape[axis] - 1)) + 1;
    Tiling cut = new Tiling(padded.resized(layout.shape), shape);
    int reach = tile.weighting.thinnedStencil.reach(last);
    lines = new Line[cut.count()];
    copies = new Copy[shape[last] > reach ? 1 : Math.min(MOST_COPIES, 2 * reach + 1)];
    Penalty.Form form = tile.weighting.penalty.form;
    AlignedBuffers buffers =
        new AlignedBuffers(
            lines.length * (ComparedSamples.buffers(form) + 2)
                + copies.length * (form.tables() + 1)
                + 1,
            length);
    int layers = (layout.shape[last] - 1) / shape[last] + 1;
    int perLayer = lines.length / layers;
    for (int i = 0; i < lines.length; i++) {
      int[] corner = cut.box(i % layers * perLayer + i / layers).min;
      lines[i] = new Line(layout.first + (int) padded.index(corner), corner[last] + reach, buffers);
    }
    Arrays.setAll(copies, i -> new Copy(buffers));
    spare = buffers.next();
  }

  @Override
  public void run() {
    for (Line line : lines) {
      line.load();
    }
    for (Copy copy : copies) {
      copy.start = -1;
    }
    Stencil stencil = tile.weighting.thinnedStencil;
    for (int from = 0, to; from < stencil.size(); from = to) {
      tile.workers.checkCancelled();
      to = Math.min(stencil.columnEnd(from), from + Kernel.OFFSETS_BETWEEN_CANCEL_CHECKS);
      for (Line line : lines) {
        line.add(from, to);
      }
    }
    for (Line line : lines) {
      line.store();
    }
  }

  /** The shape of a line. Short rows are joined into one, with the margins between them. */
  private static int[] lineShape(TileLayout layout) {
    int[] shape = new int[layout.shape.length];
    Arrays.fill(shape, 1);
    for (int axis = 0, room = LINE; axis < shape.length; axis++) {
      // Joining slices costs copies, which only pays while lines would be very short.
      int most = axis > 0 && axis == shape.length - 1 ? room * 3 / 4 : room;
      shape[axis] = Tiling.evenShare(layout.shape[axis], Math.max(1, most));
      room /= shape[axis];
      if (shape[axis] < layout.shape[axis]) {
        break;
      }
    }
    return shape;
  }

  private final class Line {
    private final int start;
    private final int count;
    private final int slice;
    private final ComparedSamples own;
    private final float[] weightSum;
    private final float[] valueSum;

    Line(int start, int slice, AlignedBuffers buffers) {
      this.start = start;
      this.slice = slice;
      count = Math.min(length, tile.layout.end - start);
      own = new ComparedSamples(tile.weighting.penalty.form, buffers);
      weightSum = buffers.next();
      valueSum = buffers.next();
    }

    void load() {
      own.load(tile, (source, target) -> System.arraycopy(source, start, target, 0, count));
      Arrays.fill(weightSum, 0);
      Arrays.fill(valueSum, 0);
    }

    void add(int from, int to) {
      Stencil stencil = tile.weighting.thinnedStencil;
      for (int k = from; k < to; k++) {
        Copy copy = copies[(slice + stencil.alongLastAxis(k)) % copies.length];
        copy.load(start + tile.layout.shifts[k]);
        own.add(copy.tables, copy.values, stencil.weight(k), spare, weightSum, valueSum, count);
      }
    }

    void store() {
      System.arraycopy(weightSum, 0, tile.weightSum, start, count);
      System.arraycopy(valueSum, 0, tile.valueSum, start, count);
    }
  }

  private final class Copy {
    final float[][] tables;
    final float[] values;
    int start;

    Copy(AlignedBuffers buffers) {
      tables = buffers.next(tile.tables.length);
      values = buffers.next();
    }

    void load(int wanted) {
      if (start != wanted) {
        start = wanted;
        int count = Math.min(length, tile.layout.padded.size() - start);
        for (int table = 0; table < tables.length; table++) {
          System.arraycopy(tile.tables[table], start, tables[table], 0, count);
        }
        System.arraycopy(tile.values, start, values, 0, count);
      }
    }
  }
}
