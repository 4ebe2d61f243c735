package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Images;
import psdenoise.check.Numbers;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageValues;
import psdenoise.io.Units;

/** Files that tifffile wrote, in which each pixel says where it belongs. */
class DialectsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException, InterruptedException {
    Peers.python("write_tiffs.py", folder);
  }

  /**
   * The counts are of series, channels, slices and frames; the steps in micrometres and seconds.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uint16.tif            | 1 1 3 1  | ? ? ?
          int16.tif             | 1 1 3 1  | ? ? ?
          uint32.tif            | 1 1 3 1  | ? ? ?
          int32.tif             | 1 1 3 1  | ? ? ?
          uint64.tif            | 1 1 3 1  | ? ? ?
          int64.tif             | 1 1 3 1  | ? ? ?
          float16.tif           | 1 1 3 1  | ? ? ?
          float32.tif           | 1 1 3 1  | ? ? ?
          float64.tif           | 1 1 3 1  | ? ? ?
          predictor_uint16.tif  | 1 1 3 1  | ? ? ?
          predictor_int32.tif   | 1 1 3 1  | ? ? ?
          lzma_tiles.tif        | 1 1 3 1  | ? ? ?
          volume.tif            | 1 1 20 1 | ? ? ?
          volume_strips.tif     | 1 1 3 1  | ? ? ?
          samples.tif           | 1 2 3 1  | ? ? ?
          separate.tif          | 1 2 3 1  | ? ? ?
          thumbnails.tif        | 1 1 3 1  | ? ? ?
          CTZYX.tif             | 1 2 3 4  | 0.25 2 ?
          TYX.tif               | 1 1 1 5  | ? ? 0.25
          ZYXC.tif              | 1 2 3 1  | ? ? ?
          slices_as_colours.tif | 1 1 3 1  | ? ? ?
          truncated.tif         | 1 2 1 4  | ? ? ?
          unnamed.tif           | 1 2 5 6  | ? ? ?
          appended.tif          | 1 1 4 1  | ? ? ?
          positions.tif         | 2 1 1 3  | ? ? ?
          two_arrays.tif        | 2 1 1 5  | ? ? ?
          pyramid.ome.tif       | 1 2 1 1  | 0.25 ? ?
          positions.ome.tif     | 2 2 3 1  | 0.25 1 ?
          scanimage_3.tif       | 1 2 3 4  | ? 2 0.25
          scanimage_fast.tif    | 1 2 3 4  | 0.25 2 0.25
          micromanager.tif      | 2 2 3 4  | 0.25 2 0.25
          a_NDTiffStack_1.tif   | 1 2 1 4  | 0.25 ? ?
          zeiss.lsm             | 1 2 3 4  | 0.25 2 0.25
          depth.stk             | 1 1 3 1  | 0.25 2 ?
          time.stk              | 1 1 1 4  | 0.25 ? 0.25
          """)
  void eachPlaneIsWhereItBelongs(String name, String counts, String steps) {
    try (ImageSet images = InputFormats.open(folder.resolve(name))) {
      for (int series = 0; series < images.count(); series++) {
        ImageReader reader = images.open(series);
        ImageDescription image = reader.description();
        Axis time = image.axis(ImageDescription.T);
        assertEquals(
            counts,
            images.count()
                + " "
                + image.valueChannels()
                + " "
                + image.slices()
                + " "
                + image.frames());
        assertEquals(
            steps,
            DoubleStream.of(
                    image.axis(ImageDescription.X).micrometres(),
                    image.axis(ImageDescription.Z).micrometres(),
                    time.step() * Units.seconds(time.unit()))
                .mapToObj(step -> step > 0 ? Numbers.brief(step) : "?")
                .collect(Collectors.joining(" ")));
        for (int channel = 0; channel < image.valueChannels(); channel++) {
          int base = 10000 * series + 1000 * channel;
          Img<FloatType> expected =
              Images.filled(
                  p -> base + 100 * p[2] + 10 * p[3] + (p[0] + 2 * p[1]) % 7, image.shape());
          assertArrayEquals(
              Images.flat(expected), Images.flat(ImageValues.channel(reader, channel)));
          Interval box = Intervals.createMinMax(13, 14, 0, 0, 17, 33, image.slices() - 1, 0);
          float[] part = new float[(int) Intervals.numElements(box)];
          reader.read(channel, box, part);
          IntStream.range(0, part.length).forEach(i -> part[i] -= image.isSigned() ? 32768 : 0);
          assertArrayEquals(Images.flat(Views.interval(expected, box)), part);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "channels_last.tif,its axes are ZYXC",
    "hidden.tif,no plane accounts for",
    "offset.tif,without losing their differences",
    "tiny.tif,without losing their differences",
    "long.tif,the value 16777217",
    "unsigned_long.tif,a 32-bit float cannot",
    "micromanager_cut.tif,cut short"
  })
  void whatWouldBeMisreadIsRefused(String name, String cause) {
    Shell.run("noise", folder.resolve(name)).isRefused(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "unnamed.tif,which are read as TZC",
    "thumbnails.tif,3 smaller pages are taken for thumbnails"
  })
  void aGuessIsSaidAndRecorded(String name, String sentence, @TempDir Path out) {
    String printed =
        Shell.run("denoise", folder.resolve(name), out.resolve("x.tif"), FormatsTest.KEEP)
            .succeeds()
            .err();
    assertTrue(
        printed.contains(sentence)
            && IJ.openImage(out.resolve("x.tif").toString()).getInfoProperty().contains(sentence),
        printed);
  }

  @Test
  void microManagerGivesTheStagesPosition() {
    try (ImageSet images = InputFormats.open(folder.resolve("micromanager.tif"))) {
      ImageDescription second = images.open(1).description();
      assertEquals(-50 / 0.25, second.axis(ImageDescription.X).origin());
      assertEquals(-7 / 2.0, second.axis(ImageDescription.Z).origin());
    }
  }

  @Test
  void allSeriesGoIntoOneOmeTiffWithTheirMetadata(@TempDir Path out) throws Exception {
    Shell.run(
            "denoise",
            folder.resolve("positions.ome.tif"),
            out.resolve("all.ome.tif"),
            FormatsTest.KEEP)
        .succeeds();
    assertEquals(
        List.of(
            "classic 12 pages",
            "ZCYX 3 2 36 40 float32 0.25 1 None 1204",
            "ZCYX 3 2 36 40 float32 0.25 1 None 11204"),
        Peers.python("read_ome.py", out, "all.ome.tif"));
    String xml = OmeTiffTest.validXml(out.resolve("all.ome.tif"));
    for (String kept :
        List.of(
            "Name=\"well 1\"",
            "EmissionWavelength=\"509\"",
            "ExposureTime=\"0.5\"",
            "spacing=0.25,0.25,1 ")) {
      assertTrue(xml.contains(kept), kept + xml);
    }
  }

  @Test
  void otherwiseEachSeriesHasAFile(@TempDir Path out) throws IOException {
    Path input = folder.resolve("positions.ome.tif");
    Shell.run("denoise", input, out.resolve("x.tif"), FormatsTest.KEEP).succeeds();
    Shell.run("denoise", input, out.resolve("second.ome.tif"), FormatsTest.KEEP, "--series 2")
        .succeeds();
    Shell.run("denoise", input, out.resolve("third.tif"), "--series 3")
        .isRefused("a number from 1 to 2");
    assertEquals(List.of("second.ome.tif", "x-series1.tif", "x-series2.tif"), Shell.namesIn(out));
    for (String name : List.of("second.ome.tif", "x-series2.tif")) {
      try (ImageSet images = InputFormats.open(out.resolve(name))) {
        assertEquals(1, images.count());
        assertEquals(10000, ImageValues.channel(images.open(0), 0).getAt(0, 0, 0, 0).get(), 0.01);
        // A step of 1 micrometre must not turn into an unknown one.
        assertEquals(1, images.open(0).description().axis(ImageDescription.Z).micrometres());
      }
    }
  }
}
