package psdenoise.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.volume.FiniteRange;

/** Reads an image as the values that it stands for: colours apart, and calibrated. */
public final class ImageValues {
  private static final int BAND_ROWS = 64;

  private ImageValues() {}

  /**
   * The x, y, z, t image of one of the {@link ImageDescription#valueChannels}. Each call gives a
   * view of its own, for one thread.
   */
  public static RandomAccessibleInterval<FloatType> channel(ImageReader reader, int channel) {
    ImageDescription image = reader.description();
    int colours = image.type().colours();
    boolean indexed = image.type() == PixelType.INDEXED;
    int band = indexed ? channel / colours : channel;
    Optional<float[]> table =
        indexed
            ? Optional.of(image.channels().get(band).colours().component(channel % colours))
            : image.valueTable();
    return BandedImage.reading(
        image.shape(),
        (box, numbers) -> {
          reader.read(band, box, numbers);
          table.ifPresent(values -> lookUp(values, numbers, (int) Intervals.numElements(box)));
        });
  }

  /**
   * The reader's description, in which a channel without a display range has that of its middle
   * plane.
   */
  public static ImageDescription withDisplayRanges(ImageReader reader) {
    ImageDescription image = reader.description();
    List<Channel> channels = new ArrayList<>(image.channels());
    for (int band = 0; band < channels.size(); band++) {
      Channel channel = channels.get(band);
      if (channel.displayMax() > channel.displayMin()) {
        continue;
      }
      if (image.type().sampleBytes() == 1) {
        channels.set(band, channel.withDisplayRange(0, ColourTable.SIZE - 1));
      } else {
        FiniteRange range = rangeInMiddle(reader, band);
        double min = range.isEmpty() ? 0 : range.bottom();
        channels.set(band, channel.withDisplayRange(min, range.isEmpty() ? 0 : range.top()));
      }
    }
    return image.withChannels(channels);
  }

  private static FiniteRange rangeInMiddle(ImageReader reader, int band) {
    Interval middle = reader.description().middle();
    FiniteRange range = new FiniteRange();
    // Many rows are read at once, since a compressed file decodes more than one at a time.
    float[] numbers = new float[(int) middle.dimension(0) * BAND_ROWS];
    for (long y = middle.min(1); y <= middle.max(1); y += BAND_ROWS) {
      long lastRow = Math.min(middle.max(1), y + BAND_ROWS - 1);
      Interval rows =
          Intervals.createMinMax(
              middle.min(0), y, middle.min(2), 0, middle.max(0), lastRow, middle.min(2), 0);
      reader.read(band, rows, numbers);
      range.add(numbers, (int) Intervals.numElements(rows));
    }
    return range;
  }

  private static void lookUp(float[] table, float[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[i] = table[(int) numbers[i]];
    }
  }
}
