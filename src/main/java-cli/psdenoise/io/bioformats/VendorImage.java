package psdenoise.io.bioformats;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.PixelType;
import psdenoise.io.PlaneRectangle;
import psdenoise.io.codec.LostDigits;
import psdenoise.io.codec.SampleType;
import psdenoise.io.codec.StoredRows;
import psdenoise.io.ome.OmeImage;

/** One series, with the meaning that Bio-Formats' OME description gives it. */
final class VendorImage implements ImageReader {
  /** Zeros in a row that even an image of sparse photons hardly ends in. */
  private static final int MANY_ZEROS = 4096;

  private final Path path;
  private final VendorPlanes planes;
  private final List<String> notes;
  private final List<LostDigits> digits = new ArrayList<>();
  private ImageDescription description;

  VendorImage(Path path, String title, VendorPlanes planes, OmeImage ome, List<String> notes)
      throws IOException {
    this.path = path;
    this.planes = planes;
    this.notes = notes;
    description = ome.addTo(plain(title));
    requireDigits();
    description = ImageValues.withDisplayRanges(this);
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (seemsCutShort()) {
      all.add(
          "Warning for "
              + description.title()
              + ": It ends in zeros, with which Bio-Formats fills up a file that is cut short;"
              + " check that the file is whole.");
    }
    return all;
  }

  @Override
  public void read(int band, Interval box, float[] into) {
    for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
      int position = part.plane / description.channels().size();
      try {
        read(band, position, part.area, digits.get(band).into(into, part.start));
      } catch (IOException | RuntimeException e) {
        throw ImageFormat.unreadable(path, e);
      }
    }
  }

  /** Reads at a position along z and t, of which z is the faster. */
  private void read(int band, int position, Rectangle area, StoredRows rows) throws IOException {
    planes.read(band, position % planes.slices, position / planes.slices, area, rows);
  }

  private ImageDescription plain(String title) throws IOException {
    ImageDescription plane = planes.type.describe(title, planes.width, planes.height);
    boolean bytes = planes.type == SampleType.UINT8;
    boolean rgb = bytes && planes.samples == 3;
    List<Channel> channels =
        new ArrayList<>(Channel.defaults(planes.channels * (rgb ? 1 : planes.samples), 0));
    for (int channel = 0; channel < planes.channels; channel++) {
      int index = channel;
      planes.colours(channel).ifPresent(table -> channels.set(index, new Channel(table, 0, 0)));
    }
    if (rgb) {
      plane = plane.withType(PixelType.RGB);
    } else if (bytes && channels.size() == 1 && planes.standForColours()) {
      plane = plane.withType(PixelType.ofBytes(channels.get(0).colours()));
    }
    ChannelDisplay display = rgb ? ChannelDisplay.SHARED : ChannelDisplay.COMPOSITE;
    return plane.withPlanes(channels, display, planes.slices, planes.frames).withHyperstack(true);
  }

  /** Whether the last plane ends in zeros, and not just because its channel was left dark. */
  private boolean seemsCutShort() {
    int band = planes.channels * planes.samples - 1;
    int z = planes.slices - 1;
    int t = planes.frames - 1;
    return endsInZeros(band, z, t) && (endsInZeros(0, z, t) || !endsInZeros(band, 0, 0));
  }

  private boolean endsInZeros(int band, int z, int t) {
    int rows = Math.min(planes.height, MANY_ZEROS / planes.width + 1);
    float[] end = new float[rows * planes.width];
    read(
        band,
        Intervals.createMinSize(0, planes.height - rows, z, t, planes.width, rows, 1, 1),
        end);
    float zero = description.isSigned() ? SampleType.SIGNED_SHIFT : 0;
    return IntStream.range(0, end.length).allMatch(i -> end[i] == zero);
  }

  /** Refuses values that floats would blur, judged in the first, middle and last plane. */
  private void requireDigits() throws IOException {
    int last = planes.slices * planes.frames - 1;
    int[] judged =
        planes.type.exceedsFloat()
            ? IntStream.of(0, last / 2, last).distinct().toArray()
            : new int[0];
    for (int band = 0; band < planes.channels * planes.samples; band++) {
      LostDigits lost = new LostDigits();
      for (int position : judged) {
        read(band, position, new Rectangle(planes.width, planes.height), lost);
      }
      lost.requireFew();
      digits.add(lost);
    }
  }
}
