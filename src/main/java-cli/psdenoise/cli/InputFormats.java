package psdenoise.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;
import psdenoise.io.bioformats.BioFormats;
import psdenoise.io.png.PngFormat;
import psdenoise.io.tiff.TiffFormat;
import psdenoise.io.zarr.ZarrFormat;

/** The kinds of file that the command line reads, and those that it refuses by name. */
final class InputFormats {
  private static final List<ImageFormat> FORMATS =
      List.of(new TiffFormat(), new PngFormat(), new ZarrFormat());

  /** Bytes at the start of a file that are read to recognise its format. */
  private static final int SIGNATURE_BYTES = 16;

  private static final String GET_BIOFORMATS =
      "give --bioformats the folder of a Fiji, or the bioformats_package.jar that the Open"
          + " Microscopy Environment offers for download";

  /** A microscope maker's format, which only Bio-Formats reads well. */
  private record Proprietary(String name, String extension, String firstBytes) {
    String refusal() {
      return name + " is read through Bio-Formats; " + GET_BIOFORMATS;
    }
  }

  private static final List<Proprietary> PROPRIETARY =
      List.of(
          new Proprietary("Zeiss CZI", "czi", "ZISRAWFILE.*"),
          new Proprietary("Nikon ND2", "nd2", "\\xda\\xce\\xbe\\x0a.*"),
          new Proprietary("Leica LIF", "lif", "\\x70\\x00{3}.{4}\\x2a.*"));

  private InputFormats() {}

  static ImageSet open(Path path) {
    return open(path, FileOptions.NONE);
  }

  /**
   * Opens a file or a store in the format that its content shows. A name that only Bio-Formats
   * knows comes first, as many a microscope's file is a TIFF whose pages are not the whole image.
   */
  static ImageSet open(Path path, FileOptions options) {
    if (Files.isDirectory(path) && !isStore(path)) {
      throw new BadInputException("The folder " + path + " cannot be read; check its permissions.");
    }
    if (!Files.isRegularFile(path) && !isStore(path)) {
      throw new BadInputException("There is no file " + path + "; check the name.");
    }
    try {
      Optional<ImageFormat> own = formatOf(path);
      if (options.bioformats().isPresent() && !isStore(path)) {
        BioFormats bioformats = options.bioformats().get();
        boolean foreign =
            own.isEmpty() || (!isNamedAsOwn(path) && bioformats.formats().isNamedAsImage(path));
        if (foreign && bioformats.formats().recognises(path)) {
          return bioformats.open(path);
        }
      }
      if (own.isEmpty()) {
        throw new BadInputException(whyUnknown(path, options));
      }
      return own.get().open(path);
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  /** Whether a folder is one image, or set of images, and not a folder of files. */
  static boolean isStore(Path path) {
    return ZarrFormat.isStore(path) || (Files.isDirectory(path) && hasExtension(path, "zarr"));
  }

  /** The text with which a file says what made it; empty if it cannot be read. */
  static String signature(Path path) {
    try {
      return Files.isRegularFile(path) || isStore(path)
          ? formatOf(path).orElseThrow().signature(path)
          : "";
    } catch (IOException | RuntimeException unreadable) {
      return "";
    }
  }

  /** Why a folder run passes over a file of this name, if it does. */
  static Optional<String> whyNotByName(Path path, FileOptions options) {
    if (isNamedAsOwn(path)) {
      return Optional.empty();
    }
    if (options.bioformats().isPresent()) {
      try {
        return options.bioformats().get().formats().isNamedAsImage(path)
            ? Optional.empty()
            : Optional.of("not named as " + names(" or ") + ", nor as an image of Bio-Formats");
      } catch (IOException | BadInputException unreadable) {
        // Taken for an image, it fails later with the cause.
        return Optional.empty();
      }
    }
    return PROPRIETARY.stream()
        .filter(format -> hasExtension(path, format.extension))
        .map(Proprietary::refusal)
        .findFirst()
        .or(() -> Optional.of("not named as " + names(" or ")));
  }

  static String names(String separator) {
    return FORMATS.stream()
        .map(ImageFormat::name)
        .collect(Collectors.joining(", "))
        .replaceFirst(", (?!.*,)", separator);
  }

  private static Optional<ImageFormat> formatOf(Path path) throws IOException {
    String start = startOf(path);
    return FORMATS.stream().filter(format -> format.recognises(path, start)).findFirst();
  }

  private static String whyUnknown(Path path, FileOptions options) throws IOException {
    String neither = "it is neither " + names(" nor ");
    if (options.bioformats().isPresent()) {
      return neither
          + ", and this Bio-Formats does not know it; if it is whole, export it as OME-TIFF";
    }
    String start = startOf(path);
    return PROPRIETARY.stream()
        .filter(
            format ->
                hasExtension(path, format.extension) || start.matches("(?s)" + format.firstBytes))
        .map(Proprietary::refusal)
        .findFirst()
        .orElse(neither + "; if it is a microscope's own file, " + GET_BIOFORMATS);
  }

  private static String startOf(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  static boolean isNamedAsOwn(Path path) {
    return FORMATS.stream()
        .flatMap(format -> format.extensions().stream())
        .anyMatch(extension -> hasExtension(path, extension));
  }

  private static boolean hasExtension(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
  }
}
