package psdenoise.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import psdenoise.check.BadInputException;

/** A kind of file that can be read. */
public interface ImageFormat {
  /** As messages name it. */
  String name();

  /** In lower case. They decide which files of a folder are taken. */
  List<String> extensions();

  /** Whether a file that begins with these bytes is of this kind, whatever its name. */
  boolean recognises(byte[] start);

  ImageReader open(Path path) throws IOException;

  /** The error for the user. Decoders report damage through all sorts of exceptions. */
  static BadInputException unreadable(Path path, Exception cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof EOFException || cause.getMessage() == null
                ? "it is truncated or damaged"
                : cause.getMessage().split("\\R", 2)[0];
    return new BadInputException(
        "Cannot read " + path + " (" + reason + "); copy or export it again as TIFF or PNG.");
  }
}
