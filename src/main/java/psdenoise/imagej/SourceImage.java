package psdenoise.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Rectangle;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessible;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import psdenoise.check.BadInputException;
import psdenoise.io.BandedImage;

/** An ImageJ image as the values that it stands for: colours apart, and calibrated. */
public final class SourceImage {
  /** Rounding bends a smooth LUT by up to this much from entry to entry. */
  private static final int ROUNDING_BEND = 2;

  /** Display LUTs, stepped ones too, bend by more at fewer than this share of their entries. */
  private static final double PALETTE_BENDS = 0.3;

  /** A table that ends sooner is a short palette. */
  private static final int FEWEST_LUT_ENTRIES = 32;

  private final ImagePlus header;
  private final int width;
  private final int height;
  private final Pixels pixels;
  private final int colours;
  private final Roi roi;
  private final int currentChannel;

  /** For each colour, the value of every stored number; null where they are the same. */
  private final float[][] tables;

  /** {@code header} carries the metadata. Its planes may be of any size, and are not read. */
  public SourceImage(ImagePlus header, int width, int height, Pixels pixels) {
    this.header = header;
    this.width = width;
    this.height = height;
    this.pixels = pixels;
    if (isIndexedColour(header)) {
      LUT palette = header.getProcessor().getLut();
      tables = new float[3][256];
      for (int i = 0; i < palette.getMapSize(); i++) {
        tables[0][i] = palette.getRed(i);
        tables[1][i] = palette.getGreen(i);
        tables[2][i] = palette.getBlue(i);
      }
    } else {
      tables = header.getBitDepth() == 24 ? new float[3][] : new float[][] {valueTable(header)};
    }
    colours = tables.length;
    // The user may go on clicking while a command runs.
    roi = header.getRoi() == null ? null : (Roi) header.getRoi().clone();
    currentChannel = (header.getC() - 1) * colours + colours / 2;
  }

  public static SourceImage of(ImagePlus image) {
    if (image == null || image.getProcessor() == null) {
      throw new BadInputException("There is no open image; open one, or try PS Sample Image.");
    }
    return new SourceImage(
        image, image.getWidth(), image.getHeight(), new ImagePlusReader(image.getImageStack()));
  }

  public ImagePlus header() {
    return header;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Red, green and blue each count as one. */
  public int channels() {
    return header.getNChannels() * colours;
  }

  public int slices() {
    return header.getNSlices();
  }

  public int frames() {
    return header.getNFrames();
  }

  public boolean isColour() {
    return colours == 3;
  }

  /** The shape of a channel: x, y, z, t. */
  public long[] shape() {
    return new long[] {width, height, slices(), frames()};
  }

  /** The channel on display. */
  public int currentChannel() {
    return currentChannel;
  }

  /** The selection as it was when the command began, or null. */
  public Roi roi() {
    return roi;
  }

  /** Counts from 0. Each call gives a view of its own, for one thread. */
  public BandedImage channel(int channel) {
    float[] table = tables[channel % colours];
    int colour = header.getBitDepth() == 24 ? channel % colours : 0;
    int stored = header.getNChannels();
    int slices = slices();
    return BandedImage.reading(
        shape(),
        (z, t, firstRow, rows, band) -> {
          pixels.read((t * slices + z) * stored + channel / colours, colour, firstRow, rows, band);
          for (int i = 0; table != null && i < rows * width; i++) {
            band[i] = table[(int) band[i]];
          }
        });
  }

  /** The area selection, repeated over slices and frames. */
  public Optional<RandomAccessible<BoolType>> selection() {
    if (roi == null || !roi.isArea()) {
      return Optional.empty();
    }
    Rectangle bounds = roi.getBounds();
    if (!bounds.intersects(new Rectangle(width, height))) {
      throw new BadInputException("The selection lies outside the image; move it or select none.");
    }
    ImageProcessor mask = roi.getMask();
    return Optional.of(
        new FunctionRandomAccessible<>(
            4,
            (position, selected) -> {
              int x = position.getIntPosition(0);
              int y = position.getIntPosition(1);
              selected.set(
                  bounds.contains(x, y)
                      && (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0));
            },
            BoolType::new));
  }

  /** The value of each stored number of a calibrated 8- or 16-bit image, otherwise null. */
  public static float[] valueTable(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    return image.getBitDepth() <= 16 && calibration.calibrated() ? calibration.getCTable() : null;
  }

  private static boolean isIndexedColour(ImagePlus image) {
    if (image.getType() == ImagePlus.COLOR_256) {
      return true;
    }
    if (image.getBitDepth() != 8 || image.isComposite()) {
      return false;
    }
    // ImageJ opens a palette TIFF as grey with a LUT, so the LUT itself has to tell.
    LUT lut = image.getProcessor().getLut();
    int last = lut.getMapSize() - 1;
    while (last > 0 && lut.getRGB(last) == lut.getRGB(last - 1)) {
      last--;
    }
    int entries = last;
    boolean grey =
        IntStream.rangeClosed(0, entries)
            .allMatch(i -> lut.getRed(i) == lut.getGreen(i) && lut.getRed(i) == lut.getBlue(i));
    // The last entry may be padding.
    boolean ordered =
        IntStream.range(1, entries).allMatch(i -> lut.getRed(i) >= lut.getRed(i - 1))
            || IntStream.range(1, entries).allMatch(i -> lut.getRed(i) <= lut.getRed(i - 1));
    long bends =
        IntStream.range(1, entries)
            .filter(
                i ->
                    Math.max(
                            bend(lut::getRed, i),
                            Math.max(bend(lut::getGreen, i), bend(lut::getBlue, i)))
                        > ROUNDING_BEND)
            .count();
    return !(grey && ordered) && (entries < FEWEST_LUT_ENTRIES || bends > PALETTE_BENDS * entries);
  }

  private static int bend(IntUnaryOperator component, int entry) {
    return Math.abs(
        component.applyAsInt(entry - 1)
            - 2 * component.applyAsInt(entry)
            + component.applyAsInt(entry + 1));
  }
}
