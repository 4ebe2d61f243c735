package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageValues;
import psdenoise.io.PixelType;
import psdenoise.io.bioformats.BioFormats;

/**
 * Reads through the real Bio-Formats. Its .fake images are described by their names. A pixel holds
 * its x, except that the first ten rows begin with squares of the series, plane, z, channel and t.
 */
@Tag("slow")
public class BioFormatsTest {
  private static final String QUICK = "--method classic --sigma 0.001 --hmax 2";
  private static final Path CZI = Path.of("../shared/formats/zeiss.czi");

  @TempDir Path folder;

  /** The jar that BIOFORMATS_JAR names. Outside CI, a test is skipped without it. */
  public static Path jar() {
    Path jar = Path.of(System.getenv().getOrDefault("BIOFORMATS_JAR", ""));
    assumeTrue(
        Files.isRegularFile(jar) || System.getenv("CI") != null,
        "missing: Bio-Formats, which BIOFORMATS_JAR names");
    return jar.toAbsolutePath();
  }

  @ParameterizedTest
  @ValueSource(strings = {"XYZCT", "XYCZT", "XYTZC"})
  void eachPlaneIsInItsPlaceWhileThreadsShareTheFile(String order) throws IOException {
    try (ImageSet images = open(fake("sizeZ=4&sizeC=2&sizeT=3&series=2&dimOrder=" + order))) {
      List<ImageReader> series = List.of(images.open(0), images.open(1));
      assertArrayEquals(new long[] {64, 24, 4, 3}, series.get(1).description().shape());
      IntStream.range(0, 960)
          .parallel()
          .forEach(
              i -> {
                int z = i / 4 % 4;
                int t = i / 16 % 3;
                float[] row = read(series.get(i % 2), i / 2 % 2, box(0, 0, z, t, 50, 1));
                assertArrayEquals(
                    new float[] {i % 2, z, i / 2 % 2, t},
                    new float[] {row[0], row[20], row[30], row[40]});
              });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pixelType=uint8, UINT8, 1, 0",
    "pixelType=int8, FLOAT32, 1, -128",
    "pixelType=uint16&little=false, UINT16, 1, 0",
    "pixelType=int16, UINT16, 1, 0",
    "pixelType=uint32&little=false, FLOAT32, 1, 0",
    "pixelType=float, FLOAT32, 1, 0",
    "pixelType=double&little=false, FLOAT32, 1, 0",
    "pixelType=uint16&indexed=true&falseColor=true, UINT16, 1, 0",
    "sizeC=6&rgb=3, RGB, 2, 0",
    "sizeC=3&rgb=3&pixelType=uint16&interleaved=true, UINT16, 3, 0"
  })
  void aBoxHasTheStoredNumbers(String keys, PixelType type, int channels, int first)
      throws IOException {
    try (ImageSet images = open(fake(keys))) {
      ImageReader image = images.open(0);
      assertEquals(type, image.description().type());
      assertEquals(channels, image.description().channels().size());
      assertEquals(keys.contains("=int16"), image.description().isSigned());
      int band = channels * type.samples() - 1;
      if (!keys.contains("indexed")) {
        assertValues(i -> first + 7 + i % 5, read(image, band, box(7, 12, 0, 0, 5, 3)));
        assertValues(i -> first + i % 64, read(image, band, box(0, 12, 0, 0, 64, 3)));
      }
    }
  }

  @Test
  void aPlaneLargerThanAnyArrayIsReadByBoxes() throws IOException {
    Path huge = Files.createFile(folder.resolve("a&sizeX=60000&sizeY=60000&resolutions=3.fake"));
    try (ImageSet images = open(huge)) {
      assertEquals(1, images.count());
      ImageReader image = images.open(0);
      assertEquals(60000, image.description().height());
      assertValues(i -> 80 + i % 9, read(image, 0, box(50000, 59000, 0, 0, 9, 700)));
      assertValues(i -> i % 60000 % 256, read(image, 0, box(0, 270, 0, 0, 60000, 20)));
    }
  }

  @Test
  void theColoursOfAPictureStayApart() throws IOException {
    BufferedImage picture = new BufferedImage(20, 10, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 200).forEach(i -> picture.setRGB(i % 20, i / 20, 0x010203 + i * 0x010101));
    ImageIO.write(picture, "bmp", folder.resolve("a.bmp").toFile());
    try (ImageSet images = open(folder.resolve("a.bmp"))) {
      for (int colour : List.of(0, 1, 2)) {
        assertValues(i -> colour + 1 + i, read(images.open(0), colour, box(0, 0, 0, 0, 20, 10)));
      }
    }
    int[] palette = {0xff0000, 0x0000ff, 0x20c040, 0x808000};
    IndexColorModel model = new IndexColorModel(8, 4, palette, 0, false, -1, 0);
    BufferedImage indexed = new BufferedImage(20, 10, BufferedImage.TYPE_BYTE_INDEXED, model);
    ImageIO.write(indexed, "gif", folder.resolve("b.gif").toFile());
    try (ImageSet images = open(folder.resolve("b.gif"))) {
      ImageDescription image = images.open(0).description();
      assertEquals(PixelType.INDEXED, image.type());
      assertEquals(0xc0, image.channels().get(0).colours().get(2, 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.ome.tif", "out.zarr"})
  void aResultKeepsCalibrationNamesAndColours(String name) throws IOException {
    Path in =
        fake(
            "sizeZ=2&sizeC=2&sizeT=2&series=2&physicalSizeX=0.2&physicalSizeY=0.25"
                + "&physicalSizeZ=1500nm&color_0=0x00ffffff&color_1=0x7f00ffff");
    StringBuilder more =
        new StringBuilder("[series_0]\n[series_1]\nChannelName_0=CFP\nChannelName_1=DAPI\n");
    IntStream.range(0, 8).forEach(i -> more.append("DeltaT_" + i + "=" + i / 4 * 2.5 + "\n"));
    Files.writeString(Path.of(in + ".ini"), more);
    Path out = folder.resolve(name);
    String block = name.endsWith("zarr") ? "--block 32,16" : "";
    Shell.run("denoise", in, out, "--series 2 --bioformats", jar(), QUICK, block).succeeds();
    try (ImageSet images = InputFormats.open(out);
        ImageReader image = images.open(0)) {
      ImageDescription result = image.description();
      assertArrayEquals(new double[] {0.2, 0.25, 1.5}, voxel(result), 1e-6);
      assertEquals(2.5, result.axis(T).seconds(), 1e-9);
      assertEquals(Optional.of("DAPI"), result.channelName(1));
      assertEquals(0x00ffff, result.channels().get(0).colours().tint());
      assertEquals(0x7f00ff, result.channels().get(1).colours().tint());
      assertValues(i -> 20 + i % 30, read(image, 1, box(20, 12, 1, 1, 30, 8)));
      assertValues(i -> 1, read(image, 1, box(20, 0, 1, 1, 30, 8)));
    }
  }

  @Test
  void aFolderRunTakesImagesAndSetsAndPassesOverTheRest() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.createFile(in.resolve("a&sizeX=20&sizeY=20.fake"));
    pair(in, "b", 5);
    for (String name : List.of("notes.txt", "table.csv", "RoiSet.zip", "Thumbs.db", "c.xml")) {
      Files.writeString(in.resolve(name), "x,y\n1,2\n");
    }
    Path out = folder.resolve("out");
    Path relative = Path.of("").toAbsolutePath().relativize(in);
    String said =
        Shell.run("denoise", relative, out, QUICK, "--bioformats", jar()).succeeds().err();
    assertEquals(List.of("a&sizeX=20&sizeY=20.tif", "b.tif"), Shell.namesIn(out));
    assertTrue(said.contains("Skipped b.ids: read as a part of b.ics."), said);
    assertTrue(said.contains("notes.txt, table.csv: not named as"), said);

    Files.writeString(in.resolve("d.czi"), "no image");
    Shell.run("noise", in, "--bioformats", jar()).isRefused("d.czi: it is neither");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.zarr"})
  void pairsOfFilesMakeASequence(String name) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int plane : List.of(9, 10, 11)) {
      pair(in, "p" + plane, plane);
    }
    Path out = folder.resolve(name);
    Shell.run("denoise", in, out, "--sequence z --bioformats", jar(), QUICK).succeeds();
    try (ImageSet images = InputFormats.open(out);
        ImageReader image = images.open(0)) {
      float[] all = read(image, 0, new FinalInterval(20, 10, 3, 1));
      assertValues(i -> 9 + i / 200 + i % 200, all);
    }
  }

  @Test
  void aFijiOrAFolderWillDoAndAnythingElseIsRefused() throws IOException {
    Path in = fake("sizeZ=1");
    Path jars = Files.createDirectories(folder.resolve("Fiji.app/jars/bio-formats"));
    for (Path place : List.of(folder.resolve("Fiji.app"), in, folder.resolve("missing.jar"))) {
      Shell.run("noise", in, "--bioformats", place)
          .isRefused("There is no Bio-Formats at " + place);
    }
    Shell.run("noise", in).isRefused("give --bioformats the folder of a Fiji");
    Files.createSymbolicLink(jars.resolve("formats.jar"), jar());
    Shell.run("noise", in, "--bioformats", folder.resolve("Fiji.app")).succeeds();
    assertTrue(BioFormats.isAt(jars));
  }

  /** The figures are what Bio-Formats itself gives. */
  @Test
  void aRealCziHasItsValuesAndOneCutShortDrawsAWarning() throws IOException {
    assumeTrue(Files.exists(CZI), "missing: " + CZI);
    long[] hashes = {-3755784603651247780L, -4866606167046584042L};
    try (ImageSet images = open(CZI)) {
      assertEquals(2, images.count());
      for (int series = 0; series < 2; series++) {
        ImageReader image = images.open(series);
        long hash = 0;
        for (float value : read(image, 0, new FinalInterval(251, 251, 2, 1))) {
          hash = 31 * hash + (long) value;
        }
        assertEquals(hashes[series], hash);
        double[] voxel = {0.19564437607395324, 0.19564437607395324, 0.3};
        assertArrayEquals(voxel, voxel(image.description()), 1e-12);
        assertEquals(Optional.of("ChA"), image.description().channelName(0));
        assertFalse(String.join(" ", image.notes()).contains("Warning"));
      }
    }
    Path cut = folder.resolve("cut.czi");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(CZI), 400_000));
    String said = Shell.run("noise", cut, "--bioformats", jar()).err();
    assertTrue(said.contains("Warning for cut.czi, series 2: It ends in zeros"), said);
  }

  @Test
  void phasesGetChannelsOfTheirOwn() throws IOException {
    String xml =
        """
        <?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06">
        <Image ID="Image:0"><Pixels ID="Pixels:0" DimensionOrder="XYZCT" Type="uint8" SizeX="3"
        SizeY="1" SizeZ="4" SizeC="1" SizeT="1"><Channel ID="Channel:0"/>%s</Pixels>
        <AnnotationRef ID="Annotation:0"/></Image><StructuredAnnotations><XMLAnnotation
        ID="Annotation:0" Namespace="openmicroscopy.org/omero/dimension/modulo"><Value><Modulo>
        <ModuloAlongZ Type="phase" Start="0" End="1"/></Modulo></Value></XMLAnnotation>
        </StructuredAnnotations></OME>
        """;
    // The two phases hold ones and twos.
    String planes =
        "<BinData Length='4' BigEndian='false'>%s</BinData>".repeat(2).formatted("AQEB", "AgIC");
    try (ImageSet images =
        open(Files.writeString(folder.resolve("a.ome"), xml.formatted(planes + planes)))) {
      assertArrayEquals(
          new float[] {2, 2, 2, 2, 2, 2}, Images.flat(ImageValues.channel(images.open(0), 1)));
    }
  }

  private Path fake(String keys) throws IOException {
    return Files.createFile(folder.resolve("a&sizeX=64&sizeY=24&" + keys + ".fake"));
  }

  /** Writes the header and the data of an ICS image whose pixels count up from the first. */
  private static void pair(Path folder, String name, int first) throws IOException {
    Files.writeString(
        folder.resolve(name + ".ics"),
        "\t\nics_version\t1.0\nlayout\tparameters\t3\nlayout\torder\tbits\tx\ty\n"
            + "layout\tsizes\t8\t20\t10\nrepresentation\tformat\tinteger\n"
            + "representation\tsign\tunsigned\nrepresentation\tcompression\tuncompressed\n"
            + "representation\tbyte_order\t1\n");
    byte[] pixels = new byte[200];
    IntStream.range(0, 200).forEach(i -> pixels[i] = (byte) (first + i));
    Files.write(folder.resolve(name + ".ids"), pixels);
  }

  private static ImageSet open(Path file) {
    Optional<BioFormats> bioformats = Optional.of(new BioFormats(jar()));
    return InputFormats.open(
        file, FileOptions.ofInput(Optional.empty(), Optional.empty(), bioformats));
  }

  private static Interval box(int x, int y, int z, int t, int width, int height) {
    return Intervals.createMinSize(x, y, z, t, width, height, 1, 1);
  }

  private static float[] read(ImageReader image, int band, Interval box) {
    float[] numbers = new float[(int) Intervals.numElements(box)];
    image.read(band, box, numbers);
    return numbers;
  }

  private static double[] voxel(ImageDescription image) {
    return IntStream.of(X, Y, Z).mapToDouble(axis -> image.axis(axis).micrometres()).toArray();
  }

  private static void assertValues(IntToDoubleFunction expected, float[] found) {
    for (int i = 0; i < found.length; i++) {
      assertEquals(expected.applyAsDouble(i), found[i], 0.01);
    }
  }
}
