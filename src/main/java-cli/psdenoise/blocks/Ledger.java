package psdenoise.blocks;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import psdenoise.io.PendingFile;

/** Says which parts of a task are done, by a small file for each in the unfinished store. */
record Ledger(String workshop, String name) implements Serializable {
  /** The marks in one folder. File systems slow down with many more. */
  private static final int FILES_PER_FOLDER = 1000;

  List<Integer> marked(List<Integer> parts) {
    return parts.stream().filter(part -> Files.exists(file(part))).toList();
  }

  /** Marks a part as done, with the checksum of the files that it wrote. */
  void markDone(int part, long checksum, String report) {
    PendingFile.writeText(file(part), Path.of(workshop), checksum + "\n" + report);
  }

  /** Whether a part is marked as done with files of this checksum. */
  boolean vouchesFor(int part, long checksum) {
    return mark(part).filter(text -> text.startsWith(checksum + "\n")).isPresent();
  }

  /** The report of a part, or empty if it is not done. */
  Optional<String> report(int part) {
    return mark(part).map(text -> text.substring(text.indexOf('\n') + 1));
  }

  private Optional<String> mark(int part) {
    try {
      return Optional.of(Files.readString(file(part)));
    } catch (NoSuchFileException undone) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file(part) + "; check its permissions.", e);
    }
  }

  private Path file(int part) {
    return Path.of(
        workshop, name, Integer.toString(part / FILES_PER_FOLDER), Integer.toString(part));
  }
}
