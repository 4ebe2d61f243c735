package psdenoise.engine.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Indices;

/**
 * Holds back the results of tiles until their neighbours have been loaded, so that a step can
 * overwrite what it compares.
 */
final class DeferredResults {
  private final Grid tiles;

  /** The axis that runs slowest: that with the most tiles, so that the fewest results wait. */
  private final int slowest;

  private final int tilesPerLayer;
  private final int layersReached;
  private final BitSet loaded = new BitSet();
  private final NavigableMap<Integer, Runnable> waiting = new TreeMap<>();

  DeferredResults(Grid grid, TileLayout layout) {
    tiles = grid.resized(grid.perAxis(axis -> (grid.length(axis) - 1) / layout.shape[axis] + 1));
    slowest = Indices.ofGreatest(grid.dimensions(), tiles::length);
    tilesPerLayer = tiles.size() / tiles.length(slowest);
    layersReached = (layout.margin[slowest] - 1) / layout.shape[slowest] + 1;
  }

  /** The index in the tiling of the tile to take at a turn. */
  int tileAt(int turn) {
    int stride = tiles.stride(slowest);
    int inLayer = turn % tilesPerLayer;
    return (inLayer / stride * tiles.length(slowest) + turn / tilesPerLayer) * stride
        + inLayer % stride;
  }

  /** Queues a tile's result, and writes the results whose neighbours have all been read. */
  void add(int turn, Runnable write) {
    List<Runnable> due;
    synchronized (this) {
      loaded.set(turn);
      waiting.put(turn, write);
      int next = loaded.nextClearBit(0);
      Map<Integer, Runnable> free =
          waiting.headMap(
              next == tiles.size() ? next : (next / tilesPerLayer - layersReached) * tilesPerLayer);
      due = new ArrayList<>(free.values());
      free.clear();
    }
    due.forEach(Runnable::run);
  }
}
