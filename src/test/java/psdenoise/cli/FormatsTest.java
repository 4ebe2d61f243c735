package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.io.Opener;
import ij.measure.Calibration;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.TiffReader;
import net.algart.matrices.tiff.TiffSampleType;
import net.algart.matrices.tiff.TiffWriter;
import net.algart.matrices.tiff.tags.TagCompression;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ColourTable;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageValues;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.Units;
import psdenoise.io.ijtiff.ImageJTiffWriter;

@Tag("slow")
class FormatsTest {
  /** So little noise is assumed that every pixel stays as it is. */
  static final String KEEP = "--method classic --sigma 0.001 --hmax 3";

  private static final int SIZE = Tiffs.WIDTH * Tiffs.HEIGHT;

  @TempDir Path folder;

  private ImagePlus denoised(Path input, String options) {
    Path output = folder.resolve("out.tif");
    Shell.run("denoise", input, output, options).succeeds();
    return IJ.openImage(output.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "false,false,NONE",
    "true,false,NONE",
    "false,true,NONE",
    "true,true,DEFLATE",
    "false,false,LZW",
    "false,true,PACK_BITS"
  })
  void floatsAreReadFromAnyLayout(boolean big, boolean tiled, TagCompression compression)
      throws IOException {
    float[] values =
        Images.flat(
            Images.filled(
                p -> Math.pow(-1, p[0]) * (p[0] * 1000.5 + p[1] * p[1]),
                Tiffs.WIDTH,
                Tiffs.HEIGHT));
    Path file =
        Tiffs.write(
            folder.resolve("in.tif"),
            big,
            TiffSampleType.FLOAT,
            1,
            tags ->
                (tiled ? tags.putTileSizes(16, 16) : tags.putStripSize(5))
                    .putCompression(compression),
            List.of(values));
    try (ImageSet images = InputFormats.open(file);
        ImageReader opened = images.open(0)) {
      assertArrayEquals(values, Images.flat(ImageValues.channel(opened, 0)));
    }
  }

  @Test
  void imageJsMetadataSurvivesInATiledBigTiff() throws IOException {
    ImagePlus original = IJ.createImage("original", Tiffs.WIDTH, Tiffs.HEIGHT, 2, 16);
    original.setProperty("Info", "objective=63x");
    original.getStack().setSliceLabel("second", 2);
    Path plain = folder.resolve("plain.tif");
    IJ.saveAsTiff(original, plain.toString());
    Path file = folder.resolve("in.tif");
    try (TiffReader reader = new TiffReader(plain);
        TiffWriter writer = new TiffWriter(file)) {
      writer.setByteOrder(reader.getByteOrder()).setBigTiff(true).create();
      for (int page = 0; page < 2; page++) {
        writer.writeJavaArray(
            writer.newFixedMap(
                new TiffIFD(reader.ifd(page))
                    .setBigTiff(true)
                    .removeStripInformation()
                    .putTileSizes(16, 16)),
            Tiffs.constant(5));
      }
    }
    ImagePlus result = denoised(file, "");
    assertEquals("second", result.getStack().getSliceLabel(2));
    assertTrue(result.getInfoProperty().startsWith("objective=63x"));
  }

  @Test
  void signedValuesKeepTheirSign() throws IOException {
    Path file =
        Tiffs.write(
            folder.resolve("in.tif"),
            false,
            TiffSampleType.INT16,
            1,
            tags -> {},
            List.of(Tiffs.constant(-1234)));
    assertEquals(-1234, denoised(file, "").getProcessor().getPixelValue(3, 3));
    ImagePlus same = denoised(file, "--output same");
    assertEquals(-1234, same.getCalibration().getCValue(same.getProcessor().get(3, 3)));
  }

  @Test
  void deepColourBecomesChannels() throws IOException {
    short[] page = new short[3 * SIZE];
    for (int i = 0; i < page.length; i++) {
      page[i] = (short) (20000 * (1 + i / SIZE));
    }
    ImagePlus result =
        denoised(
            Tiffs.write(
                folder.resolve("in.tif"),
                false,
                TiffSampleType.UINT16,
                3,
                tags -> {},
                List.of(page)),
            "--output same");
    assertEquals(3, result.getNChannels());
    assertEquals(60000, result.getStack().getVoxel(5, 5, 2));
  }

  @Test
  void omeAxesAndVoxelSizeAreKept() throws IOException {
    String xml =
        """
        <?xml version="1.0"?><OME><Image><Pixels DimensionOrder="XYTZC" SizeX="40" SizeY="36" SizeC="2" SizeZ="3" SizeT="2"
        PhysicalSizeX="0.25" PhysicalSizeY="0.25" PhysicalSizeZ="800" PhysicalSizeZUnit="nm" TimeIncrement="1.5">
        <Channel Name="DAPI" Color="65535"/><Channel Name="GFP"/><TiffData/></Pixels></Image></OME>\
        """;
    List<short[]> pages =
        IntStream.range(0, 12)
            .mapToObj(
                page -> Tiffs.constant(1000 * (page / 6) + 100 * (page / 2 % 3) + 10 * (page % 2)))
            .toList();
    ImagePlus result =
        denoised(
            Tiffs.write(
                folder.resolve("in.ome.tif"),
                true,
                TiffSampleType.UINT16,
                1,
                tags -> tags.putImageDescription(xml),
                pages),
            KEEP);
    assertArrayEquals(new int[] {40, 36, 2, 3, 2}, result.getDimensions());
    assertEquals(1210, result.getStack().getVoxel(0, 0, result.getStackIndex(2, 3, 2) - 1), 0.01);
    assertEquals(100, result.getStack().getVoxel(0, 0, result.getStackIndex(1, 2, 1) - 1), 0.01);
    Calibration calibration = result.getCalibration();
    assertArrayEquals(
        new double[] {0.25, 0.8, 1.5},
        new double[] {calibration.pixelWidth, calibration.pixelDepth, calibration.frameInterval},
        1e-6);
    assertEquals("GFP", result.getStack().getSliceLabel(4));
    assertEquals(Color.BLUE.getRGB(), result.getLuts()[0].getRGB(255));
    Shell.run(
            "denoise",
            Tiffs.write(
                folder.resolve("part.tif"),
                true,
                TiffSampleType.UINT16,
                1,
                tags -> tags.putImageDescription(xml),
                pages.subList(0, 6)),
            folder.resolve("x.tif"))
        .isRefused("12 planes");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_3BYTE_BGR,
        BufferedImage.TYPE_4BYTE_ABGR
      })
  void pngKeepsItsNumbers(int type) throws IOException {
    BufferedImage png = new BufferedImage(9, 7, type);
    int[] pixel = {type == BufferedImage.TYPE_USHORT_GRAY ? 40000 : 200, 100, 50, 255};
    IntStream.range(0, 63).forEach(i -> png.getRaster().setPixel(i % 9, i / 9, pixel));
    Path file = folder.resolve("in.png");
    ImageIO.write(png, "png", file.toFile());
    ImagePlus result = denoised(file, "");
    assertEquals(Math.min(3, png.getRaster().getNumBands()), result.getNChannels());
    for (int channel = 0; channel < result.getNChannels(); channel++) {
      assertEquals(pixel[channel], result.getStack().getVoxel(4, 4, channel));
    }
  }

  @Test
  void aStackWithOneDirectoryIsReadAndWrittenAsImageJDoesPastFourGigabytes() throws IOException {

    Path file = folder.resolve("big.tif");
    int side = 16384;
    assumeTrue(folder.toFile().getUsableSpace() > 6e9, "too little disk");
    // Only the last rows are written, so the file is sparse.
    ImageDescription big =
        ImageDescription.of("big", PixelType.FLOAT32, side, side)
            .withPlanes(Channel.defaults(1, 0), ChannelDisplay.SHARED, 5, 1);
    try (PendingFile pending = PendingFile.beside(file)) {
      ImageJTiffWriter writer = new ImageJTiffWriter(big, pending);
      writer.write(
          0, Intervals.createMinSize(side - 1, side - 1, 4, 0, 1, 1, 1, 1), new float[] {42});
      writer.finish(big);
      pending.commit();
    }
    assertTrue(Files.size(file) > 5L << 30);
    assertEquals(5, Opener.getTiffFileInfo(file.toString())[0].nImages);
    try (ImageSet images = InputFormats.open(file);
        ImageReader opened = images.open(0)) {
      assertArrayEquals(new long[] {side, side, 5, 1}, opened.description().shape());
      assertEquals(42, ImageValues.channel(opened, 0).getAt(side - 1, side - 1, 4, 0).get());
    }
  }

  static Stream<Path> realFiles() throws IOException {
    Path shared = Path.of("../shared/files");
    return Files.isDirectory(shared)
        ? Shell.namesIn(shared).stream().filter(name -> name.endsWith(".tif")).map(shared::resolve)
        : Stream.empty();
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("realFiles")
  void realFilesKeepTheirShapeAndMetadata(Path file) {
    ImagePlus result = denoised(file, "");
    // ImageJ cannot open these two; they were made from a file that it can.
    boolean twin = file.toString().contains("tiled") || file.toString().contains("bigtiff");
    ImagePlus source =
        IJ.openImage(
            (twin ? file.resolveSibling("noisy_16bit_calibrated_eres.tif") : file).toString());
    if (twin) {
      // The conversion dropped ImageJ's info.
      source.setProperty("Info", null);
    }
    Commands.assertKeepsMetadata(source, result, file.toString().matches(".*(rgb|indexed).*"));
    assertArrayEquals(
        Images.flat(Commands.denoise(source, "")),
        Images.flat(result),
        (float) (1e-5 * source.getStatistics().max));
  }

  @Test
  void everyUnitOfTheOmeSchemaIsKnown() throws IOException {
    String schema = Tiffs.omeSchema();
    Function<String, List<String>> units =
        kind ->
            Pattern.compile("enumeration\\s+value\\s*=\\s*\"([^\"]+)\"")
                .matcher(
                    schema.replaceFirst(
                        "(?s).*?simpleType name=\"" + kind + "\"(.*?)</xsd:simpleType>.*", "$1"))
                .results()
                .map(match -> match.group(1))
                .toList();
    assertEquals(
        List.of("pixel", "reference frame"),
        units.apply("UnitsLength").stream()
            .filter(unit -> Double.isNaN(Units.micrometres(unit)))
            .toList());
    assertEquals(
        24, units.apply("UnitsTime").stream().filter(unit -> Units.seconds(unit) > 0).count());
    assertArrayEquals(
        new double[] {1e-6, 1e7, 1e12, 25.4},
        Stream.of("pm", "dam", "Mm", "thou").mapToDouble(Units::micrometres).toArray());
  }

  /** The bits of red, green and blue, from the highest of the index down. */
  @ParameterizedTest
  @CsvSource({"3,3,2", "2,3,3", "3,2,3", "2,2,4"})
  void aColourCubeIsAPalette(int red, int green, int blue) {
    int[] cube = new int[ColourTable.SIZE];
    Arrays.setAll(
        cube,
        i -> level(i >> (green + blue), red) << 16 | level(i >> blue, green) << 8 | level(i, blue));
    assertEquals(PixelType.INDEXED, PixelType.ofBytes(new ColourTable(cube)));
  }

  private static int level(int index, int bits) {
    int top = (1 << bits) - 1;
    return (index & top) * 255 / top;
  }
}
