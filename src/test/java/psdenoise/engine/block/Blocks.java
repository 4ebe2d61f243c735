package psdenoise.engine.block;

/** Gives tests of other packages what only a {@link FieldStore} otherwise has. */
public final class Blocks {
  private Blocks() {}

  public static Block whole(Grid grid, Workers workers) {
    return new Block(
        Box.whole(grid),
        Box.whole(grid),
        placement(grid),
        workers.blockArrays(),
        workers,
        Progress.to(done -> {}));
  }

  public static Placement placement(Grid whole) {
    return new Placement(whole, Box.whole(whole), Box.whole(whole));
  }

  /** Once all fields are closed, this is the most arrays that were in use at one time. */
  public static int arraysMade(Workers workers) {
    return workers.blockArrays().size();
  }
}
