package psdenoise.io.png;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import net.imglib2.Interval;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ColourTable;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.PixelType;
import psdenoise.io.PlaneRectangle;

/** A PNG, which is decoded whole. Transparency that varies becomes a channel. */
final class PngImageReader implements ImageReader {
  /** Upper bound: Deflate shrinks data at most 1032 times, and a pixel takes at least a bit. */
  private static final long MOST_PIXELS_PER_BYTE = 8 * 1032;

  private final Raster raster;
  private ImageDescription description;

  PngImageReader(Path path) throws IOException {
    BufferedImage decoded = decode(path);
    raster = decoded.getRaster();
    description = describe(decoded, path.getFileName().toString());
    description = ImageValues.withDisplayRanges(this);
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public void read(int band, Interval box, float[] into) {
    for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
      raster.getSamples(part.area.x, part.area.y, part.area.width, part.area.height, band, into);
    }
  }

  private static ImageDescription describe(BufferedImage png, String title) {
    int stored = png.getRaster().getNumBands();
    int bands = stored - (stored % 2 == 0 && isOpaque(png) ? 1 : 0);
    boolean deep = png.getSampleModel().getSampleSize(0) > Byte.SIZE;
    ImageDescription plane =
        ImageDescription.of(
            title, deep ? PixelType.UINT16 : PixelType.UINT8, png.getWidth(), png.getHeight());
    if (png.getColorModel() instanceof IndexColorModel palette) {
      ColourTable colours = ColourTable.of(palette);
      return plane
          .withType(PixelType.ofBytes(colours))
          .withChannels(List.of(new Channel(colours, 0, ColourTable.SIZE - 1)));
    }
    if (bands == 3 && !deep) {
      return plane.withType(PixelType.RGB);
    }
    return plane.withPlanes(
        Channel.defaults(bands, deep ? 0 : ColourTable.SIZE - 1),
        bands >= 3 ? ChannelDisplay.COMPOSITE : ChannelDisplay.GREY,
        1,
        1);
  }

  private static BufferedImage decode(Path path) throws IOException {
    var reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
      reader.setInput(in);
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      long pixels = (long) width * height;
      if (pixels > MOST_PIXELS_PER_BYTE * Files.size(path)) {
        throw new IOException(
            "its header claims " + width + "x" + height + " pixels, more than the file can hold");
      }
      long bytes =
          pixels * Math.max(8, reader.getRawImageType(0).getColorModel().getPixelSize()) / 8;
      if (2 * bytes > Runtime.getRuntime().maxMemory()) {
        throw new BadInputException(
            "it is a PNG, which is decoded whole and needs a heap of "
                + Numbers.bytes(2 * bytes)
                + "; raise -Xmx in JAVA_OPTS or save it as TIFF");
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
        .flatMap(y -> IntStream.of(alpha.getSamples(0, y, alpha.getWidth(), 1, 0, (int[]) null)))
        .allMatch(opacity -> opacity == full);
  }
}
