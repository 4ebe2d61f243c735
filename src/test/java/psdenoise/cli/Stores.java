package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Images;
import psdenoise.imagej.Planes;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageValues;
import psdenoise.io.codec.Json;
import psdenoise.io.zarr.Workshop;

/** Makes and inspects stores. */
public final class Stores {
  private Stores() {}

  /**
   * A TIFF of an image along x, y and z, with voxels of 0.2 by 0.2 by so many micrometres; 0 for a
   * movie.
   */
  public static Path save(Img<FloatType> image, double depth, Path file) {
    ImageStack planes = new ImageStack((int) image.dimension(0), (int) image.dimension(1));
    Planes.all(image, (int) image.dimension(1)).forEach(planes::addSlice);
    ImagePlus stack = new ImagePlus("in", planes);
    stack.setDimensions(1, depth > 0 ? planes.size() : 1, depth > 0 ? 1 : planes.size());
    stack.getCalibration().setUnit("micron");
    stack.getCalibration().pixelWidth = 0.2;
    stack.getCalibration().pixelHeight = 0.2;
    stack.getCalibration().pixelDepth = depth > 0 ? depth : 1;
    IJ.saveAsTiff(stack, file.toString());
    return file;
  }

  /** A digest of each file, by its path in the store. */
  public static Map<String, String> contents(Path store) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    try (Stream<Path> files = Files.walk(store)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        digests.put(
            store.relativize(file).toString(),
            UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString());
      }
    }
    return digests;
  }

  /** Waits until a running process has finished so many blocks of the first series. */
  public static void awaitBlocks(Path store, int count, Process process)
      throws InterruptedException {
    while (doneBlocks(store) < count) {
      assertTrue(process.isAlive(), "it ended too early");
      Thread.sleep(20);
    }
  }

  public static int doneBlocks(Path store) {
    return Workshop.in(store)
        .map(workshop -> workshop.folder().resolve("series-0/blocks/0").toFile().list())
        .map(marks -> marks.length)
        .orElse(0);
  }

  static Json json(Path file) throws IOException {
    return Json.parse(Files.readString(file));
  }

  static void edit(Path file, String old, String replacement) throws IOException {
    String text = Files.readString(file);
    assertNotEquals(text, text.replaceFirst(old, replacement), old);
    Files.writeString(file, text.replaceFirst(old, replacement));
  }

  public static ImageDescription description(Path file) {
    try (ImageSet images = InputFormats.open(file);
        ImageReader reader = images.open(0)) {
      return reader.description();
    }
  }

  public static float[] values(Path store, int channel) {
    try (ImageSet images = InputFormats.open(store);
        ImageReader reader = images.open(0)) {
      return Images.flat(ImageValues.channel(reader, channel));
    }
  }
}
