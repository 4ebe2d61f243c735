package psdenoise.engine.block;

/**
 * Where a block lies in its volume. Simulated noise and the cells of a filter are tied to the
 * volume, so that they are the same however it is cut.
 */
public final class Placement {
  final Grid volume;
  final Box box;

  public Placement(Grid volume, Box box) {
    this.volume = volume;
    this.box = box;
  }

  public static Placement whole(Grid volume) {
    return new Placement(volume, Box.whole(volume));
  }

  Grid grid() {
    return volume.resized(box.shape);
  }

  /** The placement of a box that is given relative to this one. */
  Placement of(Box part) {
    return new Placement(
        volume, new Box(volume.perAxis(axis -> box.min[axis] + part.min[axis]), part.shape));
  }
}
