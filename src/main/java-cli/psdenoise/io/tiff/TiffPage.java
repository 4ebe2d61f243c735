package psdenoise.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.TiffReader;
import net.algart.matrices.tiff.TiffSampleType;
import psdenoise.io.PlaneRectangle;

/**
 * One directory of a TIFF, checked against the size of its file.
 *
 * @param start where the pixels begin if they lie in the file just as in memory, otherwise -1. Such
 *     a page is read in place, as the library would load its single strip whole.
 * @param rowsTogether the height of a strip or tile that has to be decoded
 */
record TiffPage(
    TiffIFD directory,
    int width,
    int height,
    int samples,
    TiffSampleType type,
    long start,
    int rowsTogether) {
  /** No codec that labs use shrinks data by more. */
  private static final double BEST_COMPRESSION = 5000;

  private static final int LONGEST_SIDE = 1 << 24;

  /** Grey, RGB and palette; later ones, such as YCbCr, need converting. */
  private static final int LAST_PLAIN_PHOTOMETRIC = 3;

  static TiffPage of(TiffIFD directory, long fileSize) throws IOException {
    int width = directory.getImageDimX();
    int height = directory.getImageDimY();
    int samples = directory.getSamplesPerPixel();
    TiffSampleType type = directory.sampleType();
    boolean compressed = directory.getCompressionCode() != TiffIFD.COMPRESSION_NONE;
    double claimed = (double) width * height * IntStream.of(directory.getBitsPerSample()).sum() / 8;
    if (claimed > fileSize * (compressed ? BEST_COMPRESSION : 1)
        || Math.max(width, height) > LONGEST_SIDE) {
      throw new IOException(
          "its header claims "
              + width
              + "x"
              + height
              + " pixels, but the file has only "
              + fileSize
              + " bytes, so it is truncated or damaged");
    }
    long[] offsets = directory.getTileOrStripOffsets();
    long[] counts = directory.getTileOrStripByteCounts();
    boolean plain = !compressed && needsNoUnpacking(directory);
    for (int i = 0; i < offsets.length; i++) {
      if (offsets[i] + counts[i] > fileSize) {
        throw new EOFException();
      }
      plain &= i == 0 || offsets[i] == offsets[i - 1] + counts[i - 1];
    }
    if (plain && offsets[0] + claimed > fileSize) {
      throw new EOFException();
    }
    return new TiffPage(
        directory,
        width,
        height,
        samples,
        type,
        plain ? offsets[0] : -1,
        plain ? 0 : Math.min(height, directory.getTileSizeY()));
  }

  private static boolean needsNoUnpacking(TiffIFD directory) throws IOException {
    TiffSampleType type = directory.sampleType();
    return !directory.hasTileInformation()
        && (directory.getSamplesPerPixel() == 1 || directory.isChunked())
        && type.isWholeBytes()
        && directory.tryEqualBitDepth().orElse(0) == type.bitsPerSample()
        && directory.getPhotometricInterpretationCode() <= LAST_PLAIN_PHOTOMETRIC
        && !directory.isReversedFillOrder();
  }

  long bytes() {
    return (long) width * height * samples * sampleBytes();
  }

  /** The page that follows this one by {@code count} planes, in a file without its directory. */
  TiffPage following(int count) {
    return new TiffPage(
        directory, width, height, samples, type, start + count * bytes(), rowsTogether);
  }

  long bytesDecodedTogether() {
    return bytes() / height * rowsTogether;
  }

  boolean matches(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && type == other.type;
  }

  void read(TiffReader reader, FileChannel file, int sample, PlaneRectangle part, float[] into)
      throws IOException {
    if (start < 0) {
      int count = part.width * part.height;
      byte[] planar =
          reader.readSampleBytes(reader.newMap(directory), part.x, part.y, part.width, part.height);
      decode(
          ByteBuffer.wrap(planar).order(reader.getByteOrder()),
          sample * count,
          1,
          into,
          part.start,
          count);
      return;
    }
    part.forEachRun(
        (inPlane, inArray, length) -> {
          ByteBuffer bytes =
              ByteBuffer.allocate(length * samples * sampleBytes()).order(reader.getByteOrder());
          long position = start + inPlane * samples * sampleBytes();
          while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
              throw new EOFException();
            }
          }
          decode(bytes, sample, samples, into, inArray, length);
        });
  }

  private int sampleBytes() {
    return type.bytesPerSample().orElse(1);
  }

  private void decode(ByteBuffer bytes, int first, int stride, float[] into, int from, int count) {
    for (int i = from, at = first; i < from + count; i++, at += stride) {
      into[i] =
          switch (type) {
            case BIT, UINT8 -> bytes.get(at) & 0xff;
            case INT8 -> bytes.get(at);
            case UINT16 -> bytes.getChar(2 * at);
            // ImageJ stores these shifted, with a calibration that shifts them back.
            case INT16 -> bytes.getShort(2 * at) + 32768;
            case INT32 -> (float) bytes.getInt(4 * at);
            case UINT32 -> (float) Integer.toUnsignedLong(bytes.getInt(4 * at));
            case FLOAT -> bytes.getFloat(4 * at);
            case DOUBLE -> (float) bytes.getDouble(8 * at);
          };
    }
  }
}
