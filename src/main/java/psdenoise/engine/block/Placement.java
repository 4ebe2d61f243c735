package psdenoise.engine.block;

/**
 * Where a block lies in its volume. Simulated noise and the cells of a filter are tied to the
 * volume, so that they are the same however it is cut.
 */
public final class Placement {
  final Grid volume;
  final Box box;

  /** The part of the volume whose result is kept. The rest of the block is a margin. */
  final Box kept;

  public Placement(Grid volume, Box box, Box kept) {
    this.volume = volume;
    this.box = box;
    this.kept = kept;
  }

  Grid grid() {
    return volume.resized(box.shape);
  }

  /** The placement of a box that is given relative to this one. */
  Placement of(Box part) {
    return new Placement(
        volume, new Box(volume.perAxis(axis -> box.min[axis] + part.min[axis]), part.shape), kept);
  }

  /** The placement of the bins that this box touches. */
  Placement binned() {
    Bins bins = new Bins(volume);
    return new Placement(
        volume.resized(bins.covering(Box.whole(volume)).shape),
        bins.covering(box),
        bins.covering(kept));
  }

  /** The bins that a part of this box touches, relative to those of the whole box. */
  Box binsOf(Box part) {
    Bins bins = new Bins(volume);
    Box all = bins.covering(box);
    Box touched = bins.covering(of(part).box);
    return new Box(volume.perAxis(axis -> touched.min[axis] - all.min[axis]), touched.shape);
  }
}
