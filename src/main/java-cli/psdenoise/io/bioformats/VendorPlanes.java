package psdenoise.io.bioformats;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import psdenoise.io.ColourTable;
import psdenoise.io.codec.ByteCache;
import psdenoise.io.codec.SampleType;
import psdenoise.io.codec.StoredRows;

/** The stored planes of one series. Each sample of a colour pixel is a band. */
final class VendorPlanes {
  /** The types in the order of Bio-Formats' numbers for them. It gives a bit as a byte. */
  private static final List<SampleType> TYPES =
      List.of(
          SampleType.INT8,
          SampleType.UINT8,
          SampleType.INT16,
          SampleType.UINT16,
          SampleType.INT32,
          SampleType.UINT32,
          SampleType.FLOAT32,
          SampleType.FLOAT64,
          SampleType.UINT8);

  /** The strips that the cache has room for. */
  private static final int STRIPS = 4;

  private record Strip(int plane, int top) {}

  final int width;
  final int height;
  final int slices;
  final int frames;
  final int channels;
  final int samples;
  final SampleType type;

  private final VendorImages file;
  private final int series;
  private final boolean interleaved;
  private final ByteOrder order;
  private final int stripRows;
  private final ByteCache<Strip> strips = new ByteCache<>(0);

  VendorPlanes(VendorImages file, int series) throws IOException {
    this.file = file;
    this.series = series;
    width = number("getSizeX");
    height = number("getSizeY");
    slices = number("getSizeZ");
    frames = number("getSizeT");
    channels = number("getEffectiveSizeC");
    samples = number("getRGBChannelCount");
    type = TYPES.get(number("getPixelType"));
    interleaved = is("isInterleaved");
    order = is("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    long rowBytes = (long) width * samples * type.bytes();
    stripRows = (int) Math.max(1, ByteCache.roomFor(0) / STRIPS / rowBytes);
  }

  /**
   * Reads a rectangle. Whole rows come from cached strips, as they are asked for a few at a time
   * and Bio-Formats may decode the plane for each call.
   */
  void read(int band, int slice, int frame, Rectangle area, StoredRows rows) throws IOException {
    int plane = plane(band / samples, slice, frame);
    for (int top = area.y / stripRows * stripRows; top < area.y + area.height; top += stripRows) {
      Rectangle strip = new Rectangle(0, top, width, Math.min(stripRows, height - top));
      Rectangle part = strip.intersection(area);
      boolean wholeRows = area.width == width;
      Rectangle held = wholeRows ? strip : part;
      byte[] bytes =
          wholeRows
              ? strips.get(new Strip(plane, top), () -> bytes(plane, strip))
              : bytes(plane, part);
      ByteBuffer stored = ByteBuffer.wrap(bytes).order(order);
      int stride = interleaved ? samples : 1;
      int first = band % samples * (interleaved ? 1 : held.width * held.height);
      for (int y = part.y; y < part.y + part.height; y++) {
        int start = first + (y - held.y) * held.width * stride;
        rows.take(type, stored, start, stride, (y - area.y) * area.width, area.width);
      }
    }
  }

  /** Whether the numbers stand for the colours of their table, and are not just shown in them. */
  boolean standForColours() throws IOException {
    return is("isIndexed") && !is("isFalseColor");
  }

  /** A channel's table, if it has one. Bio-Formats gives that of the plane that it read last. */
  Optional<ColourTable> colours(int channel) throws IOException {
    if (samples > 1 || !is("isIndexed")) {
      return Optional.empty();
    }
    Object table =
        file.using(
            series,
            reader -> {
              bytes(plane(channel, 0, 0), new Rectangle(1, 1));
              return reader.call(type.bytes() == 1 ? "get8BitLookupTable" : "get16BitLookupTable");
            });
    if (table == null) {
      return Optional.empty();
    }
    int[] colours = new int[ColourTable.SIZE];
    for (Object component : (Object[]) table) {
      for (int i = 0; i < colours.length; i++) {
        colours[i] = (colours[i] << Byte.SIZE) | (entry(component, i) & 0xff);
      }
    }
    return Optional.of(new ColourTable(colours));
  }

  /** One of 256 entries of a table of bytes, or of a longer table of shorts. */
  private static int entry(Object component, int index) {
    if (component instanceof short[] deep) {
      return deep[index * (deep.length - 1) / (ColourTable.SIZE - 1)] >> Byte.SIZE;
    }
    byte[] entries = (byte[]) component;
    return index < entries.length ? entries[index] : 0;
  }

  private int plane(int channel, int slice, int frame) throws IOException {
    return (Integer) call("getIndex", slice, channel, frame);
  }

  private byte[] bytes(int plane, Rectangle area) throws IOException {
    return (byte[]) call("openBytes", plane, area.x, area.y, area.width, area.height);
  }

  private int number(String name) throws IOException {
    return (Integer) call(name);
  }

  private boolean is(String name) throws IOException {
    return (Boolean) call(name);
  }

  private Object call(String name, Object... arguments) throws IOException {
    return file.using(series, reader -> reader.call(name, arguments));
  }
}
