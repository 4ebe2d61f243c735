package psdenoise.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.png.PngFormat;
import psdenoise.io.tiff.TiffFormat;

/** The kinds of file that the command line reads. */
final class InputFormats {
  private static final List<ImageFormat> FORMATS = List.of(new TiffFormat(), new PngFormat());

  /** So many bytes tell any of the formats from the others. */
  private static final int SIGNATURE_BYTES = 16;

  private InputFormats() {}

  /** The content decides the format, whatever the name. */
  static ImageReader open(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException("There is no file " + path + "; check the name.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(SIGNATURE_BYTES);
      return FORMATS.stream()
          .filter(format -> format.recognises(start))
          .findFirst()
          .orElseThrow(() -> new IOException("it is neither " + names(" nor ")))
          .open(path);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  /** Hidden files are passed over. */
  static boolean hasImageName(Path path) {
    String name = path.getFileName().toString().toLowerCase(Locale.ROOT);
    return !name.startsWith(".")
        && FORMATS.stream()
            .flatMap(format -> format.extensions().stream())
            .anyMatch(extension -> name.endsWith("." + extension));
  }

  static String names(String separator) {
    return FORMATS.stream().map(ImageFormat::name).collect(Collectors.joining(separator));
  }
}
