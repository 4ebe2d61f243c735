package psdenoise.experiment;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Monitor;
import psdenoise.io.Backup;
import psdenoise.io.PendingFile;

/** Reads and saves the text files that options name. */
public final class TextFiles {
  /** The size above which a file is no text that someone has typed. */
  private static final int MOST_BYTES = 1 << 20;

  private TextFiles() {}

  /** The file that an option names, if it is given. */
  public static Optional<Path> named(String key, String value) {
    try {
      return Optional.ofNullable(value)
          .map(String::trim)
          .filter(name -> !name.isEmpty())
          .map(Paths::get);
    } catch (InvalidPathException e) {
      throw new BadInputException(key + "=" + value + " is not the name of a file; correct it.");
    }
  }

  /** Reads a short text in any encoding that Notepad offers. */
  public static String read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + "; check the name.");
    }
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + " is no short text; check the name.");
      }
      return decoded(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + "; check its permissions.");
    }
  }

  /** Refuses a place for a profile that cannot be written, or holds another kind of file. */
  public static void requireRoomForProfile(Path file) {
    PendingFile.beside(file).close();
    long size = file.toFile().length();
    if (size > MOST_BYTES || (size > 0 && !ProfileText.isProfile(read(file)))) {
      throw new BadInputException(
          file + " is there already and is no profile; choose another name.");
    }
  }

  /** Saves a profile. An earlier one that differs is kept, as it may have been edited by hand. */
  public static void save(Profile profile, Path file, Monitor monitor) {
    requireRoomForProfile(file);
    String text = ProfileText.of(profile);
    write(file, Stream.of(text), file.toFile().length() > 0 && !read(file).equals(text), monitor);
  }

  /** Writes the pieces of a text whole or not at all, and may keep the earlier file as a backup. */
  public static void write(Path file, Stream<String> pieces, boolean keepEarlier, Monitor monitor) {
    try (PendingFile pending = PendingFile.beside(file)) {
      pieces.forEachOrdered(
          text -> pending.fill(open -> open.write(text.getBytes(StandardCharsets.UTF_8))));
      pending.sync();
      if (keepEarlier) {
        monitor.note(file + " was there already, so it is kept as " + Backup.of(file) + ".");
      }
      pending.commit();
    }
  }

  private static String decoded(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xfeff || mark == 0xfffe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException savedAsAnsi) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
