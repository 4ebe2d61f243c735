package psdenoise.series;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import psdenoise.engine.block.Grid;

/** The weights of one frame's neighbours, kept so that any sample's can be looked up later. */
public final class FrameTrace {
  /** The most floats that it keeps for a sample, and that one lookup returns. */
  public static final int ARRAYS = 2 * Neighbours.GROUPS + 2 * Neighbours.REACH + 1;

  /** The steps that took in groups of frames, from the last to the first. */
  private final Deque<Taken> steps = new ArrayDeque<>();

  /** Records a step: for each group, its share of the new mean at every sample, to keep. */
  public void add(Grid grid, List<List<Match>> groups, List<float[]> shares) {
    steps.push(new Taken(grid, groups, shares));
  }

  /**
   * Follows the shares that the samples of the mean have in an estimate back to the frames, by
   * their distance. A shift is rounded to whole samples.
   *
   * @param adaptive false for the shares if all frames had counted in full
   */
  public Map<Integer, float[]> spread(float[] ofMean, boolean adaptive) {
    Map<Integer, float[]> frames = new TreeMap<>();
    float[] left = ofMean.clone();
    double precision =
        1
            + steps.stream()
                .flatMap(step -> step.groups.stream())
                .mapToDouble(Neighbours::precisionOf)
                .sum();
    for (Taken step : steps) {
      float[] before = left.clone();
      for (int side = 0; side < step.groups.size(); side++) {
        double ofGroup = Neighbours.precisionOf(step.groups.get(side));
        float[] taken = new float[left.length];
        for (int i = 0; i < taken.length; i++) {
          taken[i] =
              adaptive
                  ? before[i] * step.shares.get(side)[i]
                  : (float) (ofMean[i] * ofGroup / precision);
          left[i] -= taken[i];
        }
        for (Match match : step.groups.get(side)) {
          Piece shifted = new Piece(match.nearestShift(), step.grid, taken);
          float[] moved = shifted.cut(new int[step.grid.dimensions()], step.grid).values.clone();
          float share = (float) (match.precision / ofGroup);
          for (int i = 0; i < moved.length; i++) {
            moved[i] = Float.isNaN(moved[i]) ? 0 : share * moved[i];
          }
          frames.put(match.frames, moved);
        }
      }
    }
    frames.put(0, left);
    return frames;
  }

  private static final class Taken {
    final Grid grid;
    final List<List<Match>> groups;
    final List<float[]> shares;

    Taken(Grid grid, List<List<Match>> groups, List<float[]> shares) {
      this.grid = grid;
      this.groups = groups;
      this.shares = shares;
    }
  }
}
