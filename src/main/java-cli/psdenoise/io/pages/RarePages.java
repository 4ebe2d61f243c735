package psdenoise.io.pages;

import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import psdenoise.io.codec.StoredRows;

/** Has the TIFF library decode lossy JPEG, JPEG 2000, fax codes and YCbCr. */
final class RarePages extends TiffReader {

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

  /** Reads a part of an area, and puts its rows where they belong in that area. */
  void read(StoredPlane plane, Rectangle part, Rectangle area, StoredRows rows) throws IOException {
    if (!plane.page().equals(page)) {

      map = newMap(readIFDAt(plane.page().directory().position()));
      page = plane.page();
      setEnforceUseExternalCodec(
          page.coding().lossless().isPresent() || !page.coding().isCompressed());
    }
    ByteBuffer planar =
        ByteBuffer.wrap(readSampleBytes(map, part.x, part.y, part.width, part.height))
            .order(getByteOrder());
    for (int row = 0; row < part.height; row++) {
      int first = (plane.sample() * part.height + row) * part.width;
      rows.take(
          page.coding().type(), planar, first, 1, PageReader.place(part, row, area), part.width);
    }
  }

  /** Uses our lossless decoders, as the library's may never end, or make up what is missing. */
  @Override
  protected Optional<byte[]> decodeByExternalCodec(
      TiffTile tile, byte[] packed, TiffCodec.Options options) throws TiffException {
    PixelCoding coding = page.coding();
    int most = tile.getSizeInBytesInsideTIFF();
    int least = tile.getSizeX() * tile.getSizeY();
    try {
      if (coding.lossless().isPresent()) {
        return Optional.of(coding.lossless().get().unpack(packed, least, most));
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
    if (((compression == Decoder.JPEG || Decoder.JPEG_2000.contains(compression))
            && !endsWell(tile.getEncodedData()))
        || (compression == Decoder.JPEG && drawsComplaint(tile.getEncodedData()))) {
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
