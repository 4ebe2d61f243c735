package psdenoise.run;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.check.Require;

/** The cells of an image that are filled on demand, and let go when memory runs short. */
final class LazyCells {
  private final CellGrid grid;
  private final long[] origin;
  private final Consumer<RandomAccessibleInterval<FloatType>> fill;
  private final Map<Long, Slot> slots = new ConcurrentHashMap<>();

  private LazyCells(
      Interval image, int[] cellSize, Consumer<RandomAccessibleInterval<FloatType>> fill) {
    this.fill = fill;
    grid = new CellGrid(image.dimensionsAsLongArray(), cellSize);
    origin = image.minAsLongArray();
  }

  /** {@code fill} gets each cell in the image's coordinates. */
  static RandomAccessibleInterval<FloatType> over(
      Interval image, int[] cellSize, Consumer<RandomAccessibleInterval<FloatType>> fill) {
    if (cellSize.length != image.numDimensions() || Arrays.stream(cellSize).anyMatch(n -> n < 1)) {
      throw new BadInputException(
          "The cell size "
              + Arrays.toString(cellSize)
              + " does not fit the image; give "
              + image.numDimensions()
              + " numbers of at least 1.");
    }
    double samples = 1;
    for (int axis = 0; axis < cellSize.length; axis++) {
      samples *= (double) Math.min(cellSize[axis], image.dimension(axis));
    }
    Require.that(samples <= Integer.MAX_VALUE, "pixels of a cell", samples, "smaller cells");
    LazyCells cells = new LazyCells(image, cellSize, fill);
    LazyCellImg<FloatType, FloatArray> lazy =
        new LazyCellImg<>(
            cells.grid,
            new FloatType(),
            index -> cells.slots.computeIfAbsent(index, unused -> cells.new Slot()).get(index));
    return Views.translate(lazy, cells.origin);
  }

  /** Holds one cell, so that threads wait only for those that they need themselves. */
  private final class Slot {
    private SoftReference<Cell<FloatArray>> kept = new SoftReference<>(null);

    synchronized Cell<FloatArray> get(long index) {
      Cell<FloatArray> cell = kept.get();
      if (cell == null) {
        long[] min = new long[origin.length];
        int[] size = new int[origin.length];
        grid.getCellDimensions(index, min, size);
        ArrayImg<FloatType, FloatArray> values = ArrayImgs.floats(Util.int2long(size));
        fill.accept(Views.translate(Views.translate(values, min), origin));
        cell = new Cell<>(size, min, values.update(null));
        kept = new SoftReference<>(cell);
      }
      return cell;
    }
  }
}
