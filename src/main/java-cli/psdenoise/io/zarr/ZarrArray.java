package psdenoise.io.zarr;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.volume.PixelSource;
import psdenoise.io.ImageFormat;
import psdenoise.io.codec.Json;
import psdenoise.io.codec.SampleType;
import psdenoise.io.codec.StoredRows;

/**
 * One level of an image, whose boxes are given along x, y, z and t. It can be sent to other
 * processes.
 */
public final class ZarrArray implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The index of the channel axis, after x, y, z and t of an {@link ImageDescription}. */
  static final int CHANNEL = 4;

  private final String root;
  private final int version;
  private final String run;
  private final String key;
  final ArrayLayout layout;

  /** The array's axis for each of x, y, z, t and the channel; -1 if it has none. */
  private final int[] axisOf;

  ZarrArray(Store store, String key, Json metadata, int[] axisOf) throws IOException {
    root = store.root().toAbsolutePath().toString();
    version = store.version();
    run = store.run();
    this.key = key;
    layout = new ArrayLayout(metadata);
    this.axisOf = axisOf.clone();
  }

  /** The lengths along x, y, z and t. */
  public long[] shape() {
    return IntStream.range(0, CHANNEL).mapToLong(this::length).toArray();
  }

  /** Reads a box as real values, so that signed 16-bit ones are not shifted as in ImageJ. */
  float[] values(int channel, Interval box) {
    float[] values = new float[(int) Intervals.numElements(box)];
    try {
      read(channel, box, StoredRows.into(values, 0));
    } catch (IOException e) {
      throw ImageFormat.unreadable(Path.of(root), e);
    }
    for (int i = 0; i < values.length && layout.type == SampleType.INT16; i++) {
      values[i] -= SampleType.SIGNED_SHIFT;
    }
    return values;
  }

  /**
   * Writes the files that fill a box. {@code values} gives those of each chunk's part of it, in
   * storage order.
   */
  public void write(int channel, Interval box, Function<Interval, float[]> values) {
    for (Interval file : parts(box, layout.file)) {
      List<Interval> chunks = parts(file, layout.chunk);
      List<int[]> corners = chunks.stream().map(part -> position(channel, part)).toList();
      files().write(corners, i -> encode(chunks.get(i), values.apply(chunks.get(i))));
    }
  }

  /** Writes the files that fill a box with the means of the level before. */
  public void writeHalved(ZarrArray finer, int channel, Interval box) {
    write(channel, box, part -> Pyramid.halved(finer, shape(), channel, part));
  }

  /** A checksum of the files that fill a box, including which of them exist. */
  public long checksum(int channel, Interval box) {
    return files()
        .checksum(parts(box, layout.file).stream().map(file -> position(channel, file)).toList());
  }

  int length(int axis) {
    return along(layout.shape, axis);
  }

  void read(int channel, Interval box, StoredRows rows) throws IOException {
    ChunkFiles files = files();
    boolean signed = layout.type == SampleType.INT16;
    ByteBuffer fill =
        signed
            ? ByteBuffer.allocate(Short.BYTES).putShort(0, (short) layout.fill)
            : ByteBuffer.allocate(Double.BYTES).putDouble(0, layout.fill);
    for (Interval part : parts(box, layout.chunk)) {
      int[] position = position(channel, part);
      byte[] chunk = files.read(position);
      ByteBuffer stored = ByteBuffer.wrap(chunk).order(layout.order());
      int corner =
          IntStream.range(0, position.length)
              .map(axis -> position[axis] % layout.chunk[axis] * layout.stride(axis))
              .sum();
      int width = (int) part.dimension(0);
      int stride = stride(0);
      forEachRow(
          part,
          box,
          (inChunk, inBox) -> {
            if (chunk.length == 0) {
              rows.take(signed ? layout.type : SampleType.FLOAT64, fill, 0, 0, inBox, width);
            } else {
              rows.take(layout.type, stored, corner + inChunk, stride, inBox, width);
            }
          });
    }
  }

  private byte[] encode(Interval part, float[] values) {
    ByteBuffer chunk = ByteBuffer.allocate(layout.chunkBytes()).order(layout.order());
    int stride = stride(0);
    forEachRow(
        part,
        part,
        (inChunk, inBox) -> {
          for (int x = 0; x < part.dimension(0); x++) {
            layout.type.put(chunk, inChunk + x * stride, values[inBox + x]);
          }
        });
    return chunk.array();
  }

  private interface Row {
    void visit(int inChunk, int inBox);
  }

  /** Visits a part's rows. Their places in the chunk count from the part's first sample. */
  private void forEachRow(Interval part, Interval box, Row row) {
    int[] strides = IntStream.range(0, CHANNEL).map(this::stride).toArray();
    for (int t = 0; t < part.dimension(3); t++) {
      for (int z = 0; z < part.dimension(2); z++) {
        long plane =
            (part.min(3) + t - box.min(3)) * box.dimension(2) + part.min(2) + z - box.min(2);
        for (int y = 0; y < part.dimension(1); y++) {
          long rowInBox = plane * box.dimension(1) + part.min(1) + y - box.min(1);
          row.visit(
              t * strides[3] + z * strides[2] + y * strides[1],
              (int) (rowInBox * box.dimension(0) + part.min(0) - box.min(0)));
        }
      }
    }
  }

  /** Cuts a box where the cells of a grid end. */
  private List<Interval> parts(Interval box, int[] cell) {
    long[] sides = new long[CHANNEL];
    long[] first = new long[CHANNEL];
    long[] counts = new long[CHANNEL];
    for (int axis = 0; axis < CHANNEL; axis++) {
      sides[axis] = along(cell, axis);
      first[axis] = box.min(axis) / sides[axis] * sides[axis];
      counts[axis] = (box.max(axis) - first[axis]) / sides[axis] + 1;
    }
    Interval covered = new FinalInterval(first, box.maxAsLongArray());
    return LongStream.range(0, Intervals.numElements(counts))
        .<Interval>mapToObj(
            index -> Intervals.intersect(box, PixelSource.tile(covered, sides, counts, index)))
        .toList();
  }

  private int[] position(int channel, Interval part) {
    int[] position = new int[layout.shape.length];
    for (int axis = 0; axis <= CHANNEL; axis++) {
      if (axisOf[axis] >= 0) {
        position[axisOf[axis]] = axis == CHANNEL ? channel : (int) part.min(axis);
      }
    }
    return position;
  }

  private int along(int[] sides, int axis) {
    return axisOf[axis] < 0 ? 1 : sides[axisOf[axis]];
  }

  private int stride(int axis) {
    return axisOf[axis] < 0 ? 0 : layout.stride(axisOf[axis]);
  }

  private ChunkFiles files() {
    return new ChunkFiles(new Store(Path.of(root), version, run), key, layout);
  }
}
