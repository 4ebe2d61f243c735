package psdenoise.io.bioformats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageSet;

/** The user's Bio-Formats, which is loaded only when a file needs it. */
public final class BioFormats {
  /**
   * Suffixes that Bio-Formats knows, but that mostly belong to tables, settings, documents and
   * archives, or to the further files of an image.
   */
  private static final Set<String> NO_IMAGES =
      Set.of(
          "bin", "cfg", "csv", "dat", "db", "env", "eps", "ets", "exp", "h5", "hdf", "htm", "html",
          "ids", "inf", "log", "labels", "lut", "map", "mdb", "mod", "ome", "par", "pattern", "ps",
          "pty", "raw", "res", "set", "thm", "top", "txt", "v", "wav", "xlog", "xml", "zip");

  private final Path place;
  private List<String> suffixes;

  /** Takes a jar, a folder of jars or a Fiji, and refuses one without Bio-Formats. */
  public BioFormats(Path place) {
    if (!isAt(place)) {
      throw new BadInputException(
          "There is no Bio-Formats at "
              + place
              + "; name its bioformats_package.jar, or the folder of a Fiji.");
    }
    this.place = place.toAbsolutePath();
  }

  public static boolean isAt(Path place) {
    return Library.isAt(place);
  }

  public Path place() {
    return place;
  }

  /** Whether a file has the suffix of a kind of image that Bio-Formats reads. */
  public boolean isNamedAsImage(Path file) throws IOException {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    if (NO_IMAGES.contains(name.substring(name.lastIndexOf('.') + 1))) {
      return false;
    }
    return suffixes().stream().anyMatch(suffix -> name.endsWith("." + suffix));
  }

  /** Whether one of Bio-Formats' readers takes a file, by its name or its content. */
  public boolean recognises(Path file) throws IOException {
    Foreign reader = newReader();
    try {
      return reader.is("isThisType", file.toAbsolutePath().toString(), true);
    } finally {
      reader.call("close");
    }
  }

  public ImageSet open(Path file) throws IOException {
    Foreign reader = newReader();
    try {
      return new VendorImages(file, Library.at(place), reader);
    } catch (IOException | RuntimeException | Error e) {
      reader.call("close");
      throw e;
    }
  }

  private synchronized List<String> suffixes() throws IOException {
    if (suffixes == null) {
      suffixes =
          Stream.of((String[]) newReader().call("getSuffixes")).filter(s -> !s.isEmpty()).toList();
    }
    return suffixes;
  }

  private Foreign newReader() throws IOException {
    return Library.at(place).type(Library.READER).newInstance();
  }
}
