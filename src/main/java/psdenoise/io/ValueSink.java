package psdenoise.io;

import ij.ImagePlus;
import ij.process.LUT;
import java.util.Arrays;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.Pixels;
import psdenoise.imagej.SourceImage;

/** Receives the pixels of one result, and stores them in the pixel type of its header. */
public abstract class ValueSink {
  protected final ImagePlus header;
  protected final int width;
  protected final int height;

  private final int colours;
  private final double[] largest;
  private final float[] table;
  private BandedImage open;

  protected ValueSink(ImagePlus header, int width, int height) {
    this.header = header;
    this.width = width;
    this.height = height;
    colours = header.getBitDepth() == 24 ? 3 : 1;
    largest = new double[header.getNChannels() * colours];
    table = SourceImage.valueTable(header);
  }

  /** May be added to until the result is finished. */
  public final ImagePlus header() {
    return header;
  }

  /** The x, y, z, t image of one channel or colour, to be filled before the next is asked for. */
  public final RandomAccessibleInterval<FloatType> channel(int channel) {
    flush();
    int slices = header.getNSlices();
    int stored = header.getNChannels();
    open =
        BandedImage.writing(
            new long[] {width, height, slices, header.getNFrames()},
            (z, t, firstRow, rows, band) -> {
              encode(channel, band, rows * width);
              store(
                  (t * slices + z) * stored + channel / colours,
                  channel % colours,
                  firstRow,
                  rows,
                  band);
            });
    return open;
  }

  /** Fills all channels from an image of the same shape. */
  public final void copy(SourceImage source) {
    for (int channel = 0; channel < source.channels(); channel++) {
      copy(channel, source.channel(channel));
    }
  }

  public final void copy(int channel, RandomAccessibleInterval<? extends RealType<?>> values) {
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(values).cursor();
    for (FloatType sample : Views.flatIterable(channel(channel))) {
      sample.set(cursor.next().getRealFloat());
    }
  }

  /** Sets each channel's display range from 0 to its largest value. */
  public final void showFromZero() {
    flush();
    LUT[] luts = header.getLuts();
    for (int channel = 0; channel < luts.length; channel++) {
      luts[channel].min = 0;
      luts[channel].max =
          luts.length == 1 ? Arrays.stream(largest).max().orElse(0) : largest[channel];
    }
    ImagePluses.setLuts(header, luts);
  }

  protected final void flush() {
    if (open != null) {
      open.flush();
    }
  }

  /** The counterpart of {@link Pixels#read}. The numbers fit the pixel type. */
  protected abstract void store(int plane, int colour, int firstRow, int rows, float[] numbers);

  private void encode(int channel, float[] values, int count) {
    int bitDepth = header.getBitDepth();
    if (bitDepth == 32) {
      double top = largest[channel];
      for (int i = 0; i < count; i++) {
        top = values[i] > top ? values[i] : top;
      }
      largest[channel] = top;
      return;
    }
    int top = bitDepth == 16 ? 65535 : 255;
    for (int i = 0; i < count; i++) {
      values[i] =
          table == null
              ? Math.max(0, Math.min(top, Math.round(values[i])))
              : nearestNumber(values[i]);
    }
  }

  /** Bisects the calibration, which may rise or fall. */
  private int nearestNumber(float value) {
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
