package psdenoise.io.dialect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.io.pages.OpenFiles;
import psdenoise.io.pages.TiffFile;

/**
 * The images that a TIFF holds or is a part of.
 *
 * @param files all that belong to them, whether or not they exist
 */
public record Contents(List<Path> files, List<Series> series) {
  /** One image of the contents. Its files are opened only when it is loaded. */
  public interface Series {
    PlaneLayout load() throws IOException;
  }

  private interface Dialect {
    Optional<Contents> read(TiffFile file) throws IOException;
  }

  /** The dialects, with the most informative first, as a file may match several. */
  private static final List<Dialect> DIALECTS =
      List.of(
          OmeTiff::read,
          MicroManager::read,
          ZeissLsm::read,
          MetaMorph::read,
          ImageJ::read,
          Scifio::read,
          Tifffile::read,
          ScanImage::read);

  public static Contents read(Path path, OpenFiles files) throws IOException {
    if (isCompanion(path)) {
      return OmeTiff.readCompanion(path, files);
    }
    TiffFile file = new TiffFile(path, files);
    for (Dialect dialect : DIALECTS) {
      Optional<Contents> contents = dialect.read(file);
      if (contents.isPresent()) {
        return contents.get();
      }
    }
    Stack stack = Stack.of(file);
    return stack.holding(List.of(PlaneLayout.plain(stack.pages())));
  }

  /** Whether a file is a companion, which holds only the OME description of a set of TIFF files. */
  public static boolean isCompanion(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".companion.ome");
  }

  static Contents of(List<Path> files, List<PlaneLayout> layouts) {
    return new Contents(files, layouts.stream().<Series>map(layout -> () -> layout).toList());
  }

  /** Resolves a file name found in metadata, which must not lead out of the folder. */
  static Path member(Path beside, String name) throws IOException {
    Path relative = Path.of(name.replace('\\', '/')).normalize();
    if (relative.isAbsolute() || relative.startsWith("..") || name.isBlank()) {
      throw new IOException("it names the file '" + name + "', which is not in its folder");
    }
    return beside.resolveSibling(relative);
  }

  static Path existing(Path member) {
    if (!Files.isRegularFile(member)) {
      throw new BadInputException(
          "it is part of a set that lacks "
              + member
              + "; put that file back, or choose a complete image with --series");
    }
    return member;
  }
}
