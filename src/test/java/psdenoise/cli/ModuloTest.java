package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffReader;
import net.algart.matrices.tiff.TiffSampleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.io.ImageDescription;

/** Phases, angles and the like, which OME folds into z, t or the channels. */
class ModuloTest {
  /** Averages all that is in reach, however different. */
  private static final String BLUR = "--method classic --sigma 1e6 --hmax 2";

  private static final String PHASES = "<ModuloAlongZ Type='phase' Start='0' End='2'/>";
  private static final String ANGLES =
      "<ModuloAlongT Type='angle' Unit='degree'><Label>0</Label><Label>90</Label></ModuloAlongT>";

  private static final String XML =
      """
      <OME><Image ID='Image:0'>%s<Pixels ID='Pixels:0' DimensionOrder='XYCZT' Type='uint16' SizeX='40'
      SizeY='36' SizeC='2' SizeZ='6' SizeT='4'><Channel ID='Channel:0' Name='DAPI'/>
      <Channel ID='Channel:1' Name='GFP'/><TiffData/></Pixels><AnnotationRef ID='Annotation:0'/></Image>
      <StructuredAnnotations><XMLAnnotation ID='Annotation:0'
      Namespace='openmicroscopy.org/omero/dimension/modulo'><Value><Modulo>%s</Modulo></Value>
      </XMLAnnotation></StructuredAnnotations></OME>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.ome.tif", "out.zarr"})
  void eachPhaseAndAngleIsSmoothedByItselfAndKeepsItsName(String name) throws IOException {
    Path result = folder.resolve(name);
    Shell.run("denoise", input("", PHASES + ANGLES), result, BLUR, "--axes xyzt").succeeds();
    ImageDescription image = Stores.description(result);
    assertArrayEquals(new long[] {40, 36, 2, 2}, image.shape());
    assertEquals(12, image.valueChannels());
    for (int channel = 0; channel < 12; channel++) {
      int phase = channel / 2 % 3;
      int angle = channel / 6;
      assertEquals(
          List.of("DAPI", "GFP").get(channel % 2)
              + ", phase %s, angle %s degree".formatted(phase, 90 * angle),
          image.channelName(channel).orElseThrow());
      int value = value(channel % 2, phase, angle);
      assertArrayEquals(
          Images.flat(Images.filled(p -> value, image.shape())),
          Stores.values(result, channel),
          0.01f);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<NotInTheSchema/>"})
  void anOmeTiffResultIsStoredAsItsInputWas(String element) throws Exception {
    Path result = folder.resolve("out.ome.tif");
    Shell.run("denoise", input(element, PHASES + ANGLES), result, BLUR).succeeds();
    String xml = OmeTiffTest.validXml(result);
    for (String kept : List.of("SizeC=\"2\"", "SizeZ=\"6\"", "<ModuloAlongZ", "<Label>90")) {
      assertTrue(xml.contains(kept), kept + xml);
    }
    try (TiffReader reader = new TiffReader(result)) {
      for (int page = 0; page < 48; page++) {
        assertEquals(valueOf(page), ((float[]) reader.readJavaArray(reader.newMap(page)))[0], 0.01);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {PHASES, "<ModuloAlongC Type='phase' Start='0' End='1'/>"})
  void phasesAreNoJointChannels(String axes) throws IOException {
    for (String result : List.of("out.tif", "out.zarr")) {
      Shell.run("denoise", input("", axes), folder.resolve(result), "--channels joint")
          .isRefused("channels=joint would average planes that differ in phase");
    }
  }

  /** The first does not divide the slices, and the second may be one stack after the other. */
  @ParameterizedTest
  @ValueSource(strings = {"Start='0' End='3'", "Start='0' End='4' Step='2'"})
  void slicesOfUncertainOrderAreDenoisedOneByOne(String range) throws IOException {
    staysFolded(input("", "<ModuloAlongZ Type='phase' " + range + "/>"));
  }

  @Test
  void aStoreKeepsItsShapeAndIsNotSmoothedAlongItsFoldedAxes() throws IOException {
    Path store = Files.createDirectories(folder.resolve("in.zarr/OME")).getParent();
    Shell.run("denoise", input("", ""), folder.resolve("0.zarr"), FormatsTest.KEEP).succeeds();
    Files.move(folder.resolve("0.zarr"), store.resolve("0"));
    Files.writeString(store.resolve(".zattrs"), "{\"bioformats2raw.layout\": 3}");
    Files.writeString(store.resolve("OME/METADATA.ome.xml"), XML.formatted("", PHASES + ANGLES));
    staysFolded(store);
    assertEquals(
        "GFP, phase 1, angle 0 degree",
        Stores.description(folder.resolve("out.tif")).label(3).orElseThrow());
    Shell.run("denoise", store, folder.resolve("out.tif"), "--axes xyt")
        .isRefused("axes=xyt would average planes that differ in angle");
  }

  private void staysFolded(Path input) {
    Path result = folder.resolve("out.tif");
    assertTrue(Shell.run("denoise", input, result, BLUR).succeeds().err().contains("one by one"));
    assertArrayEquals(
        Images.flat(Images.filled(p -> value(0, (int) p[2] % 3, (int) p[3] % 2), 40, 36, 6, 4)),
        Stores.values(result, 0),
        0.01f);
    Shell.run("denoise", input, result, "--axes xyz")
        .isRefused("axes=xyz would average planes that differ in phase");
  }

  private static int value(int channel, int phase, int angle) {
    return 1000 * channel + 100 * phase + 10 * angle;
  }

  private static int valueOf(int page) {
    return value(page % 2, page / 2 % 3, page / 12 % 2);
  }

  private Path input(String element, String axes) throws IOException {
    return Tiffs.write(
        folder.resolve("in.ome.tif"),
        false,
        TiffSampleType.UINT16,
        1,
        tags -> tags.putImageDescription(XML.formatted(element, axes)),
        IntStream.range(0, 48).mapToObj(page -> Tiffs.constant(valueOf(page))).toList());
  }
}
