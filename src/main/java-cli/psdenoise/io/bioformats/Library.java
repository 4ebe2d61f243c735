package psdenoise.io.bioformats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import psdenoise.io.opener.Foreign;
import psdenoise.io.opener.VendorFormats;

/**
 * The classes of Bio-Formats. Their loader sees only Java's own, as its libraries clash with ours
 * and with Spark's.
 */
final class Library {
  /** A place is loaded once, as a native library can belong to only one loader. */
  private static final Map<Path, Library> LOADED = new HashMap<>();

  final ClassLoader loader;

  private Library(ClassLoader loader) {
    this.loader = loader;
  }

  /** Loads a jar, a folder of jars or a Fiji, and turns off its log. */
  static synchronized Library at(Path place) throws IOException {
    Path real = place.toRealPath();
    if (!LOADED.containsKey(real)) {
      Library library = new Library(loaderOf(real));
      library.type("loci.common.DebugTools").call("setRootLevel", "OFF");
      LOADED.put(real, library);
    }
    return LOADED.get(real);
  }

  /** Whether there is a Bio-Formats at a place. None of its code is run. */
  static boolean isAt(Path place) {
    try (URLClassLoader loader = loaderOf(place)) {
      return loader.findResource(VendorFormats.READER.replace('.', '/') + ".class") != null;
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  /** A class, on which static methods can be called. */
  Foreign type(String name) {
    return Foreign.type(loader, name);
  }

  private static URLClassLoader loaderOf(Path place) throws IOException {
    List<Path> jars = Files.isDirectory(place) ? jarsIn(place) : List.of(place);
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = jars.get(i).toUri().toURL();
    }
    return new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
  }

  /** Fiji has Bio-Formats in jars/bio-formats, and the libraries that it shares in jars. */
  private static List<Path> jarsIn(Path folder) throws IOException {
    Path ofFiji = folder.resolve("jars");
    try (Stream<Path> files =
        Files.isDirectory(ofFiji)
            ? Files.walk(ofFiji, 2, FileVisitOption.FOLLOW_LINKS)
            : Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".jar"))
          .sorted(
              Comparator.comparing((Path jar) -> !jar.getParent().endsWith("bio-formats"))
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }
}
