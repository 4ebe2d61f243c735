package psdenoise.engine.volume;

import psdenoise.engine.block.Box;
import psdenoise.engine.block.Grid;

/** Which samples of a block exist. */
public final class Presence {
  /** 1 where a sample exists, else 0. */
  public final float[] flags;

  /** Whether all are known to exist, which spares several passes. */
  public final boolean complete;

  public Presence(float[] flags, boolean complete) {
    this.flags = flags;
    this.complete = complete;
  }

  public boolean anyIn(Box box, Grid grid) {
    boolean[] found = {complete || flags[(int) grid.index(box.min)] != 0};
    if (!found[0]) {
      box.forEachRun(
          grid,
          box,
          (start, unused, length) -> {
            for (int i = 0; i < length && !found[0]; i++) {
              found[0] = flags[(int) start + i] != 0;
            }
          });
    }
    return found[0];
  }
}
