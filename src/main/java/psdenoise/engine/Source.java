package psdenoise.engine;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.family.Family;

/** The caller's image and mask: the only place where their pixels are read. */
public final class Source {
  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Optional<RandomAccessible<? extends BooleanType<?>>> mask;
  private final Layout layout;
  private Interval selectedBounds;

  public Source(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Optional<RandomAccessible<? extends BooleanType<?>>> mask,
      Layout layout) {
    this.image = image;
    this.mask = mask;
    this.layout = layout;
    if (mask.isPresent() && !covers(mask.get(), image)) {
      throw new BadInputException(
          "The mask does not cover the image "
              + Intervals.toString(image)
              + "; give one with the same axes and extent.");
    }
  }

  public Layout layout() {
    return layout;
  }

  /** The samples of a block in storage order, with NaN for each that takes no part. */
  public DoubleSupplier samples(Interval block) {
    Cursor<? extends RealType<?>> pixels = cursor(image, block);
    BooleanSupplier selected = selection(block);
    return () -> {
      double value = pixels.next().getRealDouble();
      return selected.getAsBoolean() && Double.isFinite(value) ? value : Double.NaN;
    };
  }

  /** The smallest box around the mask, or the whole image if the mask selects nothing. */
  public Interval selectedBounds() {
    if (selectedBounds == null) {
      selectedBounds = mask.isPresent() ? boundsOf(mask.get()) : layout.interval();
    }
    return selectedBounds;
  }

  private Interval boundsOf(RandomAccessible<? extends BooleanType<?>> selection) {
    long[] min = image.maxAsLongArray();
    long[] max = image.minAsLongArray();
    Cursor<? extends BooleanType<?>> cursor = Views.interval(selection, image).localizingCursor();
    while (cursor.hasNext()) {
      if (cursor.next().get()) {
        for (int axis = 0; axis < min.length; axis++) {
          min[axis] = Math.min(min[axis], cursor.getLongPosition(axis));
          max[axis] = Math.max(max[axis], cursor.getLongPosition(axis));
        }
      }
    }
    Interval bounds = new FinalInterval(min, max);
    return Intervals.isEmpty(bounds) ? layout.interval() : bounds;
  }

  public void requireInDomain(Family family, Workers workers) {
    if (family.acceptsAnyValue()) {
      return;
    }
    DoubleSupplier samples = samples(layout.interval());
    for (long left = Intervals.numElements(layout.interval()); left > 0; left--) {
      double value = samples.getAsDouble();
      if (!Double.isNaN(value)) {
        family.requireInDomain(value);
      }
      workers.checkCancelledNowAndThen(left);
    }
  }

  public Samples read(Interval block, WorkingUnits units) {
    Grid grid = layout.grid(block);
    DoubleSupplier samples = samples(block);
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = units.fromImage(samples.getAsDouble());
    }
    return new Samples(grid, layout.toEngineOrder(block, values));
  }

  /** Samples that took no part are copied from the image. */
  public void writeEstimate(
      Interval block, float[] estimate, WorkingUnits units, RandomAccessible<FloatType> target) {
    Cursor<? extends RealType<?>> pixels = cursor(image, block);
    BooleanSupplier selected = selection(block);
    Cursor<FloatType> output = cursor(target, block);
    for (float value : layout.toStorageOrder(block, estimate)) {
      double original = pixels.next().getRealDouble();
      output
          .next()
          .setReal(
              selected.getAsBoolean() && Double.isFinite(original)
                  ? units.toImage(value)
                  : original);
    }
  }

  private BooleanSupplier selection(Interval block) {
    if (!mask.isPresent()) {
      return () -> true;
    }
    Cursor<? extends BooleanType<?>> cursor = cursor(mask.get(), block);
    return () -> cursor.next().get();
  }

  private static <T> Cursor<T> cursor(RandomAccessible<T> pixels, Interval block) {
    return Views.flatIterable(Views.interval(pixels, block)).cursor();
  }

  private static boolean covers(RandomAccessible<?> mask, Interval image) {
    return mask.numDimensions() == image.numDimensions()
        && (!(mask instanceof Interval) || Intervals.contains((Interval) mask, image));
  }
}
