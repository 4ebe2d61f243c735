package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;
import psdenoise.Images;
import psdenoise.io.codec.Json;

@Tag("slow")
class ZarrResultsTest {
  @TempDir Path folder;

  @Test
  void pythonReadsEveryLevel() throws IOException, InterruptedException {
    Img<FloatType> image = Images.map(Images.noisyEdge(1, 600, 264, 4), value -> value + 100);
    Path store = folder.resolve("out.zarr");
    Shell.run(
            "denoise",
            Stores.save(image, 0.2, folder.resolve("in.tif")),
            store,
            "--method classic --hmax 2 --block 250,128,3")
        .succeeds();
    assertLevels(
        Peers.python("read_zarr.py", folder, "out.zarr"),
        store,
        1,
        "4 264 600 float32",
        "2 132 300 float32",
        "1 66 150 float32");
    Json coarsest =
        Stores.json(store.resolve(".zattrs"))
            .get("multiscales")
            .item(0)
            .get("datasets")
            .item(2)
            .get("coordinateTransformations");
    assertArrayEquals(new double[] {0.8, 0.8, 0.8}, coarsest.item(0).get("scale").numbers(), 1e-12);
    assertArrayEquals(
        new double[] {0.3, 0.3, 0.3}, coarsest.item(1).get("translation").numbers(), 1e-12);
  }

  @Test
  void zarritaReadsTheShardsOfVersionThree() throws IOException, InterruptedException {
    Peers.zarrita("write", folder);
    Stores.edit(
        folder.resolve("zstd.zarr/0/zarr.json"),
        "(?s)\"shape\":\\s*\\[.*?]",
        "\"shape\": [5, 140, 400]");
    Path store = folder.resolve("out.zarr");
    Shell.run(
            "denoise",
            folder.resolve("zstd.zarr"),
            store,
            "--method classic --sigma 3 --hmax 2 --block 256,140,5")
        .succeeds();
    assertTrue(Files.readString(store.resolve("0/zarr.json")).contains("sharding_indexed"));
    assertLevels(Peers.zarrita("read", store), store, 1, "5 140 400 float32", "5 70 200 float32");
  }

  @Test
  void theRealImageComesBackValidWithItsLabels() throws IOException, InterruptedException {
    Path store = denoisedRealStore("idr_6001240.zarr");
    assertValid(store, "0.5", "image");
    assertValid(store.resolve("labels/0"), "0.5", "label");
    List<String> levels = Peers.zarrita("read", store);
    assertLevels(levels.subList(0, 1), store, 2, "2 236 68 67 float32");
    assertEquals(4, levels.size(), "as many as its labels have");
    Json attributes = Stores.json(store.resolve("zarr.json")).get("attributes");
    assertEquals(
        "Dapi FFFF00",
        attributes.get("ome").get("omero").get("channels").item(1).get("label").text()
            + " "
            + attributes.get("ome").get("omero").get("channels").item(1).get("color").text());
    assertTrue(
        attributes
            .get("ps-denoise")
            .get("info")
            .text()
            .contains("PS Denoise channel 2: method=auto"));
    assertEquals(
        Stores.contents(Images.shared("zarr").resolve("idr_6001240.zarr/labels/0/1")),
        Stores.contents(store.resolve("labels/0/1")));
  }

  /**
   * Its own metadata have numbers for paths and text for numbers, and do not list the well's field.
   */
  @Test
  void theRealPlateComesBackValidWithItsTables() throws IOException, InterruptedException {
    Path store = denoisedRealStore("plate.zarr");
    assertValid(store, "0.4", "plate");
    assertValid(store.resolve("B/03"), "0.4", "well");
    assertValid(store.resolve("B/03/0"), "0.4", "image");
    assertValid(store.resolve("B/03/0/labels/organoids"), "0.4", "image");
    assertEquals(
        "0",
        Stores.json(store.resolve("B/03/.zattrs"))
            .get("well")
            .get("images")
            .item(0)
            .get("path")
            .text());
    assertEquals(
        "2 1 1080 1280 float32 2764800.0 1.0",
        Peers.python("read_zarr.py", store, "B/03/0").get(0));
    assertEquals(
        Stores.contents(Images.shared("zarr").resolve("plate.zarr/B/03/0/tables")).keySet(),
        Stores.contents(store.resolve("B/03/0/tables")).keySet());
  }

  @Test
  void seriesGetTheLayoutOfBioformats2rawAndKeepIt()
      throws IOException, InterruptedException, SAXException {
    Peers.python("write_tiffs.py", folder);
    Shell.run(
            "denoise",
            folder.resolve("positions.ome.tif"),
            folder.resolve("a.zarr"),
            FormatsTest.KEEP,
            "--output same")
        .succeeds();
    Path xml = folder.resolve("a.zarr/OME/METADATA.ome.xml");
    String written = Files.readString(xml);
    assertEquals(
        Stores.json(folder.resolve("a.zarr/OME/.zattrs")).get("series").items().stream()
            .map(Json::text)
            .toList(),
        Pattern.compile("<Image [^>]*ID=\"Image:(\\d+)")
            .matcher(written)
            .results()
            .map(id -> id.group(1))
            .toList());
    SchemaFactory.newDefaultInstance()
        .newSchema(new StreamSource(new StringReader(Tiffs.omeSchema())))
        .newValidator()
        .validate(new StreamSource(xml.toFile()));
    assertTrue(written.contains("<MetadataOnly/>") && !written.contains("TiffData"), written);
    Files.writeString(
        xml, "<OME><Image><Pixels Type=\"uint16\" SignificantBits=\"12\"/></Image></OME>");
    Shell.run("denoise", folder.resolve("a.zarr"), folder.resolve("b.zarr"), FormatsTest.KEEP)
        .succeeds();
    assertEquals(
        3, Stores.json(folder.resolve("b.zarr/.zattrs")).get("bioformats2raw.layout").number());
    assertTrue(
        Files.readString(folder.resolve("b.zarr/OME/METADATA.ome.xml"))
            .contains("<Pixels Type=\"float\"/>"));
    Shell.run(
            "denoise",
            folder.resolve("b.zarr"),
            folder.resolve("c.zarr"),
            FormatsTest.KEEP,
            "--series 2")
        .succeeds();
    assertEquals(List.of(".zattrs", ".zgroup", "0"), Shell.namesIn(folder.resolve("c.zarr")));
    assertEquals(11000, Stores.values(folder.resolve("c.zarr"), 1)[0], 0.01);
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "5,5,5", "4,2,2"})
  void anImageAndItsLabelsHaveAsManyLevels(int cells, int nuclei, int expected) throws IOException {
    Path input = folder.resolve("in.zarr");
    Path tiff = Stores.save(Images.noisyEdge(1, 600, 20, 1), 1, folder.resolve("in.tif"));
    Shell.run("denoise", tiff, input, FormatsTest.KEEP).succeeds();
    Files.writeString(
        Files.createDirectory(input.resolve("labels")).resolve(".zattrs"),
        "{\"labels\": [\"cells\", \"nuclei\"]}");
    for (Map.Entry<String, Integer> label : Map.of("cells", cells, "nuclei", nuclei).entrySet()) {
      List<String> levels =
          IntStream.range(0, label.getValue()).mapToObj("{\"path\": \"%s\"}"::formatted).toList();
      Files.writeString(
          Files.createDirectory(input.resolve("labels/" + label.getKey())).resolve(".zattrs"),
          "{\"multiscales\": [{\"datasets\": " + levels + "}]}");
    }
    Path store = folder.resolve("out.zarr");
    Shell.run("denoise", input, store, FormatsTest.KEEP).succeeds();
    for (String group : List.of("", "labels/cells", "labels/nuclei")) {
      Json multiscale =
          Stores.json(store.resolve(group).resolve(".zattrs")).get("multiscales").item(0);
      assertEquals(expected, multiscale.get("datasets").items().size(), group);
    }
    assertTrue(Files.exists(store.resolve((expected - 1) + "/.zarray")));
  }

  @Test
  void onlyAnUntouchedResultIsReplaced() throws IOException {
    Path input = Stores.save(Images.noisyEdge(1, 30, 20, 1), 1, folder.resolve("in.tif"));
    Path store = folder.resolve("out.zarr");
    Shell.run("denoise", input, store).succeeds();
    Shell.run("denoise", input, store, "--strength 2").succeeds();
    assertEquals(List.of("in.tif", "out.zarr"), Shell.namesIn(folder));
    Files.setLastModifiedTime(
        Files.writeString(store.resolve("cells.csv"), "added later"),
        FileTime.fromMillis(System.currentTimeMillis() + 5000));
    Shell.run("denoise", input, store).succeeds();
    assertEquals("added later", Files.readString(folder.resolve("out.zarr.backup/cells.csv")));

    Shell.run("denoise", store, store.resolve("inner.zarr")).isRefused("lies in another store");
    Shell.run("denoise", Files.copy(input, store.resolve("raw.tif")), store, "--overwrite")
        .isRefused("holds the input");
    Shell.run("denoise", input, store, "--residual", folder.resolve("r.tif"))
        .isRefused("end all names in .zarr, or none");
    Shell.run("denoise", input, folder.resolve("x.tif"), "--block 8,8")
        .isRefused("end its name in .zarr");
  }

  @Test
  void storesInAFolderAreImages() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Shell.run(
            "denoise",
            Stores.save(Images.noisyEdge(1, 30, 20, 1), 1, in.resolve("a.tif")),
            in.resolve("b.zarr"))
        .succeeds();
    Shell.run("denoise", in, folder.resolve("out"), "--format ome-zarr").succeeds();
    assertEquals(List.of("a.ome.zarr", "b.zarr"), Shell.namesIn(folder.resolve("out")));
  }

  private Path denoisedRealStore(String name) {

    Shell.run("denoise", Images.shared("zarr").resolve(name), folder.resolve(name)).succeeds();
    return folder.resolve(name);
  }

  /**
   * The peer prints each level's shape and type, its sum, and its last value. The sides are even,
   * so all levels have one mean.
   */
  private static void assertLevels(
      List<String> printed, Path store, int channels, String... shapes) {
    assertEquals(
        List.of(shapes),
        printed.stream().map(line -> line.replaceFirst(" \\S+ \\S+$", "")).toList());
    double mean =
        IntStream.range(0, channels)
            .mapToDouble(
                channel -> Images.stream(Stores.values(store, channel)).average().orElseThrow())
            .average()
            .orElseThrow();
    for (String line : printed) {
      List<String> words = List.of(line.split(" "));
      double count =
          words.subList(0, words.size() - 3).stream()
              .mapToDouble(Double::parseDouble)
              .reduce(1, (a, b) -> a * b);
      assertEquals(
          mean, Double.parseDouble(words.get(words.size() - 2)) / count, 1e-6 * mean, line);
    }
    float[] last = Stores.values(store, channels - 1);
    assertEquals(last[last.length - 1], Float.parseFloat(printed.get(0).replaceFirst(".* ", "")));
  }

  private static void assertValid(Path group, String version, String kind) throws IOException {
    Json attributes =
        version.equals("0.5")
            ? Stores.json(group.resolve("zarr.json")).get("attributes")
            : Stores.json(group.resolve(".zattrs"));
    String site = "https://ngff.openmicroscopy.org/" + version + "/schemas/";
    String copies =
        Images.shared("zarr")
            .resolve("schemas")
            .resolve(version)
            .toAbsolutePath()
            .normalize()
            .toUri()
            .toString();
    assertEquals(
        Set.of(),
        JsonSchemaFactory.getInstance(
                SpecVersion.VersionFlag.V202012,
                factory -> factory.schemaMappers(mappers -> mappers.mapPrefix(site, copies)))
            .getSchema(SchemaLocation.of(site + kind + ".schema"))
            .validate(attributes.element().toString(), InputFormat.JSON));
  }
}
