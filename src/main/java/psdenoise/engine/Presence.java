package psdenoise.engine;

/** Which samples of a block exist. */
final class Presence {
  /** 1 where a sample exists, else 0. */
  final float[] flags;

  /** Whether all are known to exist, which spares several passes. */
  final boolean complete;

  Presence(float[] flags, boolean complete) {
    this.flags = flags;
    this.complete = complete;
  }

  boolean anyIn(Box box, Grid grid) {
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
