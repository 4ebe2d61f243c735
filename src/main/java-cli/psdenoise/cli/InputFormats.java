package psdenoise.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;
import psdenoise.io.png.PngFormat;
import psdenoise.io.tiff.TiffFormat;
import psdenoise.io.zarr.ZarrFormat;

/** The kinds of file that the command line reads, and those that it refuses by name. */
final class InputFormats {
  private static final List<ImageFormat> FORMATS =
      List.of(new TiffFormat(), new PngFormat(), new ZarrFormat());

  /** Bytes at the start of a file that are read to recognise its format. */
  private static final int SIGNATURE_BYTES = 16;

  /** A microscope maker's format, which only Bio-Formats reads well. */
  private record Proprietary(String name, String extension, String firstBytes) {
    String refusal() {
      return name
          + " is not read by the command line; open it in Fiji and run PS Denoise from a macro, or"
          + " convert it to OME-TIFF or OME-Zarr";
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

  /** Opens a file or a store in the format that its content shows, whatever its name. */
  static ImageSet open(Path path, FileOptions options) {
    if (Files.isDirectory(path) && !isStore(path)) {
      throw new BadInputException("The folder " + path + " cannot be read; check its permissions.");
    }
    if (!Files.isRegularFile(path) && !isStore(path)) {
      throw new BadInputException("There is no file " + path + "; check the name.");
    }
    try {
      return formatOf(path).open(path);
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
      return Files.isRegularFile(path) || isStore(path) ? formatOf(path).signature(path) : "";
    } catch (IOException | RuntimeException unreadable) {
      return "";
    }
  }

  /** Why a folder run passes over a file of this name, if it does. */
  static Optional<String> whyNotByName(Path path, FileOptions options) {
    if (isNamedAsOwn(path)) {
      return Optional.empty();
    }
    return PROPRIETARY.stream()
        .filter(format -> hasExtension(path, format.extension))
        .map(Proprietary::refusal)
        .findFirst()
        .or(() -> Optional.of("not named as " + names(" or ")));
  }

  /** Puts the microscopes' own files first, as the TIFFs beside one may be its planes. */
  static List<Path> setsFirst(List<Path> files) {
    return files.stream().sorted(Comparator.comparing(InputFormats::isNamedAsOwn)).toList();
  }

  static String names(String separator) {
    return FORMATS.stream()
        .map(ImageFormat::name)
        .collect(Collectors.joining(", "))
        .replaceFirst(", (?!.*,)", separator);
  }

  private static ImageFormat formatOf(Path path) throws IOException {
    String start = "";
    if (!Files.isDirectory(path)) {
      try (InputStream in = Files.newInputStream(path)) {
        start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
      }
    }
    for (ImageFormat format : FORMATS) {
      if (format.recognises(path, start)) {
        return format;
      }
    }
    for (Proprietary format : PROPRIETARY) {
      if (hasExtension(path, format.extension) || start.matches("(?s)" + format.firstBytes)) {
        throw new BadInputException(format.refusal());
      }
    }
    throw new IOException("it is neither " + names(" nor "));
  }

  private static boolean isNamedAsOwn(Path path) {
    return FORMATS.stream()
        .flatMap(format -> format.extensions().stream())
        .anyMatch(extension -> hasExtension(path, extension));
  }

  private static boolean hasExtension(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
  }
}
