package psdenoise.io.png;

import ij.io.FileInfo;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.cli.InputFormats;
import psdenoise.imagej.SourceImage;
import psdenoise.io.tiff.ImageJDescriptions;

/** A PNG, which is decoded whole. Transparency that varies becomes a channel. */
public final class PngImageReader implements InputFormats {
  /** Deflate cannot shrink data by more than 1032 times, and a pixel takes at least a bit. */
  private static final long MOST_PIXELS_PER_BYTE = 8 * 1032;

  private final SourceImage image;

  public PngImageReader(Path path) throws IOException {
    BufferedImage decoded = decode(path);
    Raster raster = decoded.getRaster();
    FileInfo info = new FileInfo();
    int bands = raster.getNumBands() - (raster.getNumBands() % 2 == 0 && isOpaque(decoded) ? 1 : 0);
    boolean deep = raster.getSampleModel().getSampleSize(0) > 8;
    boolean rgb = bands == 3 && !deep;
    info.fileType = rgb ? FileInfo.RGB : deep ? FileInfo.GRAY16_UNSIGNED : FileInfo.GRAY8;
    if (decoded.getColorModel() instanceof IndexColorModel palette) {
      info.fileType = FileInfo.COLOR8;
      info.lutSize = 256;
      info.reds = new byte[256];
      info.greens = new byte[256];
      info.blues = new byte[256];
      palette.getReds(info.reds);
      palette.getGreens(info.greens);
      palette.getBlues(info.blues);
    }
    int planes = rgb ? 1 : bands;
    info.description = planes > 1 ? ImageJDescriptions.hyperstack(planes, 1, 1, bands >= 3) : null;
    image =
        ImageJDescriptions.withDisplayRanges(
            new SourceImage(
                ImageJDescriptions.of(info, planes, path),
                raster.getWidth(),
                raster.getHeight(),
                (plane, colour, firstRow, rows, into) ->
                    raster.getSamples(0, firstRow, raster.getWidth(), rows, plane + colour, into)));
  }

  @Override
  public SourceImage image() {
    return image;
  }

  @Override
  public void close() {}

  private static BufferedImage decode(Path path) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
      if (!reader.getOriginatingProvider().canDecodeInput(in)) {
        throw new IOException("it is neither TIFF nor PNG");
      }
      reader.setInput(in);
      long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
      if (pixels > MOST_PIXELS_PER_BYTE * Files.size(path)) {
        throw new IOException(
            "its header claims "
                + reader.getWidth(0)
                + "x"
                + reader.getHeight(0)
                + " pixels, more than the file can hold");
      }
      long bytes =
          pixels * Math.max(8, reader.getRawImageType(0).getColorModel().getPixelSize()) / 8;
      if (2 * bytes > Runtime.getRuntime().maxMemory()) {
        throw new BadInputException(
            path
                + " is a PNG, which is decoded whole and needs a heap of "
                + Numbers.bytes(2 * bytes)
                + "; raise -Xmx in JAVA_OPTS or save it as TIFF.");
      }
      return reader.read(0);
    } finally {
      reader.dispose();
    }
  }

  private static boolean isOpaque(BufferedImage image) {
    Raster alpha = image.getAlphaRaster();
    int full = (1 << alpha.getSampleModel().getSampleSize(0)) - 1;
    return IntStream.range(0, alpha.getHeight())
        .allMatch(
            y ->
                Arrays.stream(alpha.getSamples(0, y, alpha.getWidth(), 1, 0, (int[]) null))
                    .allMatch(a -> a == full));
  }
}
