package psdenoise.io.opener;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of file that a Bio-Formats reads. */
public final class VendorFormats {
  public static final String READER = "loci.formats.ImageReader";

  /**
   * Suffixes that Bio-Formats knows, but that mostly belong to tables, settings, documents and
   * archives, or to the further files of an image.
   */
  private static final List<String> NO_IMAGES =
      Arrays.asList(
          "bin", "cfg", "csv", "dat", "db", "env", "eps", "ets", "exp", "h5", "hdf", "htm", "html",
          "ids", "inf", "log", "labels", "lut", "map", "mdb", "mod", "ome", "par", "pattern", "ps",
          "pty", "raw", "res", "set", "thm", "top", "txt", "v", "wav", "xlog", "xml", "zip");

  private final ClassLoader loader;
  private String[] suffixes;

  public VendorFormats(ClassLoader loader) {
    this.loader = loader;
  }

  /** Whether a file has the suffix of a kind of image that Bio-Formats reads. */
  public boolean isNamedAsImage(Path file) throws IOException {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    if (NO_IMAGES.contains(name.substring(name.lastIndexOf('.') + 1))) {
      return false;
    }
    return Stream.of(suffixes())
        .anyMatch(suffix -> !suffix.isEmpty() && name.endsWith("." + suffix));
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

  public Foreign newReader() throws IOException {
    return Foreign.type(loader, READER).newInstance();
  }

  /**
   * The files of the set that a reader has opened, spelled as a listing of the folder spells them.
   */
  public static List<Path> filesOf(Path opened, Foreign reader) throws IOException {
    Path folder = opened.toAbsolutePath().normalize().getParent();
    Stream<Path> used =
        Stream.of((String[]) reader.call("getUsedFiles"))
            .map(name -> Paths.get(name).toAbsolutePath().normalize())
            .map(
                file ->
                    file.startsWith(folder)
                        ? opened.resolveSibling(folder.relativize(file))
                        : file);
    return Stream.concat(Stream.of(opened), used).distinct().collect(Collectors.toList());
  }

  private synchronized String[] suffixes() throws IOException {
    if (suffixes == null) {
      suffixes = (String[]) newReader().call("getSuffixes");
    }
    return suffixes;
  }
}
