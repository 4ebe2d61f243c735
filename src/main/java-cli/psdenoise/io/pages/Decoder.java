package psdenoise.io.pages;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;
import psdenoise.io.codec.JpegHeader;
import psdenoise.io.codec.SampleType;
import psdenoise.io.ijtiff.Tag;

/**
 * What decodes a page. A decoder returns wrong pixels for some codings without any complaint, so it
 * gets only those that {@code CodingsTest} covers, and the others are refused by name.
 */
enum Decoder {
  /** Samples of whole bytes, uncompressed or in one of our lossless codecs. */
  WHOLE_BYTES,
  PACKED_BITS,
  LOSSLESS_JPEG,

  /** See {@link RarePages}. */
  LIBRARY;

  static final int JPEG = 7;
  static final Set<Integer> JPEG_2000 = Set.of(33003, 33004, 33005, 34712);

  private static final Set<Integer> FAX = Set.of(2, 3, 4);

  /** No compression, LZW, Deflate and PackBits. */
  private static final Set<Integer> Y_CB_CR_CODECS = Set.of(1, 5, 8, 32773);

  private static final Map<Integer, String> NOT_READ =
      Map.of(
          6, "old-style JPEG",
          22610, "JPEG XR",
          34887, "LERC",
          34933, "PNG",
          34934, "JPEG XR",
          50001, "WebP",
          50002, "JPEG XL",
          52546, "JPEG XL");

  /** The decoder of a page, judged by one of its stored pieces. */
  static Decoder of(TiffPage page, int piece) throws IOException {
    PixelCoding coding = page.coding();
    if (!coding.rare()) {
      return WHOLE_BYTES;
    }

    if (page.depth() > 1) {
      throw new BadInputException(
          "it has volumes in a compression or bit depth that is read only for planes; save it plane"
              + " by plane");
    }
    int compression = coding.compression();
    if (compression == JPEG) {
      return ofJpeg(coding, new JpegHeader(page.stored(piece)));
    }
    if (JPEG_2000.contains(compression)) {
      return ofJpeg2000(coding);
    }
    if (FAX.contains(compression)) {
      return LIBRARY.onlyIf(coding.pixelBits() == 1, coding, "fax code");
    }
    if (coding.isCompressed() && coding.lossless().isEmpty()) {
      throw new BadInputException(
          "its compression, %s, is not read; save it with another, such as Deflate"
              .formatted(NOT_READ.getOrDefault(compression, "number " + compression)));
    }
    return coding.isSubsampled() ? ofLumaAndChroma(page) : ofPackedBits(coding);
  }

  private static Decoder ofPackedBits(PixelCoding coding) {
    // Writers disagree about the order of the three bytes of 24 bits.
    boolean wide = coding.type() == SampleType.UINT32 && coding.sampleBits() != 24;
    return PACKED_BITS.onlyIf(isShortUnsigned(coding) || wide, coding, "samples");
  }

  private static Decoder ofLumaAndChroma(TiffPage page) throws IOException {
    PixelCoding coding = page.coding();
    boolean known =
        coding.isColour()
            && coding.sampleBits() == Byte.SIZE
            && !coding.separate()
            && Y_CB_CR_CODECS.contains(coding.compression());
    return LIBRARY.onlyIf(known && hasWholeCells(page), coding, "samples");
  }

  private static Decoder ofJpeg2000(PixelCoding coding) {
    int bits = coding.sampleBits();
    boolean signed =
        (coding.type() == SampleType.INT8 && bits == Byte.SIZE)
            || (coding.type() == SampleType.INT16 && bits == Short.SIZE);
    boolean known = signed || (isShortUnsigned(coding) && bits >= Byte.SIZE);
    return LIBRARY.onlyIf(known && !coding.isSubsampled(), coding, "JPEG 2000");
  }

  private static Decoder ofJpeg(PixelCoding coding, JpegHeader jpeg) {
    if (jpeg.isLossless()) {
      return LOSSLESS_JPEG.onlyIf(
          isShortUnsigned(coding) && !coding.isSubsampled(), coding, "lossless JPEG");
    }
    boolean bytes = jpeg.precision() == Byte.SIZE && coding.sampleBits() == Byte.SIZE;
    boolean known = coding.interleaved() == 1 ? !coding.isSubsampled() : coding.isColour();
    return LIBRARY.onlyIf(
        isShortUnsigned(coding) && bytes && known && jpeg.isCommon(),
        coding,
        jpeg.isCommon() ? "JPEG" : "JPEG of the arithmetic or hierarchical kind");
  }

  /** Whether each colour of YCbCr belongs to one pixel, or to 2×2 that no border cuts. */
  private static boolean hasWholeCells(TiffPage page) throws IOException {
    long[] cell = page.directory().numbers(Tag.SUBSAMPLING);
    boolean even =
        IntStream.of(page.width(), page.height(), page.pieceSize(0), page.pieceSize(1))
            .allMatch(side -> side % 2 == 0);
    return Arrays.equals(cell, new long[] {1, 1})
        || (even && (cell.length == 0 || Arrays.equals(cell, new long[] {2, 2})));
  }

  private static boolean isShortUnsigned(PixelCoding coding) {
    return coding.type() == SampleType.UINT8 || coding.type() == SampleType.UINT16;
  }

  /** This decoder, if the coding is known and has equal samples without a predictor. */
  private Decoder onlyIf(boolean known, PixelCoding coding, String codec) {
    if (!known || coding.sampleBits() == 0 || coding.predictor() != 1) {
      throw new BadInputException(
          "its kind of pixels is not read ("
              + coding.describe(codec)
              + "); save it with 8, 16 or 32 bits, uncompressed or with Deflate");
    }
    return this;
  }
}
