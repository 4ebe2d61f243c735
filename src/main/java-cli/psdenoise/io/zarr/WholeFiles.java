package psdenoise.io.zarr;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import psdenoise.io.PendingFile;

/**
 * Writes files that appear whole or not at all, even if the process is killed or another writes the
 * same. They are begun in a workshop folder on the same disk.
 */
public record WholeFiles(Path workshop) {
  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public void write(Path target, String text) {
    writeUnlessEmpty(target, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  void write(Path target, JsonElement json) {
    write(
        target,
        new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .create()
                .toJson(json)
            + "\n");
  }

  void copy(Path source, Path target) {
    write(target, out -> Files.copy(source, out), true);
  }

  void writeUnlessEmpty(Path target, Content content) {
    write(target, content, false);
  }

  private void write(Path target, Content content, boolean evenIfEmpty) {
    Path part = workshop.resolve(UUID.randomUUID() + ".part");
    try {
      try (FileChannel file =
          FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        content.writeTo(Channels.newOutputStream(file));
        if (file.size() == 0 && !evenIfEmpty) {
          return;
        }
        // What counts as done must outlast a power cut.
        file.force(false);
      }
      Files.createDirectories(target.getParent());
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write "
              + target
              + " ("
              + (Files.isDirectory(workshop)
                  ? PendingFile.reason(e)
                      + "); free some space, and run the same command again to resume."
                  : "this machine does not see the store); all machines must share its file"
                      + " system."),
          e);
    } finally {
      part.toFile().delete();
    }
  }
}
