package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.io.codec.Json;

class ZarrReadingTest {
  @TempDir static Path written;
  @TempDir Path folder;

  private static boolean made;

  private static Path byPython(String name) throws IOException, InterruptedException {
    if (!made) {
      Peers.python("write_zarrs.py", written);
    }
    made = true;
    return written.resolve(name + ".zarr");
  }

  static Stream<String> codings() {
    return Stream.concat(
        Stream.of("blocks", "far_copies", "stored", "raw", "gzip", "zstd", "zlib"),
        Stream.of("blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd")
            .flatMap(codec -> IntStream.range(0, 3).mapToObj(shuffle -> codec + "_" + shuffle)));
  }

  /** The first rows are the fill value, and so not stored. */
  @ParameterizedTest
  @MethodSource("codings")
  void whatPythonWritesIsRead(String name) throws IOException, InterruptedException {
    assertArrayEquals(
        Images.flat(
            Images.filled(
                p -> p[1] < 16 ? 7 : 1000 + 100 * p[2] + 10 * p[3] + (p[0] + 2 * p[1]) % 7,
                90,
                70,
                5,
                2)),
        Stores.values(byPython(name), 1));
  }

  @Test
  void whatZarritaWritesIsRead() throws IOException, InterruptedException {
    Peers.zarrita("write", folder);
    for (String name : List.of("blosc.zarr", "zstd.zarr")) {
      assertArrayEquals(
          Images.flat(Images.filled(p -> 100 * p[2] + (p[0] + 2 * p[1]) % 7, 90, 70, 5)),
          Stores.values(folder.resolve(name), 0));
    }
  }

  @Test
  void theMetadataReachAnyFormat() throws IOException, InterruptedException {
    for (String name : List.of("out.tif", "out.ome.tif", "out.zarr")) {
      Shell.run("denoise", byPython("raw"), folder.resolve(name), FormatsTest.KEEP, "--output same")
          .succeeds();
      ImagePlus result = OmeTiffTest.opened(folder.resolve(name));
      Calibration found = result.getCalibration();
      assertArrayEquals(new int[] {90, 70, 2, 5, 2}, result.getDimensions());
      assertArrayEquals(
          new double[] {0.25, 2, 0.25, -4},
          new double[] {found.pixelWidth, found.pixelDepth, found.frameInterval, found.yOrigin},
          1e-6,
          name);
      assertEquals(
          List.of("GFP", Color.BLUE.getRGB()),
          List.of(result.getStack().getSliceLabel(20), result.getLuts()[0].getRGB(255)));
      assertArrayEquals(Stores.values(byPython("raw"), 1), Stores.values(folder.resolve(name), 1));
    }
    Json multiscale = Stores.json(folder.resolve("out.zarr/.zattrs")).get("multiscales").item(0);
    assertEquals("nanometer", multiscale.get("axes").item(4).get("unit").text());
    assertArrayEquals(
        new double[] {250, 1, 2000, 250, 250},
        multiscale
            .get("datasets")
            .item(0)
            .get("coordinateTransformations")
            .item(0)
            .get("scale")
            .numbers());
  }

  @ParameterizedTest
  @CsvSource({"refused_bz2,the codec 'bz2'", "refused_delta,the codec 'delta'"})
  void anUnknownCodecIsNamed(String name, String cause) throws IOException, InterruptedException {
    Shell.run("noise", byPython(name)).isRefused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0/.zarray | (?s)"shape": \\[.*?]   | "shape": [16000000, 16000000, 9000] | absurdly large
          0/.zarray | (?s)"shape": \\[.*?]   | "shape": [6, -40, 40]               | is absurd
          0/.zarray | (?s)"chunks": \\[.*?]  | "chunks": [9000, 9000, 9000]        | which is too large
          0/.zarray | <f4                   | <c8                                 | '<c8' is no real number
          0/.zarray | \\}\\s*$                | ,                                   | 0/.zarray is not valid JSON
          .zattrs   | "path": "0"           | "path": "../other.zarr/0"           | path '../other.zarr/0' leaves the store
          .zattrs   | "path": "0"           | "path": "9"                         | lacks the array '9'
          .zattrs   | "version": "0.4"      | "version": "0.7"                    | NGFF 0.7
          .zattrs   | multiscales           | other                               | no OME-Zarr metadata
          """,
      quoteCharacter = '~')
  void badMetadataAreRefusedByName(String file, String old, String replacement, String cause)
      throws IOException {
    Path store = ownStore();
    Stores.edit(store.resolve(file), old, replacement);
    Shell.run("denoise", store, folder.resolve("out.zarr")).isRefused(cause);
    assertFalse(Files.exists(folder.resolve("out.zarr")));
  }

  @Test
  void chunksAreFoundWhicheverSeparatorIsNamed() throws IOException {
    Path store = ownStore();
    float[] values = Stores.values(store, 0);
    Stores.edit(store.resolve("0/.zarray"), "\"/\"", "\".\"");
    assertArrayEquals(values, Stores.values(store, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Space", " space ", ""})
  void slicesStaySlicesHoweverTheirTypeIsSpelled(String type) throws IOException {
    Path store = ownStore();
    Stores.edit(
        store.resolve(".zattrs"),
        "(\"name\": \"z\",\\s*\"type\": )\"space\"",
        "$1\"" + type + "\"");
    Shell.run("denoise", store, folder.resolve("out.tif"), FormatsTest.KEEP).succeeds();
    assertArrayEquals(
        new int[] {40, 40, 1, 6, 1}, OmeTiffTest.opened(folder.resolve("out.tif")).getDimensions());
  }

  @Test
  void aDamagedChunkIsNamedAndLeavesAnEarlierResultAlone() throws IOException {
    Path store = ownStore();
    Shell.run("denoise", store, folder.resolve("out.zarr"), FormatsTest.KEEP).succeeds();
    Map<String, String> earlier = Stores.contents(folder.resolve("out.zarr"));
    Path chunk = store.resolve("0/0/1/1");
    byte[] bytes = Files.readAllBytes(chunk);
    bytes[bytes.length / 2] ^= 1;
    Files.write(chunk, bytes);
    Shell.run("denoise", store, folder.resolve("out.zarr"), FormatsTest.KEEP)
        .isRefused("its chunk 0/0/1/1 is damaged");
    assertEquals(earlier, Stores.contents(folder.resolve("out.zarr")));
  }

  @Test
  void soundDataThatAreNotReadAreNotCalledDamaged() throws IOException {
    Path store = ownStore();
    byte[] chunk = Files.readAllBytes(store.resolve("0/0/1/1"));
    chunk[0] = 5;
    Files.write(store.resolve("0/0/1/1"), chunk);
    Shell.run("noise", store).isRefused("Blosc2");

    Path shards = Files.createDirectories(folder.resolve("shards.zarr/0")).getParent();
    for (String name : List.of("zarr.json", "0/zarr.json")) {
      Files.copy(
          Images.resource("misread/transposed_shards.zarr").resolve(name), shards.resolve(name));
    }
    Stores.edit(shards.resolve("0/zarr.json"), "\"bytes\"", "\"sharding_indexed\"");
    Shell.run("noise", shards).isRefused("lie in other shards");
  }

  @Test
  void aLinkMayNotLeadOutOfTheStore() throws IOException {
    Path store = ownStore();
    Files.createSymbolicLink(
        store.resolve("notes"), Files.writeString(folder.resolve("private.txt"), "private"));
    Shell.run("denoise", store, folder.resolve("out.zarr"))
        .isRefused("path 'notes' leaves the store");
    Files.createSymbolicLink(
        store.resolve("0"), Files.move(store.resolve("0"), folder.resolve("elsewhere")));
    Shell.run("noise", store).isRefused("leaves the store");
  }

  @Test
  void theRealShardsHaveTheirPublishedDigest() throws NoSuchAlgorithmException {
    Path store = Images.shared("zarr").resolve("idr_6001240.zarr");
    MessageDigest digest = MessageDigest.getInstance("MD5");
    for (int channel = 0; channel < 2; channel++) {
      for (float value : Stores.values(store, channel)) {
        digest.update(new byte[] {(byte) (int) value, (byte) ((int) value >> 8)});
      }
    }
    assertEquals("53ada523b6e76418519769ffa61b4a19", HexFormat.of().formatHex(digest.digest()));
  }

  private Path ownStore() {
    Path store = folder.resolve("in.zarr");
    Shell.run(
            "denoise",
            Stores.save(
                Images.map(Images.noisyEdge(1, 40, 40, 6), Math::rint),
                0.4,
                folder.resolve("in.tif")),
            store,
            FormatsTest.KEEP,
            "--block 20,20,6")
        .succeeds();
    return store;
  }
}
