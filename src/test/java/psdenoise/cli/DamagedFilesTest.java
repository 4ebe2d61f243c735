package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.algart.matrices.tiff.TiffReader;
import net.algart.matrices.tiff.TiffSampleType;
import net.algart.matrices.tiff.tags.TagCompression;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageValues;

/** Damages files at random. -Dfuzz.rounds=N makes a longer run, and -Dfuzz.seed=N another. */
@Tag("slow")
class DamagedFilesTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 40);
  private static final long SEED = Long.getLong("fuzz.seed", 1);

  /** For files of a few kilobytes. The memory is all that is ever allocated. */
  private static final Duration MOST_TIME = Duration.ofSeconds(20);

  private static final long MOST_BYTES = 256 << 20;

  private static final int[] EDGE_VALUES = {
    0, 1, 2, 3, 8, 255, 256, 32767, 65535, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE, -1
  };

  @TempDir Path folder;

  @Test
  void ourOwnSamplesAreReadOrRefused() throws IOException {
    for (String name : Shell.namesIn(Images.resource("formats"))) {
      Files.copy(Images.resource("formats").resolve(name), folder.resolve(name));
    }
    IJ.saveAsTiff(Commands.hyperstack(8, 2, 2, 1), folder.resolve("imagej.tif").toString());
    ImageIO.write(
        new BufferedImage(9, 7, BufferedImage.TYPE_BYTE_INDEXED),
        "png",
        folder.resolve("palette.png").toFile());
    for (TagCompression compression :
        List.of(TagCompression.LZW, TagCompression.PACK_BITS, TagCompression.JPEG)) {
      compressed(compression);
    }
    fuzz(Shell.namesIn(folder));
  }

  @Test
  void rareCodingsAndAxesAreReadOrRefused() throws IOException {
    CodingsTest.unpackInto(folder);
    List<String> names =
        List.of("modulo_phases.ome.tif", "scifio.tif", "sparse_tiles.tif", "zstd_20.tif");
    for (String name : names) {
      Files.copy(Images.resource("misread").resolve(name), folder.resolve(name));
    }
    List<String> codings =
        List.of(
            "16_c_jpeg_le.tif",
            "16_u_jpeg_restarts_be.tif",
            "12_u_codec5_le.tif",
            "12_u_sparse_le.tif");
    fuzz(Stream.concat(names.stream(), codings.stream()).toList());
  }

  @Test
  void everyDialectIsReadOrRefused() throws IOException, InterruptedException {
    Peers.python("write_tiffs.py", folder);
    fuzz(Shell.namesIn(folder));
  }

  @Test
  void storesAreReadOrRefused() throws IOException, InterruptedException {
    Peers.python("write_zarrs.py", folder);
    Peers.zarrita("write", Files.createDirectory(folder.resolve("3")));
    Stores.edit(
        folder.resolve("3/zstd.zarr/0/zarr.json"),
        "(?s)\"shape\":\\s*\\[.*?]",
        "\"shape\": [2, 70, 140]");
    Shell.run(
            "denoise",
            folder.resolve("3/zstd.zarr"),
            folder.resolve("shards.zarr"),
            FormatsTest.KEEP)
        .succeeds();
    fuzz(
        List.of(
            "blosclz_1.zarr/.zattrs",
            "blosclz_1.zarr/s0/.zarray",
            "blosclz_1.zarr/s0/0/0/0/1/0",
            "lz4_2.zarr/s0/0/0/0/1/0",
            "snappy_0.zarr/s0/0/0/0/1/0",
            "gzip.zarr/s0/0.0.0.1.0",
            "shards.zarr/zarr.json",
            "shards.zarr/0/zarr.json",
            "shards.zarr/0/c/0/0/0"));
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFLATE", "LZW", "PACK_BITS", "JPEG", "JPEG_2000"})
  void aStripThatEndsEarlyIsRefused(TagCompression compression) throws IOException {
    Path file = compressed(compression);
    Shell.run("noise", file).succeeds();
    byte[] bytes = Files.readAllBytes(file);
    try (TiffReader reader = new TiffReader(file)) {
      int start = (int) reader.ifd(0).getTileOrStripOffsets()[0];
      int count = (int) reader.ifd(0).getTileOrStripByteCounts()[0];
      Arrays.fill(bytes, start + count * 2 / 3, start + count, (byte) 0);
    }
    Files.write(file, bytes);
    assertTimeoutPreemptively(MOST_TIME, () -> Shell.run("noise", file).isRefused("damaged"));
  }

  private Path compressed(TagCompression compression) throws IOException {
    byte[] noise = new byte[Tiffs.WIDTH * Tiffs.HEIGHT];
    Random random = new Random(1);
    IntStream.range(0, noise.length).forEach(i -> noise[i] = (byte) (100 + random.nextInt(12)));
    return Tiffs.write(
        folder.resolve(compression + ".tif"),
        false,
        TiffSampleType.UINT8,
        1,
        tags -> tags.putCompression(compression).putStripSize(48),
        List.of(noise));
  }

  private void fuzz(List<String> names) throws IOException {
    Random random = new Random(SEED);
    int refused = 0;

    for (String name : names) {
      Path file = folder.resolve(name);
      Path opened =
          name.equals("NDTiff.index")
              ? folder.resolve("a_NDTiffStack.tif")
              : folder.resolve(Path.of(name).getName(0));
      byte[] whole = Files.readAllBytes(file);
      for (int round = 0; round < ROUNDS; round++) {
        Files.write(file, damaged(whole, random));
        String which = name + ", round " + round;
        refused +=
            assertTimeoutPreemptively(MOST_TIME, () -> isRefused(opened, which), which) ? 1 : 0;
      }
      Files.write(file, whole);
    }
    // Otherwise the damage misses the parsers, or never gets past their first check.
    assertEquals(0.5, (double) refused / ROUNDS / names.size(), 0.35);
  }

  /** Directories and descriptions lie near either end, and text fails by its digits. */
  private static byte[] damaged(byte[] whole, Random random) {
    if (whole[0] == '{' && random.nextInt(4) > 0) {
      return withOtherValue(new String(whole, StandardCharsets.UTF_8), random)
          .getBytes(StandardCharsets.UTF_8);
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(whole.clone())
            .order(whole[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int change = random.nextInt(3); change >= 0; change--) {
      int near = random.nextInt(Math.min(whole.length - 4, 100 << random.nextInt(8)));
      int at = random.nextBoolean() ? near : whole.length - 4 - near;
      switch (random.nextInt(8)) {
        case 0 -> {
          return Arrays.copyOf(bytes.array(), at);
        }
        case 1, 2 -> bytes.put(at, (byte) random.nextInt());
        case 3 -> bytes.put(at, (byte) ('0' + random.nextInt(10)));
        case 4, 5 ->
            bytes.putShort(at & ~1, (short) EDGE_VALUES[random.nextInt(EDGE_VALUES.length)]);
        default -> bytes.putInt(at & ~1, EDGE_VALUES[random.nextInt(EDGE_VALUES.length)]);
      }
    }
    return bytes.array();
  }

  /** Most damage to its bytes would end in the JSON parser, which is not ours. */
  private static String withOtherValue(String json, Random random) {
    List<MatchResult> values =
        Pattern.compile("\"[^\"]*\"|[-0-9.]+").matcher(json).results().toList();
    MatchResult value = values.get(random.nextInt(values.size()));
    List<String> others =
        List.of(
            "0",
            "1",
            "3",
            "-1",
            "0.5",
            "1e300",
            "\"\"",
            "\"x\"",
            "\"..\"",
            "[]",
            "{}",
            values.get(random.nextInt(values.size())).group());
    return json.substring(0, value.start())
        + others.get(random.nextInt(others.size()))
        + json.substring(value.end());
  }

  private static boolean isRefused(Path file, String which) {
    com.sun.management.ThreadMXBean threads =
        ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    try (ImageSet images = InputFormats.open(file)) {
      for (int series = 0; series < images.count(); series++) {
        try (ImageReader reader = images.open(series)) {
          for (int channel = 0; channel < reader.description().valueChannels(); channel++) {
            Views.flatIterable(ImageValues.channel(reader, channel)).forEach(FloatType::get);
          }
        }
      }
      return false;
    } catch (BadInputException refusal) {
      // Java's own words would mean that a parser has stumbled, and not checked.
      assertFalse(
          refusal.getMessage().matches(".*(Exception|java\\.|[Nn]ull|by zero|out of bounds).*"),
          which + ": " + refusal.getMessage());
      return true;
    } finally {
      long allocated = threads.getCurrentThreadAllocatedBytes() - before;
      assertTrue(allocated < MOST_BYTES, which + " took " + Numbers.bytes(allocated));
    }
  }
}
