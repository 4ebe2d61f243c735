package psdenoise.io.pages;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.LongStream;
import psdenoise.io.codec.Compression;
import psdenoise.io.codec.SampleType;
import psdenoise.io.ijtiff.Tag;

/**
 * How the pixels of a page are stored.
 *
 * @param type what a sample is once it is unpacked
 * @param sampleBits the stored bits of one sample; 0 if the samples differ in that
 * @param pixelBits the stored bits of all samples of a pixel together
 * @param separate whether each sample has strips or tiles of its own
 * @param rare whether the pixels need more than a lossless codec of bytes; see {@link Decoder}
 */
public record PixelCoding(
    SampleType type,
    int samples,
    int sampleBits,
    int pixelBits,
    boolean separate,
    int compression,
    int predictor,
    int photometric,
    boolean rare) {
  private static final int UNCOMPRESSED = 1;
  private static final int RGB = 2;
  private static final int Y_CB_CR = 6;
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;
  private static final int UNDEFINED = 4;
  private static final int MOST_SAMPLES = 4096;

  static PixelCoding of(Directory tags) throws IOException {
    long samples = tags.number(Tag.SAMPLES, 1);
    long[] bits = bits(tags);
    long widest = LongStream.of(bits).max().orElse(1);
    if (samples < 1 || samples > MOST_SAMPLES || widest < 1 || widest > Long.SIZE) {
      throw new IOException("it claims " + samples + " samples of " + widest + " bits for a pixel");
    }
    SampleType type = type(tags.number(Tag.SAMPLE_FORMAT, 1), widest);
    int compression = (int) tags.number(Tag.COMPRESSION, UNCOMPRESSED);
    int photometric = (int) tags.number(Tag.PHOTOMETRIC, 1);
    long sampleBits = LongStream.of(bits).allMatch(size -> size == widest) ? widest : 0;
    return new PixelCoding(
        type,
        (int) samples,
        (int) sampleBits,
        (int) (bits.length == samples ? LongStream.of(bits).sum() : widest * samples),
        samples > 1 && tags.number(Tag.PLANAR, 1) == 2,
        compression,
        compression == UNCOMPRESSED ? 1 : (int) tags.number(Tag.PREDICTOR, 1),
        photometric,
        sampleBits != (long) Byte.SIZE * type.bytes()
            || photometric == Y_CB_CR
            || tags.number(Tag.FILL_ORDER, 1) != 1
            || !(compression == UNCOMPRESSED || lossless(compression).isPresent()));
  }

  /** Whether the samples are the red, green and blue of a picture. */
  public boolean isColour() {
    return type == SampleType.UINT8
        && samples == 3
        && (photometric == RGB || photometric == Y_CB_CR);
  }

  /** The coding in words, such as "12-bit JPEG" or "signed 12-bit samples, with a predictor". */
  String describe(String codec) {
    char kind = type.code().charAt(0);
    return (kind == 'i' ? "signed " : kind == 'f' ? "floating-point " : "")
        + (sampleBits == 0 ? "unequal " : sampleBits + "-bit ")
        + codec
        + (samples > 1 ? ", " + samples + " to a pixel" : "")
        + (isSubsampled() ? ", in YCbCr" : "")
        + (predictor == 1 ? "" : ", with a predictor");
  }

  boolean isCompressed() {
    return compression != UNCOMPRESSED;
  }

  /** Whether any part of the pixels can be read where it lies. */
  boolean isPlain() {
    return !rare && !isCompressed();
  }

  boolean isSubsampled() {
    return photometric == Y_CB_CR;
  }

  Optional<Compression> lossless() {
    return lossless(compression);
  }

  private static Optional<Compression> lossless(int compression) {
    return switch (compression) {
      case 5 -> Optional.of(Compression.LZW);
      case 8, 32946 -> Optional.of(Compression.ZLIB);
      case 32773 -> Optional.of(Compression.PACK_BITS);
      case 34925 -> Optional.of(Compression.XZ);
      case 34926, 50000 -> Optional.of(Compression.ZSTD);
      default -> Optional.empty();
    };
  }

  /** How many samples lie side by side. */
  int interleaved() {
    return separate ? 1 : samples;
  }

  /** The bits of each sample. For two channels, Zeiss's software writes a pointer instead. */
  private static long[] bits(Directory tags) throws IOException {
    long[] bits = tags.numbers(Tag.BITS);
    return bits.length == 2 && bits[0] != bits[1] && tags.file().first().has(Tag.LSM)
        ? new long[] {tags.file().bytes(bits[0] + (bits[1] << Short.SIZE), Short.BYTES).getChar()}
        : bits;
  }

  private static SampleType type(long format, long bits) throws IOException {
    if (format > UNDEFINED) {
      throw new IOException("its pixels are complex numbers");
    }
    int bytes = bits <= 8 && format != FLOAT ? 1 : bits <= 16 ? 2 : bits <= 32 ? 4 : 8;
    String kind = format == FLOAT ? "f" : format == SIGNED ? "i" : "u";
    return SampleType.withCode(kind + bytes).orElseThrow();
  }
}
