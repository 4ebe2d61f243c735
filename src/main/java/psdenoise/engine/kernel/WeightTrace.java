package psdenoise.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.util.IntervalIndexer;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;

/** The weights of the steps of one run, kept so that any sample's can be looked up afterwards. */
public final class WeightTrace {
  private final List<Entry> entries = new ArrayList<>();
  private final int lastStep;
  private int steps;

  /** Only the steps up to {@code lastStep} are kept. */
  public WeightTrace(int lastStep) {
    this.lastStep = lastStep;
  }

  public void add(Weighting weighting, boolean averagesEstimates) {
    if (steps++ > lastStep) {
      return;
    }
    dropSuperseded();
    Presence presence =
        entries.isEmpty()
            ? new Presence(weighting.presence.flags.clone(), weighting.presence.complete)
            : entries.get(0).weighting.presence;
    Penalty penalty = weighting.penalty.head(weighting.grid.size(), presence);
    Weighting copy =
        new Weighting(weighting.grid, weighting.stencil, weighting.patch, penalty, presence);
    entries.add(new Entry(copy, averagesEstimates));
  }

  /** Records what share of the last added step each sample took. By default it took all. */
  public void setShares(float[] shares) {
    if (steps - 1 <= lastStep) {
      entries.get(entries.size() - 1).shares = shares.clone();
    }
  }

  /** Whether the estimate is the mean of the last step's weights alone, as in the paper. */
  public boolean isOneStep() {
    dropSuperseded();
    return entries.size() == 1 && entries.get(0).shares == null;
  }

  /** The adaptation weight K_ad between one sample and every other, at the last step. */
  public float[] adaptation(int sample) {
    Entry last = entries.get(entries.size() - 1);
    Grid grid = last.weighting.grid;
    float[] adaptation = new float[grid.size()];
    int[] own = grid.position(sample);
    int[] lengths = grid.lengths();
    int[] other = new int[own.length];
    for (int j = 0; j < adaptation.length; j++) {
      IntervalIndexer.indexToPosition(j, lengths, other);
      adaptation[j] = last.adaptation(sample, own, j, other);
    }
    return adaptation;
  }

  /**
   * The share of every observation in one sample's estimate. It follows the estimate back through
   * the steps, each of which passes part of it to its inputs.
   *
   * @param adaptive false for the shares that the location weights alone would give
   */
  public float[] shares(int sample, boolean adaptive) {
    int size = entries.get(0).weighting.grid.size();
    float[] ofObservations = new float[size];
    float[] ofEstimates = new float[size];
    ofEstimates[sample] = entries.get(0).weighting.presence.flags[sample];
    for (int step = entries.size() - 1; step >= 0; step--) {
      Entry entry = entries.get(step);
      float[] earlier = new float[size];
      float[] inputs = entry.averagesEstimates ? earlier : ofObservations;
      for (int i = 0; i < size; i++) {
        float taken = ofEstimates[i] * (entry.shares == null ? 1 : entry.shares[i]);
        earlier[i] += ofEstimates[i] - taken;
        if (taken != 0) {
          entry.spread(i, taken, adaptive, inputs);
        }
      }
      ofEstimates = earlier;
    }
    RowLoops.addScaled(ofObservations, 1, ofEstimates, size);
    return ofObservations;
  }

  /** Forgets earlier steps if the last averages observations and all samples take it whole. */
  private void dropSuperseded() {
    if (entries.size() > 1) {
      Entry last = entries.get(entries.size() - 1);
      if (last.shares == null && !last.averagesEstimates) {
        entries.subList(0, entries.size() - 1).clear();
      }
    }
  }

  private static final class Entry {
    final Weighting weighting;
    final boolean averagesEstimates;
    final int[][] patchOffsets;
    final int[] patchShifts;
    float[] shares;

    Entry(Weighting weighting, boolean averagesEstimates) {
      this.weighting = weighting;
      this.averagesEstimates = averagesEstimates;
      Grid patch = weighting.grid.resized(weighting.patch.shape());
      patchOffsets =
          IntStream.range(0, patch.size())
              .mapToObj(patch::position)
              .map(at -> patch.perAxis(axis -> at[axis] - weighting.patch.radii[axis]))
              .toArray(int[][]::new);
      patchShifts =
          Arrays.stream(patchOffsets)
              .mapToInt(offset -> (int) weighting.grid.index(offset))
              .toArray();
    }

    /** Shares an amount out among the neighbours of a sample, in proportion to their weights. */
    void spread(int sample, float amount, boolean adaptive, float[] target) {
      float[] weights = new float[weighting.stencil.size()];
      int[] neighbours = new int[weights.length];
      int[] own = weighting.grid.position(sample);
      int[] other = new int[own.length];
      double sum = 0;
      for (int k = 0; k < weights.length; k++) {
        int[] offset = weighting.stencil.offset(k);
        if (isInside(own, offset)) {
          Arrays.setAll(other, axis -> own[axis] + offset[axis]);
          neighbours[k] = (int) weighting.grid.index(other);
          weights[k] =
              weighting.stencil.weight(k)
                  * (adaptive
                      ? adaptation(sample, own, neighbours[k], other)
                      : weighting.presence.flags[neighbours[k]]);
          sum += weights[k];
        }
      }
      for (int k = 0; k < weights.length; k++) {
        target[neighbours[k]] += (float) (amount * weights[k] / sum);
      }
    }

    float adaptation(int i, int[] own, int j, int[] other) {
      float[] presence = weighting.presence.flags;
      if (presence[i] == 0 || presence[j] == 0) {
        return 0;
      }
      boolean interior = fitsPatch(own) && fitsPatch(other);
      float pooled = 0;
      for (int p = 0; p < patchShifts.length && pooled < 1; p++) {
        int shift = patchShifts[p];
        if ((interior || (isInside(own, patchOffsets[p]) && isInside(other, patchOffsets[p])))
            && presence[i + shift] * presence[j + shift] != 0) {
          float penalty = weighting.penalty.between(i + shift, j + shift);
          pooled = weighting.patch.summed ? pooled + penalty : Math.max(pooled, penalty);
        }
      }
      return PortableLoops.tripleAdaptation(pooled) / 3;
    }

    private boolean fitsPatch(int[] position) {
      return isInside(position, patchOffsets[0])
          && isInside(position, patchOffsets[patchOffsets.length - 1]);
    }

    private boolean isInside(int[] position, int[] offset) {
      for (int axis = 0; axis < position.length; axis++) {
        int at = position[axis] + offset[axis];
        if (at < 0 || at >= weighting.grid.length(axis)) {
          return false;
        }
      }
      return true;
    }
  }
}
