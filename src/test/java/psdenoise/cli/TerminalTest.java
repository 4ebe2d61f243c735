package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.blocks.Cluster;

class TerminalTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private double seconds;

  @Test
  void aFailedWriteToStandardOutputExitsWithOne() {
    PrintStream closed = new PrintStream(new ByteArrayOutputStream());
    closed.close();
    assertEquals(1, Main.run(closed, new PrintStream(err), false, Cluster.LOCAL, "--version"));
    assertTrue(err.toString().contains("Cannot write to standard output"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1.tif", "+a.tif", "-a.tif", "@a.tif", "\"=1\".tif"})
  void aNameIsNoFormula(String name) {
    IJ.saveAsTiff(Commands.hyperstack(16, 1, 1, 1), folder.resolve(name).toString());
    String table =
        Shell.run("steps", folder.resolve(name), folder.resolve("out.tif")).succeeds().out();
    assertTrue(table.contains("\n'" + name + "\t"), table);
  }

  @Test
  void aLogGetsFewLines() {
    List<String> lines = work(false).lines().toList();
    assertEquals(10, lines.size(), lines.toString());
    assertEquals("ps-denoise: 10%, about 15 min left.", lines.get(0));
    assertEquals("ps-denoise: 100%, in 17 min.", lines.get(9));
    assertFalse(err.toString().contains("\r"));
  }

  @Test
  void aTerminalGetsABarThatLeavesOneLine() {
    String shown = work(true);
    assertTrue(shown.contains("\r[###############---------------] 50%, about 8 min left"), shown);
    assertTrue(
        shown.endsWith(" \rps-denoise: 100%, in 17 min.\n")
            && shown.indexOf('\n') == shown.length() - 1);
  }

  @Test
  void theShellLearnsFlagsAndChoices() {
    String script = Shell.run("completion").succeeds().out();
    assertTrue(
        script.contains("--skip-existing")
            && script.contains("\"ome-tiff\"")
            && script.contains("\"poisson\""),
        script);
  }

  private String work(boolean onTerminal) {
    ProgressDisplay progress = new ProgressDisplay(new PrintStream(err), onTerminal, () -> seconds);
    for (; seconds < 1000; seconds++) {
      progress.show(seconds / 1000);
    }
    progress.finish();
    return err.toString();
  }
}
