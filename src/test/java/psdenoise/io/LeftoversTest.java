package psdenoise.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Images;
import psdenoise.cli.Shell;
import psdenoise.cli.Stores;

class LeftoversTest {
  @TempDir Path folder;

  /** Holds a pending file until it is killed. */
  public static void main(String[] arguments) throws IOException {
    try (PendingFile pending = PendingFile.beside(Path.of(arguments[0]))) {
      pending.fill(file -> file.write(1));
      pending.sync();
      System.out.println();
      System.in.read();
    }
  }

  @Test
  void aPartFileIsRemovedOnlyOnceItsProcessIsDead() throws IOException, InterruptedException {
    Path input = Stores.save(Images.noisyEdge(1, 30, 20, 1), 1, folder.resolve("in.tif"));
    Path output = folder.resolve("out.tif");
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                LeftoversTest.class.getName(),
                output.toString())
            .start();
    try {
      assertTrue(writer.getInputStream().read() >= 0);
      assertFalse(Shell.run("denoise", input, output).succeeds().err().contains("Removed"));
      assertEquals(3, files().size());
    } finally {
      writer.destroyForcibly().waitFor();
    }
    assertTrue(Shell.run("denoise", input, output).succeeds().err().contains("Removed"));
    assertEquals(Set.of(input, output), files());
  }

  @Test
  void ourOwnOpenFilesOtherMachinesAndOtherNamesAreLeftAlone() throws IOException {
    Path elsewhere = Files.createFile(named("@other.part"));
    Path users = Files.createFile(folder.resolve(".ps-denoise-notes.part"));
    Files.setLastModifiedTime(Files.createFile(named("@other.part")), FileTime.fromMillis(0));
    Files.createFile(named(".part"));
    Files.createDirectories(named(".discarded").resolve("0/0"));
    try (PendingFile open = PendingFile.beside(folder.resolve("a.tif"))) {
      assertEquals(3, Leftovers.removeFrom(folder));
      open.commit();
    }
    assertEquals(Set.of(elsewhere, users, folder.resolve("a.tif")), files());
  }

  private Path named(String end) {
    return folder.resolve(".ps-denoise-" + UUID.randomUUID() + end);
  }

  private Set<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.collect(Collectors.toSet());
    }
  }
}
