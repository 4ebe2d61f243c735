package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import net.algart.matrices.tiff.TiffSampleType;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.tiff.OmeTiffFile;
import psdenoise.io.tiff.TiffFormat;

class OmeTiffTest {
  private static final String PIXELS =
      "<Pixels ID=\"Pixels:0\" DimensionOrder=\"XYZCT\" Type=\"uint16\" SizeX=\"40\" SizeY=\"36\""
          + " SizeC=\"1\" SizeT=\"1\" SizeZ=\"%d\">%s</Pixels>";

  @TempDir Path folder;

  /** The description of an OME-TIFF, which the schema must accept. */
  static String validXml(Path file) throws IOException, SAXException {
    String xml = new TiffFormat().signature(file).strip();
    SchemaFactory.newDefaultInstance()
        .newSchema(new StreamSource(new StringReader(Tiffs.omeSchema())))
        .newValidator()
        .validate(new StreamSource(new StringReader(xml)));
    return xml;
  }

  @ParameterizedTest
  @CsvSource({"8,same,uint8", "16,same,uint16", "16,float,float32"})
  void aHyperstackIsReadByTifffileAndByUs(int bits, String output, String type) throws Exception {
    ImagePlus source = Commands.hyperstack(bits, 2, 3, 4);
    source.getCalibration().setUnit("nm");
    source.getCalibration().pixelWidth = 125;
    source.getCalibration().pixelDepth = 500;
    source.getCalibration().frameInterval = 2;
    source.getCalibration().setTimeUnit("min");
    source.setProperty("Info", "37 \u00b0C <&> \u0001");
    IJ.saveAsTiff(source, folder.resolve("in.tif").toString());
    Shell.run(
            "denoise", folder.resolve("in.tif"), folder.resolve("out.ome.tif"), "--output", output)
        .succeeds();

    float[] expected = Images.flat(Commands.denoise(source, "output=" + output));
    assertEquals(
        List.of(
            "classic 24 pages",
            "TZCYX 4 3 2 24 30 "
                + type
                + " 0.125 0.5 120 "
                + Math.round(expected[expected.length - 1])),
        Peers.python("read_ome.py", folder, "out.ome.tif"));
    assertTrue(validXml(folder.resolve("out.ome.tif")).contains("37 \u00b0C &lt;&amp;&gt;"));
    ImagePlus read = opened(folder.resolve("out.ome.tif"));
    assertArrayEquals(expected, Images.flat(read));
    assertArrayEquals(
        source.getStack().getSliceLabels(),
        Arrays.copyOf(read.getStack().getSliceLabels(), source.getStack().getSliceLabels().length));
    assertEquals(source.getLuts()[1].getRGB(255), read.getLuts()[1].getRGB(255));
    String used = read.getInfoProperty().replaceAll("(?s).*Denoise channel 1: ([^\n]*)\n.*", "$1");
    assertArrayEquals(
        Arrays.copyOf(expected, 720),
        Arrays.copyOf(Images.flat(Commands.denoise(source, used)), 720));
  }

  @Test
  void colourAndSignedPixelsKeepTheirTypes() throws Exception {
    Tiffs.write(
        folder.resolve("signed.tif"),
        false,
        TiffSampleType.INT16,
        1,
        tags -> {},
        List.of(Tiffs.constant(-1234)));
    ColorProcessor colour = new ColorProcessor(8, 6);
    colour.set(0x0a141e);
    IJ.saveAsTiff(new ImagePlus("colour", colour), folder.resolve("colour.tif").toString());
    for (String line :
        List.of(
            "signed YX 36 40 int16 None None None -1234",
            "colour YXS 6 8 3 uint8 None None None 30")) {
      String[] parts = line.split(" ", 2);
      Shell.run(
              "denoise",
              folder.resolve(parts[0] + ".tif"),
              folder.resolve("out.tif"),
              "--output same --format ome-tiff")
          .succeeds();
      assertEquals(parts[1], Peers.python("read_ome.py", folder, "out.tif").get(1));
      validXml(folder.resolve("out.tif"));
    }
    Shell.run("denoise", folder.resolve("out.tif"), folder.resolve("split.ome.tif")).succeeds();
    assertEquals(
        "CYX 3 6 8 float32 None None None 30",
        Peers.python("read_ome.py", folder, "split.ome.tif").get(1));
    assertEquals(
        2,
        Pattern.compile("PS Denoise version")
            .matcher(validXml(folder.resolve("split.ome.tif")))
            .results()
            .count());
  }

  @Test
  void pastFourGigabytesItIsABigTiffWithADirectoryForEachPlane() throws Exception {
    int side = 16384;
    assumeTrue(folder.toFile().getUsableSpace() > 6e9, "too little disk");
    // Only the last pixel is written, so the file is sparse.
    ImageDescription big =
        ImageDescription.of("big", PixelType.FLOAT32, side, side)
            .withPlanes(Channel.defaults(1, 1), ChannelDisplay.SHARED, 5, 1);
    try (PendingFile pending = PendingFile.beside(folder.resolve("big.ome.tif"))) {
      OmeTiffFile file = new OmeTiffFile(pending);
      file.add(big)
          .write(
              0, Intervals.createMinSize(side - 1, side - 1, 4, 0, 1, 1, 1, 1), new float[] {42});
      file.finish("a test");
      pending.commit();
    }
    assertEquals(
        List.of("big 5 pages", "ZYX 5 16384 16384 float32 None None None 42"),
        Peers.python("read_ome.py", folder, "big.ome.tif"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2013-06|<Description>mouse 7</Description>|false",
        "2016-06|<Mouse>mouse 7</Mouse>|true"
      })
  void olderOrInvalidMetadataGiveAValidResultThatKeepsThem(
      String version, String element, boolean asComment) throws Exception {
    write(
        "in.ome.tif",
        "<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/"
            + version
            + "\"><Image ID=\"Image:0\">"
            + element
            + PIXELS.formatted(1, "<TiffData/>")
            + "</Image></OME>",
        5);
    String printed =
        Shell.run("denoise", folder.resolve("in.ome.tif"), folder.resolve("out.ome.tif"))
            .succeeds()
            .err();
    assertEquals(asComment, printed.contains("keeps them as a comment"), printed);
    assertTrue(
        validXml(folder.resolve("out.ome.tif"))
            .contains(asComment ? "&lt;Mouse&gt;mouse 7" : element));
  }

  @Test
  void aSetOfFilesIsOneImageAndMustBeWhole() throws IOException {
    Path set = Files.createDirectory(folder.resolve("set"));
    String data =
        "<TiffData FirstZ=\"%d\" IFD=\"0\"><UUID FileName=\"%s\">urn:uuid:%1$d</UUID></TiffData>";
    String master =
        "<OME UUID=\"urn:uuid:0\"><Image>"
            + PIXELS.formatted(2, data.formatted(0, "a.ome.tif") + data.formatted(1, "b.ome.tif"))
            + "</Image></OME>";
    String member = "<OME UUID=\"urn:uuid:1\"><BinaryOnly MetadataFile=\"a.ome.tif\"/></OME>";
    write("set/a.ome.tif", master, 10);
    write("set/b.ome.tif", member, 20);
    assertEquals(20, opened(set.resolve("b.ome.tif")).getStack().getVoxel(0, 0, 1));
    String printed = Shell.run("denoise", set, folder.resolve("out")).succeeds().err();
    assertEquals(List.of("a.ome.tif"), Shell.namesIn(folder.resolve("out")));
    assertTrue(printed.contains("Skipped b.ome.tif: read as a part of a.ome.tif"), printed);
    Shell.run("denoise", set.resolve("a.ome.tif"), set.resolve("b.ome.tif"))
        .isRefused("is the input");

    write("set/b.ome.tif", member.replace("uuid:1", "uuid:9"), 20);
    Shell.run("noise", set.resolve("a.ome.tif")).isRefused("belongs to another");
    Files.delete(set.resolve("b.ome.tif"));
    Shell.run("noise", set.resolve("a.ome.tif")).isRefused("lacks " + set.resolve("b.ome.tif"));
    write("set/a.ome.tif", master.replace("b.ome.tif", "../b.ome.tif"), 10);
    Shell.run("noise", set.resolve("a.ome.tif")).isRefused("not in its folder");
  }

  @Test
  void aPageThatTheDescriptionLeavesOutIsNamed() throws IOException {
    write(
        "in.ome.tif",
        "<OME><Image>" + PIXELS.formatted(1, "<TiffData IFD=\"0\"/>") + "</Image></OME>",
        1,
        2);
    String printed =
        Shell.run("denoise", folder.resolve("in.ome.tif"), folder.resolve("out.tif"))
            .succeeds()
            .err();
    assertTrue(printed.contains("a page of in.ome.tif is left out"), printed);
    assertEquals(1, opened(folder.resolve("out.tif")).getStackSize());
  }

  @Test
  void anOverlayIsKept() {
    IJ.saveAsTiff(Commands.hyperstack(16, 1, 1, 1), folder.resolve("in.tif").toString());
    Shell.run("weights", folder.resolve("in.tif"), folder.resolve("out.ome.tif"), "--at 5,5")
        .succeeds();
    assertTrue(
        Stream.of(IJ.openImage(folder.resolve("out.ome.tif").toString()).getOverlay().toArray())
            .anyMatch(ImageRoi.class::isInstance));
  }

  private void write(String name, String xml, int... planes) throws IOException {
    Tiffs.write(
        folder.resolve(name),
        false,
        TiffSampleType.UINT16,
        1,
        tags -> tags.putImageDescription(xml),
        IntStream.of(planes).mapToObj(Tiffs::constant).toList());
  }

  static ImagePlus opened(Path file) {
    try (ImageSet images = InputFormats.open(file);
        ImageReader reader = images.open(0)) {
      ImageDescription image = reader.description();
      ImagePlusWriter copy = new ImagePlusWriter(image);
      Interval whole = new FinalInterval(image.shape());
      float[] numbers = new float[(int) Intervals.numElements(whole)];
      for (int band = 0; band < image.channels().size() * image.type().samples(); band++) {
        reader.read(band, whole, numbers);
        copy.write(band, whole, numbers);
      }
      copy.finish(image);
      return copy.image();
    }
  }
}
