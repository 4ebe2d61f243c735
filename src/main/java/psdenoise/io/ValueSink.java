package psdenoise.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.engine.volume.FiniteRange;

/** Receives the values of one result, and has a writer store them in its pixel type. */
public final class ValueSink {
  private final ImageWriter writer;
  private final Optional<float[]> table;
  private final List<FiniteRange> ranges = new ArrayList<>();
  private ImageDescription description;
  private final List<BandedImage> open = new ArrayList<>();

  public ValueSink(ImageWriter writer) {
    this.writer = writer;
    description = writer.description();
    table = description.valueTable();
    IntStream.range(0, description.valueChannels())
        .forEach(channel -> ranges.add(new FiniteRange()));
  }

  /** Adds to the description what is known only after the run, such as its provenance. */
  public void describe(UnaryOperator<ImageDescription> change) {
    description = change.apply(description);
  }

  /** The x, y, z, t image of one channel or colour, to be filled before the next is asked for. */
  public RandomAccessibleInterval<FloatType> channel(int channel) {
    flush();
    return opened(channel);
  }

  /** The images of all channels, which may be filled side by side. */
  public List<RandomAccessibleInterval<FloatType>> channels() {
    flush();
    return IntStream.range(0, ranges.size()).mapToObj(this::opened).collect(Collectors.toList());
  }

  /** Fills all channels from an image of the same shape. */
  public void copy(ImageReader source) {
    for (int channel = 0; channel < ranges.size(); channel++) {
      copy(channel, ImageValues.channel(source, channel));
    }
  }

  public void copy(int channel, RandomAccessibleInterval<? extends RealType<?>> values) {
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(values).cursor();
    for (FloatType sample : Views.flatIterable(channel(channel))) {
      sample.set(cursor.next().getRealFloat());
    }
  }

  /** Sets the display range of each channel of a 32-bit result from 0 to its largest value. */
  public void showFromZero() {
    flush();
    show(0, channel -> Math.max(0, ranges.get(channel).top()));
  }

  /** Gives all channels one display range. */
  public void show(double min, double max) {
    show(min, channel -> max);
  }

  public void finish() {
    flush();
    writer.finish(description);
  }

  private void show(double min, IntToDoubleFunction max) {
    List<Channel> channels = new ArrayList<>(description.channels());
    for (int channel = 0; channel < channels.size(); channel++) {
      channels.set(
          channel, channels.get(channel).withDisplayRange(min, max.applyAsDouble(channel)));
    }
    description = description.withChannels(channels);
  }

  private RandomAccessibleInterval<FloatType> opened(int channel) {
    BandedImage image =
        BandedImage.writing(
            description.shape(),
            (box, values) -> {
              encode(channel, values, (int) Intervals.numElements(box));
              writer.write(channel, box, values);
            });
    open.add(image);
    return image;
  }

  private void flush() {
    open.forEach(BandedImage::flush);
    open.clear();
  }

  private void encode(int channel, float[] values, int count) {
    if (description.type() == PixelType.FLOAT32) {
      ranges.get(channel).add(values, count);
      return;
    }
    int top = (1 << (Byte.SIZE * description.type().sampleBytes())) - 1;
    for (int i = 0; i < count; i++) {
      values[i] =
          table.isPresent()
              ? nearestNumber(table.get(), values[i])
              : Math.max(0, Math.min(top, Math.round(values[i])));
    }
  }

  /** The stored number whose value is nearest, by bisection. The table may rise or fall. */
  private static int nearestNumber(float[] table, float value) {
    int low = 0;
    int high = table.length - 1;
    boolean rising = table[1] <= table[high - 1];
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if ((table[middle] <= value) == rising) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.abs(table[low] - value) < Math.abs(table[high] - value) ? low : high;
  }
}
