package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.blocks.Cluster;
import psdenoise.blocks.Resources;
import psdenoise.blocks.Task;
import psdenoise.io.Folders;

/** A store holds one run's pixels, whatever other runs do and whatever is lost between runs. */
class RivalRunsTest {
  private static final String COMMON = "--method classic --sigma 1 --hmax 2 --block 100,24";
  private static final String GENTLE = COMMON + " --lambda 3";
  private static final String STRONG = COMMON + " --lambda 30";

  @TempDir Path folder;
  private Path input;
  private Path store;

  @BeforeEach
  void saveInput() {
    input = Stores.save(Images.noisyEdge(1, 300, 48, 1), 1, folder.resolve("in.tif"));
    store = folder.resolve("out.zarr");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--overwrite"})
  void twentyRacesLeaveNoMixedStore(String flag) throws IOException {
    List<Map<String, String>> alone = List.of(alone(GENTLE), alone(STRONG));
    for (int race = 0; race < 20; race++) {
      CompletableFuture<Shell> rival =
          CompletableFuture.supplyAsync(() -> Shell.run("denoise", input, store, STRONG, flag));
      List<Shell> runs = List.of(Shell.run("denoise", input, store, GENTLE, flag), rival.join());
      int winner = alone.indexOf(Stores.contents(store));
      assertTrue(winner >= 0, "mixed or unfinished after " + runs);
      runs.get(winner).succeeds();
      Shell other = runs.get(1 - winner);
      assertTrue(
          other.exitCode() == 0 || other.err().matches("(?s).*(Another|unfinished) run.*"),
          other.err());
      Folders.delete(store);
    }
    assertEquals(List.of("in.tif"), Shell.namesIn(folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {STRONG + " --overwrite", GENTLE})
  void aPausedRunStopsOnceAnotherHasTakenOver(String rival) throws IOException {
    Shell paused = interrupted(3, () -> Shell.run("denoise", input, store, rival).succeeds());
    assertEquals(1, paused.exitCode());
    assertTrue(paused.err().contains("Another run has taken over " + store), paused.err());
    assertEquals(alone(rival), Stores.contents(store));
    assertFalse(Files.exists(store.resolve(".ps-denoise-unfinished")));
  }

  @Test
  void aRunWithOtherOptionsLeavesAPausedOneAlone() throws IOException {
    interrupted(3, () -> Shell.run("denoise", input, store, STRONG).isRefused("other options"))
        .succeeds();
    assertEquals(alone(GENTLE), Stores.contents(store));
  }

  @Test
  void twoRunsDoNotShareAMapEither() throws IOException {
    String map = "--weightsum " + folder.resolve("sums.zarr");
    Path second = folder.resolve("second.zarr");
    Shell first =
        interrupted(
            3,
            () -> {
              Shell.run("denoise", input, second, STRONG, map).isRefused("sums.zarr is an unfin");
              Shell.run("denoise", input, second, STRONG, map, "--overwrite").succeeds();
            },
            map);
    assertTrue(first.err().contains("taken over " + folder.resolve("sums.zarr")), first.err());
    Map<String, String> sums = Stores.contents(folder.resolve("sums.zarr"));
    Shell.run("denoise", input, second, STRONG, map).succeeds();
    assertEquals(Stores.contents(folder.resolve("sums.zarr")), sums);
  }

  @Test
  void aResumedRunMakesAgainWhatWasLostOrChanged() throws IOException {
    stopAfter(6);
    Files.delete(store.resolve("0/0/0"));
    Files.write(store.resolve("0/0/1"), new byte[5]);
    Files.copy(store.resolve("0/1/1"), store.resolve("0/1/2"), StandardCopyOption.REPLACE_EXISTING);
    String said = Shell.run("denoise", input, store, GENTLE).succeeds().err();
    assertTrue(said.contains("3 of the 6 blocks are done. 3 more had lost or changed"), said);
    assertEquals(alone(GENTLE), Stores.contents(store));
  }

  @Test
  void aResumedRunMakesAgainALostLevelAndALostMap() throws IOException {
    String map = "--weightsum " + folder.resolve("sums.zarr");
    Shell.run("denoise", input, store, GENTLE, map).succeeds();
    List<Map<String, String>> whole = both();
    for (String lost : List.of("out.zarr/1", "sums.zarr")) {
      stopAfter(Integer.MAX_VALUE, map);
      Folders.delete(folder.resolve(lost));
      Shell.run("denoise", input, store, GENTLE, map).succeeds();
      assertEquals(whole, both());
    }
  }

  private List<Map<String, String>> both() throws IOException {
    return List.of(Stores.contents(store), Stores.contents(folder.resolve("sums.zarr")));
  }

  private Map<String, String> alone(String options) throws IOException {
    Path own = folder.resolve("alone.zarr");
    Shell.run("denoise", input, own, options).succeeds();
    Map<String, String> contents = Stores.contents(own);
    Folders.delete(own);
    return contents;
  }

  private void stopAfter(int blocks, Object... more) {
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    assertThrows(CancellationException.class, () -> interrupted(blocks, stop, more));
  }

  /** A gentle run that pauses once so many blocks are done, or else before it copies files. */
  private Shell interrupted(int blocks, Runnable meanwhile, Object... more) {
    Cluster pausing =
        new Cluster() {
          private boolean paused;

          @Override
          public Resources resources() {
            return LOCAL.resources();
          }

          @Override
          public <R extends Serializable> Optional<R> run(
              Task<R> task, List<Integer> parts, DoubleConsumer progress) {
            if (task.getClass().getSimpleName().equals("CopyTask")) {
              pause();
            }
            return LOCAL.run(
                task,
                parts,
                fraction -> {
                  if (Stores.doneBlocks(store) >= blocks) {
                    pause();
                  }
                });
          }

          private synchronized void pause() {
            if (!paused) {
              paused = true;
              meanwhile.run();
            }
          }
        };
    List<Object> words = new ArrayList<>(List.of("denoise", input, store, GENTLE));
    words.addAll(List.of(more));
    return Shell.on(pausing, words.toArray());
  }
}
