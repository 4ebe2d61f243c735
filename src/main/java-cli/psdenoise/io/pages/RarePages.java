package psdenoise.io.pages;

import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import net.algart.matrices.tiff.TiffException;
import net.algart.matrices.tiff.TiffOpenMode;
import net.algart.matrices.tiff.TiffReader;
import net.algart.matrices.tiff.codecs.TiffCodec;
import net.algart.matrices.tiff.tiles.TiffReadMap;
import net.algart.matrices.tiff.tiles.TiffTile;
import psdenoise.check.BadInputException;
import psdenoise.io.codec.ByteCache;
import psdenoise.io.codec.SampleType;
import psdenoise.io.codec.StoredRows;

/** Has the TIFF library decode JPEG, fax codes, YCbCr and samples that are not whole bytes. */
final class RarePages extends TiffReader {
  private static final int JPEG = 7;
  private static final Set<Integer> JPEG_2000 = Set.of(33003, 33004, 33005, 34712);

  private final TiffFile file;
  private TiffPage page;
  private TiffReadMap map;

  RarePages(TiffFile file, long together) throws IOException {
    super(file.path(), TiffOpenMode.VALID_TIFF);
    this.file = file;
    setAutoUnpackBits(TiffReader.UnpackBits.UNPACK_TO_0_1);
    setAutoScaleWhenIncreasingBitDepth(false);
    setMaxCachingMemory(ByteCache.roomFor(together));
  }

  boolean reads(TiffFile other) {
    return file.path().equals(other.path());
  }

  void read(StoredPlane plane, Rectangle area, StoredRows rows) throws IOException {
    if (!plane.page().equals(page)) {
      if (plane.page().depth() > 1) {
        throw new IOException(
            "it has volumes in a compression or bit depth that is read only for planes");
      }
      map = newMap(readIFDAt(plane.page().directory().position()));
      page = plane.page();
      setEnforceUseExternalCodec(
          page.coding().lossless().isPresent() || !page.coding().isCompressed());
    }
    SampleType type =
        page.coding().type() == SampleType.FLOAT16 ? SampleType.FLOAT32 : page.coding().type();
    int count = area.width * area.height;
    byte[] planar = readSampleBytes(map, area.x, area.y, area.width, area.height);
    rows.take(
        type, ByteBuffer.wrap(planar).order(getByteOrder()), plane.sample() * count, 1, 0, count);
  }

  /** Uses our lossless decoders, as the library's may never end, or make up what is missing. */
  @Override
  protected Optional<byte[]> decodeByExternalCodec(
      TiffTile tile, byte[] packed, TiffCodec.Options options) throws TiffException {
    PixelCoding coding = page.coding();
    int most = tile.getSizeInBytesInsideTIFF();
    long rowBits =
        (long) tile.getSizeX() * coding.pixelBits() / (coding.separate() ? coding.samples() : 1);
    int least = (int) ((rowBits + 7) / 8 * tile.getSizeY() / (coding.isSubsampled() ? 3 : 1));
    try {
      if (coding.lossless().isPresent()) {
        return Optional.of(coding.lossless().get().unpack(packed, least, most));
      }
      if (coding.isCompressed()) {
        throw new BadInputException(
            "its compression, number "
                + coding.compression()
                + ", is not known; save it with another");
      }
      if (packed.length < least) {
        throw new IOException("it is truncated or damaged");
      }
      return Optional.of(packed);
    } catch (IOException e) {
      throw new TiffException(e.getMessage(), e);
    }
  }

  /** Turns any failure into an exception: the JPEG 2000 decoder throws an Error on damage. */
  @Override
  public boolean decode(TiffTile tile) throws TiffException {
    try {
      return super.decode(tile);
    } catch (BadInputException | VirtualMachineError e) {
      throw e;
    } catch (TiffException | RuntimeException | Error e) {
      throw new TiffException("its pixels are truncated or damaged", e);
    }
  }

  /** Refuses damaged JPEG data, which decoders would fill up with grey and at most warn of. */
  @Override
  public void prepareDecoding(TiffTile tile) throws TiffException {
    super.prepareDecoding(tile);
    int compression = page.coding().compression();
    if (((compression == JPEG || JPEG_2000.contains(compression))
            && !endsWell(tile.getEncodedData()))
        || (compression == JPEG && drawsComplaint(tile.getEncodedData()))) {
      throw new TiffException("its compressed pixels are damaged");
    }
  }

  private static boolean endsWell(byte[] stream) {
    int end = stream.length;
    while (end > 2 && stream[end - 1] == 0) {
      end--;
    }
    return end > 2 && stream[end - 2] == (byte) 0xff && stream[end - 1] == (byte) 0xd9;
  }

  private static boolean drawsComplaint(byte[] stream) {
    var reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(stream))) {
      reader.setInput(in);
      reader.readRaster(0, null);
    } catch (IOException | RuntimeException otherKindOfJpeg) {
      // The library has further decoders, and fails by itself if none fits.
      return false;
    } finally {
      reader.dispose();
    }
    return warnings.stream()
        .anyMatch(warning -> warning.matches("(?is).*(corrupt|premature|truncated).*"));
  }
}
