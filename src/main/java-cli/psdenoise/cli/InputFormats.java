package psdenoise.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import psdenoise.check.BadInputException;
import psdenoise.imagej.SourceImage;
import psdenoise.io.png.PngImageReader;
import psdenoise.io.tiff.TiffImageReader;

/** An image whose pixels are read from its file as they are needed. */
public interface InputFormats extends AutoCloseable {
  SourceImage image();

  @Override
  void close();

  /** By content, whatever the name. */
  static InputFormats open(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException("There is no file " + path + "; check the name.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      String magic = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
      return magic.equals("II") || magic.equals("MM")
          ? TiffImageReader.open(path)
          : new PngImageReader(path);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  static boolean hasImageName(Path path) {
    return path.getFileName().toString().matches("(?is)[^.].*\\.(tiff?|btf|tf8|png)");
  }

  /** Readers report damage through all sorts of exceptions. */
  static BadInputException unreadable(Path path, Exception cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof EOFException || cause.getMessage() == null
                ? "it is truncated or damaged"
                : cause.getMessage().lines().findFirst().orElse("");
    return new BadInputException(
        "Cannot read " + path + " (" + reason + "); copy or export it again as TIFF or PNG.");
  }
}
