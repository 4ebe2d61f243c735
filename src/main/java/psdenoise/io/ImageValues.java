package psdenoise.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.engine.volume.FloatRows;

/** Reads an image as the values that it stands for: colours apart, and calibrated. */
public final class ImageValues {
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
            ? Optional.of(component(image.channels().get(band).colours(), channel % colours))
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
        FiniteRange range = new FiniteRange();
        int stored = band;
        // A band holds many rows, since a compressed file decodes more than one at a time.
        FloatRows numbers =
            BandedImage.reading(image.shape(), (box, into) -> reader.read(stored, box, into));
        float[] row = new float[image.width()];
        for (int y = 0; y < image.height(); y++) {
          numbers.read(new long[] {0, y, image.slices() / 2, 0}, row);
          range.add(row, row.length);
        }
        channels.set(
            band,
            range.isEmpty()
                ? channel.withDisplayRange(0, 0)
                : channel.withDisplayRange(range.bottom(), range.top()));
      }
    }
    return image.withChannels(channels);
  }

  private static float[] component(ColourTable palette, int colour) {
    float[] values = new float[ColourTable.SIZE];
    for (int entry = 0; entry < values.length; entry++) {
      values[entry] = palette.get(entry, colour);
    }
    return values;
  }

  private static void lookUp(float[] table, float[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[i] = table[(int) numbers[i]];
    }
  }
}
