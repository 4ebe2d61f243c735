package psdenoise.engine.volume;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.ConstantUtils;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Workers;
import psdenoise.family.Families;
import psdenoise.family.Family;

/** The caller's image and mask: the only place where their pixels are read. */
public final class PixelSource {
  private static final int CHUNK = 1 << 16;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Optional<RandomAccessible<? extends BooleanType<?>>> mask;
  private final AxisMapping mapping;
  private Optional<Padding> padding = Optional.empty();
  private Optional<Family> domain = Optional.empty();
  private Interval selectedBounds;

  public PixelSource(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Optional<RandomAccessible<? extends BooleanType<?>>> mask,
      AxisMapping mapping) {
    this.image = image;
    this.mask = mask;
    this.mapping = mapping;
    if (mask.isPresent() && !covers(mask.get(), image)) {
      throw new BadInputException(
          "The mask does not cover the image "
              + Intervals.toString(image)
              + "; give one with the same axes and extent.");
    }
  }

  /** The same image, in which the padding is missing too. */
  public PixelSource without(Padding filled) {
    PixelSource source = copy();
    source.padding = Optional.of(filled);
    return source;
  }

  /** The same image, whose {@link #samples} refuse a value that the family cannot produce. */
  public PixelSource refusingValuesOutside(Family family) {
    PixelSource source = copy();
    source.domain = Optional.of(family).filter(limited -> !Families.acceptsAnyValue(limited));
    return source;
  }

  private PixelSource copy() {
    PixelSource source = new PixelSource(image, mask, mapping);
    source.padding = padding;
    source.domain = domain;
    source.selectedBounds = selectedBounds;
    return source;
  }

  public PixelSource withNothingSelected() {
    return new PixelSource(
        image,
        Optional.of(
            ConstantUtils.constantRandomAccessible(new BoolType(false), image.numDimensions())),
        mapping);
  }

  public AxisMapping mapping() {
    return mapping;
  }

  /** The values of a small box in storage order, with NaN for each sample that takes no part. */
  public double[] samples(Interval box) {
    double[] samples = values(box);
    markMissing(box, samples);
    domain.ifPresent(
        family ->
            Arrays.stream(samples)
                .filter(Double::isFinite)
                .forEach(value -> Families.requireInDomain(family, value)));
    return samples;
  }

  double[] values(Interval box) {
    double[] values = new double[(int) Intervals.numElements(box)];
    read(box, values);
    return values;
  }

  /** Passes on the {@link #samples} of a box in small parts, in an array that it reuses. */
  void forEachChunk(Interval box, Workers workers, BiConsumer<Interval, double[]> action) {
    double[][] buffer = {{}};
    forEachChunk(
        box,
        chunk -> {
          workers.checkCancelled();
          if (buffer[0].length != Intervals.numElements(chunk)) {
            buffer[0] = new double[(int) Intervals.numElements(chunk)];
          }
          read(chunk, buffer[0]);
          markMissing(chunk, buffer[0]);
          action.accept(chunk, buffer[0]);
        });
  }

  /** The smallest box around the mask, or the whole image if the mask selects nothing. */
  public Interval selectedBounds(Workers workers) {
    if (selectedBounds == null) {
      selectedBounds = mask.isPresent() ? boundsOf(mask.get(), workers) : mapping.interval();
    }
    return selectedBounds;
  }

  /** Cuts a box into small ones that follow each other in storage order. */
  static void forEachChunk(Interval box, Consumer<Interval> action) {
    int n = box.numDimensions();
    long[] shape = new long[n];
    long[] counts = new long[n];
    for (int axis = 0, room = CHUNK; axis < n; axis++) {
      shape[axis] = Math.min(room, box.dimension(axis));
      counts[axis] = (box.dimension(axis) - 1) / shape[axis] + 1;
      room = counts[axis] > 1 ? 1 : (int) (room / shape[axis]);
    }
    for (long index = 0; index < Intervals.numElements(counts); index++) {
      action.accept(tile(box, shape, counts, index));
    }
  }

  /** One of {@code counts} boxes of a shape, cut off where the whole ends. */
  public static Interval tile(Interval whole, long[] shape, long[] counts, long index) {
    long[] min = new long[shape.length];
    long[] max = new long[shape.length];
    IntervalIndexer.indexToPosition(index, counts, min);
    for (int axis = 0; axis < shape.length; axis++) {
      min[axis] = whole.min(axis) + min[axis] * shape[axis];
      max[axis] = Math.min(whole.max(axis), min[axis] + shape[axis] - 1);
    }
    return new FinalInterval(min, max);
  }

  private void read(Interval box, double[] values) {
    if (image instanceof FloatBoxes) {
      float[] narrow = new float[values.length];
      ((FloatBoxes) image).read(box, narrow);
      for (int i = 0; i < narrow.length; i++) {
        values[i] = narrow[i];
      }
      return;
    }
    int width = (int) box.dimension(0);
    RandomAccess<? extends RealType<?>> pixel = image.randomAccess(box);
    Rows.forEach(
        box,
        (position, start) -> {
          pixel.setPosition(position);
          for (int i = start; i < start + width; i++) {
            values[i] = pixel.get().getRealDouble();
            pixel.fwd(0);
          }
        });
  }

  private void markMissing(Interval box, double[] samples) {
    padding.ifPresent(filled -> filled.mark(box, samples, image, this::values));
    for (int i = 0; i < samples.length; i++) {
      if (Math.abs(samples[i]) == Double.POSITIVE_INFINITY) {
        samples[i] = Double.NaN;
      }
    }
    if (mask.isPresent()) {
      Cursor<? extends BooleanType<?>> selected =
          Views.flatIterable(Views.interval(mask.get(), box)).cursor();
      for (int i = 0; i < samples.length; i++) {
        samples[i] = selected.next().get() ? samples[i] : Double.NaN;
      }
    }
  }

  private Interval boundsOf(RandomAccessible<? extends BooleanType<?>> selection, Workers workers) {
    long[] min = image.maxAsLongArray();
    long[] max = image.minAsLongArray();
    forEachChunk(
        image,
        chunk -> {
          workers.checkCancelled();
          Cursor<? extends BooleanType<?>> cursor =
              Views.interval(selection, chunk).localizingCursor();
          while (cursor.hasNext()) {
            if (cursor.next().get()) {
              for (int axis = 0; axis < min.length; axis++) {
                min[axis] = Math.min(min[axis], cursor.getLongPosition(axis));
                max[axis] = Math.max(max[axis], cursor.getLongPosition(axis));
              }
            }
          }
        });
    Interval bounds = new FinalInterval(min, max);
    return Intervals.isEmpty(bounds) ? mapping.interval() : bounds;
  }

  private static boolean covers(RandomAccessible<?> mask, Interval image) {
    return mask.numDimensions() == image.numDimensions()
        && (!(mask instanceof Interval) || Intervals.contains((Interval) mask, image));
  }
}
