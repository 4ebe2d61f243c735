package psdenoise.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.WorkingUnits;

/**
 * The frames around one, matched to it in position and brightness. They come in groups of 1, 2, 4
 * and 8 frames on either side, as only the mean of a group is precise enough to be compared with a
 * mean of all nearer frames.
 */
public final class Neighbours {
  public static final int GROUPS = 4;
  public static final int REACH = (1 << GROUPS) - 1;

  private final FrameWindow window;
  private final Interval volume;
  private final Workers workers;

  /** Found on first use, when the frame has been loaded and other threads may read again. */
  private List<Match> matches;

  /** {@code volume} is the frame, or the part of it that is denoised. */
  public Neighbours(FrameWindow window, Interval volume, Workers workers) {
    this.window = window;
    this.volume = volume;
    this.workers = workers;
  }

  /** The share of the frames, this one included, in which the specimen has not drifted. */
  public double shareInPlace() {
    return (1.0 + matches().stream().filter(Match::isInPlace).count()) / (1 + matches().size());
  }

  /** The frames of a group; {@code direction} is 1 for later ones and −1 for earlier ones. */
  public List<Match> group(int index, int direction) {
    return matches().stream()
        .filter(
            match -> match.distance * direction > 0 && (match.distance * direction) >> index == 1)
        .collect(Collectors.toList());
  }

  public static double precisionOf(List<Match> group) {
    return group.stream().mapToDouble(match -> match.precision).sum();
  }

  /** The mean of a group on a block, in working units; missing where any of its frames is. */
  public void average(
      List<Match> group, Block block, WorkingUnits units, float[] mean, float[] presence) {
    double total = precisionOf(group);
    double offset = window.reference;
    Arrays.fill(mean, group.isEmpty() ? Float.NaN : 0);
    for (Match match : group) {
      block.workers().checkCancelled();
      double factor = match.precision / total / match.brightness.gain;
      float[] values = inPlace(match, block).values;
      float weight = (float) units.fromDifference(factor);
      block.forRanges((from, to) -> addScaled(mean, weight, values, from, to));
      offset -= factor * match.brightness.offset;
    }
    float level = (float) units.fromStatistic(offset);
    block.forRanges((from, to) -> addLevel(mean, level, presence, from, to));
  }

  private List<Match> matches() {
    if (matches == null) {
      Registration registration = new Registration(window, volume, workers);
      matches = new ArrayList<>();
      workers.map(2, side -> registration.side(2 * side - 1)).forEach(matches::addAll);
    }
    return matches;
  }

  private static void addLevel(float[] mean, float level, float[] presence, int from, int to) {
    for (int i = from; i < to; i++) {
      boolean missing = Float.isNaN(mean[i]);
      presence[i] = missing ? 0 : 1;
      mean[i] = missing ? 0 : mean[i] + level;
    }
  }

  private static void addScaled(float[] sums, float factor, float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] += factor * values[i];
    }
  }

  private Piece inPlace(Match match, Block block) {
    Grid grid = block.grid();
    int[] whole = match.nearestShift();
    int[] origin = block.origin();
    int[] margins = grid.perAxis(axis -> Piece.marginFor(match.shift[axis] - whole[axis]));
    Piece piece =
        window.read(
            volume,
            match.distance,
            grid.perAxis(axis -> origin[axis] + whole[axis] - margins[axis]),
            grid.resized(grid.perAxis(axis -> grid.length(axis) + 2 * margins[axis])));
    for (int axis = 0; axis < whole.length; axis++) {
      piece = piece.interpolated(axis, match.shift[axis] - whole[axis]);
    }
    return piece.cut(grid.perAxis(axis -> origin[axis] + whole[axis]), grid);
  }
}
