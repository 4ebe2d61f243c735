package psdenoise.run;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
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
  private LazyCells() {}

  /** {@code fill} gets each cell in the image's coordinates. */
  static RandomAccessibleInterval<FloatType> over(
      Interval image, int[] cellSize, Consumer<RandomAccessibleInterval<FloatType>> fill) {
    if (cellSize.length != image.numDimensions() || Arrays.stream(cellSize).anyMatch(n -> n < 1)) {
      throw new BadInputException(
          String.format(
              "The cell size %s does not fit the image; give %s numbers of at least 1.",
              Arrays.toString(cellSize), image.numDimensions()));
    }
    double samples = 1;
    for (int axis = 0; axis < cellSize.length; axis++) {
      samples *= (double) Math.min(cellSize[axis], image.dimension(axis));
    }
    Require.that(samples <= Integer.MAX_VALUE, "pixels of a cell", samples, "smaller cells");
    CellGrid grid = new CellGrid(image.dimensionsAsLongArray(), cellSize);
    long[] origin = image.minAsLongArray();
    LongFunction<Cell<FloatArray>> compute =
        index -> {
          long[] min = new long[origin.length];
          int[] size = new int[origin.length];
          grid.getCellDimensions(index, min, size);
          ArrayImg<FloatType, FloatArray> values = ArrayImgs.floats(Util.int2long(size));
          fill.accept(Views.translate(Views.translate(values, min), origin));
          return new Cell<>(size, min, values.update(null));
        };
    Map<Long, Slot> slots = new ConcurrentHashMap<>();
    LazyCellImg.Get<Cell<FloatArray>> cells =
        index -> slots.computeIfAbsent(index, unused -> new Slot()).get(index, compute);
    return Views.translate(new LazyCellImg<>(grid, new FloatType(), cells), origin);
  }

  /** Holds one cell, so that threads wait only for those that they need themselves. */
  private static final class Slot {
    private SoftReference<Cell<FloatArray>> kept = new SoftReference<>(null);

    synchronized Cell<FloatArray> get(long index, LongFunction<Cell<FloatArray>> compute) {
      Cell<FloatArray> cell = kept.get();
      if (cell == null) {
        cell = compute.apply(index);
        kept = new SoftReference<>(cell);
      }
      return cell;
    }
  }
}
