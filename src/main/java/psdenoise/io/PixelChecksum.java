package psdenoise.io;

import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/**
 * A checksum of an image's stored numbers. It is a sum over the pixels, so the checksums of boxes
 * add up to that of the image, however it is cut.
 */
public final class PixelChecksum {
  /** The most samples that are read at once, unless a row is longer. */
  private static final int BAND_SAMPLES = 1 << 18;

  /** 2^64 divided by the golden ratio, which spreads neighbouring numbers over all bits. */
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private PixelChecksum() {}

  public static long of(ImageReader image) {
    Interval whole = new FinalInterval(image.description().shape());
    return IntStream.range(0, image.description().valueChannels())
        .mapToLong(channel -> of(image, channel, whole))
        .sum();
  }

  public static long of(ImageReader image, int channel, Interval box) {
    long[] shape = image.description().shape();
    PixelType type = image.description().type();
    // The three colours of an indexed image are stored as one number.
    int stored = type == PixelType.INDEXED ? channel / type.colours() : channel;
    int width = (int) box.dimension(0);
    long rows = Math.min(box.dimension(1), Math.max(1, BAND_SAMPLES / width));
    float[] values = new float[(int) rows * width];
    long sum = 0;
    for (long t = box.min(3); t <= box.max(3); t++) {
      for (long z = box.min(2); z <= box.max(2); z++) {
        long plane = (channel * shape[3] + t) * shape[2] + z;
        for (long top = box.min(1); top <= box.max(1); top += rows) {
          long bottom = Math.min(box.max(1), top + rows - 1);
          Interval band = Intervals.createMinMax(box.min(0), top, z, t, box.max(0), bottom, z, t);
          image.read(stored, band, values);
          for (long y = top; y <= bottom; y++) {
            long first = (plane * shape[1] + y) * shape[0] + box.min(0);
            sum += ofRow(values, (int) (y - top) * width, width, first);
          }
        }
      }
    }
    return sum;
  }

  /** {@code first} is the index of the row's first pixel in the whole image. */
  private static long ofRow(float[] values, int start, int width, long first) {
    long sum = 0;
    for (int x = 0; x < width; x++) {
      sum += mixed(mixed(first + x + 1) + Float.floatToIntBits(values[start + x]));
    }
    return sum;
  }

  private static long mixed(long bits) {
    long spread = bits * SPREAD;
    spread = (spread ^ (spread >>> Integer.SIZE)) * SPREAD;
    return spread ^ (spread >>> Integer.SIZE);
  }
}
