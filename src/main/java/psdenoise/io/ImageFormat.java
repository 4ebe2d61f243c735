package psdenoise.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import psdenoise.check.BadInputException;

/** A kind of file that can be read. */
public interface ImageFormat {
  String CANNOT_READ = "Cannot read ";

  /** The format's name in messages. */
  String name();

  /** File extensions in lower case, which decide what a folder run takes. */
  List<String> extensions();

  /** Whether a file is of this kind; {@code start} is its first bytes, read as Latin-1. */
  boolean recognises(Path path, String start);

  ImageSet open(Path path) throws IOException;

  /** The text with which a file of this kind says what made it. Its pixels are not read. */
  String signature(Path path) throws IOException;

  /**
   * Turns any failure to read into an error for the user. Decoders report damage through all sorts
   * of exceptions; a {@link BadInputException} already holds the cause and its remedy.
   */
  static BadInputException unreadable(Path path, Exception cause) {
    if (cause instanceof BadInputException) {
      return cause.getMessage().startsWith(CANNOT_READ)
          ? (BadInputException) cause
          : new BadInputException(CANNOT_READ + path + ": " + cause.getMessage() + ".");
    }
    String reason = "it is truncated or damaged";
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (!(cause instanceof EOFException || cause instanceof RuntimeException)
        && cause.getMessage() != null) {
      reason = cause.getMessage().split("\\R", 2)[0];
    }
    return new BadInputException(
        CANNOT_READ + path + " (" + reason + "); copy or export it again.");
  }
}
