package psdenoise.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.measure.Calibration;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ijtiff.ImageJTiffWriter;
import psdenoise.io.png.PngFormat;
import psdenoise.io.tiff.TiffFormat;

/** Every reader and writer moves any box, and keeps what a description says. */
class AdaptersTest {
  private static final Interval BOX = Intervals.createMinMax(3, 2, 1, 0, 7, 4, 2, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16", "FLOAT32", "RGB"})
  void boxesWrittenInAnyOrderAreReadBack(PixelType type) throws IOException {
    ImageDescription image =
        ImageDescription.of("boxes", type, 9, 6)
            .withPlanes(
                Channel.defaults(type == PixelType.RGB ? 1 : 3, 255), ChannelDisplay.COLOUR, 3, 2);
    ImagePlusWriter inMemory = new ImagePlusWriter(image);
    Path path = folder.resolve("boxes.tif");
    try (PendingFile file = PendingFile.beside(path)) {
      for (ImageWriter writer : List.of(inMemory, new ImageJTiffWriter(image, file))) {
        for (int band = 2; band >= 0; band--) {
          for (Interval half :
              List.of(
                  Intervals.createMinMax(5, 0, 0, 0, 8, 5, 2, 1),
                  Intervals.createMinMax(0, 0, 0, 0, 4, 5, 2, 1))) {
            writer.write(band, half, numbers(band, half));
          }
        }
        writer.finish(image);
      }
      file.commit();
    }
    try (ImageSet tiff = new TiffFormat().open(path)) {
      for (ImageReader reader :
          List.of(
              tiff.open(0),
              new ImagePlusReader(inMemory.image()),
              new ImagePlusReader(IJ.openImage(path.toString())))) {
        assertReads(reader, BOX);
      }
    }
  }

  @Test
  void infoThatOutgrowsItsRoomMovesThePixels() {
    ImageDescription image =
        ImageDescription.of("boxes", PixelType.UINT16, 9, 6)
            .withPlanes(Channel.defaults(3, 255), ChannelDisplay.COLOUR, 3, 2);
    String info = "a long line\n".repeat(5000);
    Path path = folder.resolve("boxes.tif");
    try (PendingFile file = PendingFile.beside(path)) {
      ImageWriter writer = new ImageJTiffWriter(image, file);
      Interval whole = new FinalInterval(image.shape());
      for (int band = 0; band < 3; band++) {
        writer.write(band, whole, numbers(band, whole));
      }
      writer.finish(image.withMoreInfo(info));
      file.commit();
    }
    assertEquals(info, IJ.openImage(path.toString()).getInfoProperty());
    assertReads(new ImagePlusReader(IJ.openVirtual(path.toString())), BOX);
  }

  @Test
  void aPngGivesAnyBox() throws IOException {
    BufferedImage png = new BufferedImage(9, 6, BufferedImage.TYPE_3BYTE_BGR);
    for (int band = 0; band < 3; band++) {
      png.getRaster().setSamples(0, 0, 9, 6, band, numbers(band, new FinalInterval(9, 6, 1, 1)));
    }
    Path path = folder.resolve("boxes.png");
    ImageIO.write(png, "png", path.toFile());
    assertReads(new PngFormat().open(path).open(0), Intervals.createMinMax(3, 2, 0, 0, 7, 4, 0, 0));
  }

  @Test
  void aDescriptionFromAnotherFormatReachesImageJ() {
    float[] table = new float[ColourTable.SIZE];
    table[1] = 2.5f;
    ImageDescription image =
        ImageDescription.of("foreign", PixelType.UINT8, 4, 3)
            .withPlanes(
                List.of(
                    new Channel(ColourTable.ramp(0x00ffff), 5, 90),
                    new Channel(ColourTable.ramp(0xff0000), 0, 40)),
                ChannelDisplay.COMPOSITE,
                2,
                1)
            .withAxis(ImageDescription.X, new Axis(4, 0.2, 1, "micron"))
            .withAxis(ImageDescription.Z, new Axis(2, 700, 0, "nm"))
            .withValueTable(Optional.of(table))
            .withValueUnit(Optional.of("K"))
            .withLabels(plane -> Optional.of("plane " + plane))
            .withMoreInfo("objective=63x");
    ImagePlus made = ImagePluses.assemble(image, ImagePluses.blankPlanes(image, 4, 3));
    Calibration calibration = made.getCalibration();
    assertArrayEquals(new int[] {4, 3, 2, 2, 1}, made.getDimensions());
    assertArrayEquals(
        new double[] {0.2, 1, 700, 2.5, 5, 40},
        new double[] {
          calibration.pixelWidth,
          calibration.xOrigin,
          calibration.pixelDepth,
          calibration.getCValue(1),
          made.getLuts()[0].min,
          made.getLuts()[1].max
        });
    assertEquals(
        List.of("micron", "nm", "K", "plane 3", "objective=63x"),
        List.of(
            calibration.getXUnit(),
            calibration.getZUnit(),
            calibration.getValueUnit(),
            made.getStack().getSliceLabel(4),
            made.getInfoProperty()));
    assertEquals(IJ.COMPOSITE, made.getCompositeMode());
    assertEquals(Color.CYAN.getRGB(), made.getLuts()[0].getRGB(255));
  }

  @Test
  void aDescriptionDoesNotChangeWithItsImage() {
    ImagePlus image = Commands.hyperstack(16, 1, 2, 1);
    image.setOverlay(new Overlay(new OvalRoi(1, 1, 5, 5)));
    ImageDescription before = ImagePluses.describe(image);
    image.getOverlay().clear();
    image.getCalibration().fps = 9;
    ImagePlus made = ImagePluses.assemble(before, ImagePluses.blankPlanes(before, 1, 1));
    assertEquals(1, made.getOverlay().size());
    assertEquals(0, made.getCalibration().fps);
  }

  private static void assertReads(ImageReader reader, Interval box) {
    float[] found = new float[(int) Intervals.numElements(box)];
    for (int band = 0; band < 3; band++) {
      reader.read(band, box, found);
      assertArrayEquals(numbers(band, box), found, reader.getClass().getSimpleName());
    }
  }

  private static float[] numbers(int band, Interval box) {
    return Images.flat(
        Views.interval(
            Images.filled(
                p -> (p[0] + 9 * p[1] + 55 * p[2] + 101 * p[3] + 7 * band) % 251, 9, 6, 3, 2),
            box));
  }
}
