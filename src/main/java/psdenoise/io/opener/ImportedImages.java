package psdenoise.io.opener;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;

/**
 * The series of a file as Fiji's Bio-Formats Importer opens them, without thumbnails and the
 * smaller levels of a pyramid. One series is in memory at a time.
 */
final class ImportedImages implements ImageSet {
  private static final String IMPORTER = "loci.plugins.in.ImagePlusReader";

  private final Path path;
  private final List<Path> files;
  private final Foreign options;
  private final Foreign process;

  /** The importer's numbers of the series that are images. It counts each level as a series. */
  private final List<Integer> kept = new ArrayList<>();

  ImportedImages(Path path, VendorFormats formats) throws IOException {
    this.path = path;
    String name = path.toAbsolutePath().toString();
    Foreign reader = formats.newReader();
    try {
      reader.call("setFlattenedResolutions", false);
      reader.call("setId", name);
      files = VendorFormats.filesOf(path, reader);
      for (int series = 0; series < reader.number("getSeriesCount"); series++) {
        reader.call("setSeries", series);
        if (series == 0 || !reader.is("isThumbnailSeries")) {
          kept.add(reader.number("getCoreIndex"));
        }
      }
    } finally {
      reader.call("close");
    }
    options = type("loci.plugins.in.ImporterOptions").newInstance();
    options.call("setId", name);
    options.call("setQuiet", true);
    options.call("setWindowless", true);
    options.call("setColorMode", "Composite");
    process = type("loci.plugins.in.ImportProcess").newInstance(options);
    process.call("execute");
  }

  /** The formats of this ImageJ's Bio-Formats, if it has one. */
  static Optional<VendorFormats> installed() {
    if (IJ.getClassLoader().getResource(IMPORTER.replace('.', '/') + ".class") == null) {
      return Optional.empty();
    }
    try {
      // Unless someone has set it up, its log prints a line for each tile.
      type("loci.common.DebugTools").call("enableLogging", "ERROR");
      return Optional.of(new VendorFormats(IJ.getClassLoader()));
    } catch (IOException | BadInputException cannotRunHere) {
      return Optional.empty();
    }
  }

  @Override
  public int count() {
    return kept.size();
  }

  @Override
  public ImageReader open(int series) {
    int number = kept.get(series);
    try {
      options.call("clearSeries");
      options.call("setSeriesOn", number, true);
      ImagePlus image =
          ((ImagePlus[]) type(IMPORTER).newInstance(process).call("openImagePlus"))[0];
      image.setTitle(path.getFileName() + (count() > 1 ? ", series " + (series + 1) : ""));
      ImageReader pixels = new ImagePlusReader(image);
      return new Amended(pixels, completed(pixels.description(), number));
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public void close() {
    try {
      process.get("getReader").call("close");
    } catch (IOException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  /** Adds the channels' names, and marks the axes that hold phases, angles or tiles. */
  private ImageDescription completed(ImageDescription image, int series) throws IOException {
    Foreign reader = process.get("getReader");
    reader.call("setSeries", series);
    ImageDescription marked = image;
    for (int axis = ImageDescription.Z; axis <= ImageDescription.C; axis++) {
      if (reader.get("getModulo" + "XYZTC".charAt(axis)).number("length") > 1) {
        marked = marked.withSubAxis(axis, Optional.of("phase, angle or the like"));
      }
    }
    Foreign ome = process.get("getOMEMetadata");
    List<String> names = new ArrayList<>();
    for (int channel = 0; channel < (Integer) ome.call("getChannelCount", series); channel++) {
      names.add(Objects.toString(ome.call("getChannelName", series, channel), ""));
    }
    return marked.withChannelNames(names);
  }

  private static Foreign type(String name) {
    return Foreign.type(IJ.getClassLoader(), name);
  }
}
