package psdenoise.method;

import java.util.List;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.volume.Observations;

/** A method, set up for one grid, that can smooth any volume of that spacing. */
public interface Smoother {
  /** The bandwidth of each step. */
  double[] bandwidths();

  /** How many pairs are weighed for each sample, over all steps; see {@link Patch#cost}. */
  double pairs();

  /** The margins that its passes need. */
  List<int[]> reaches();

  /** The most floats that a sample needs in memory. */
  int arrays();

  /** The most floats that a sample needs on disk. */
  int scratchFields();

  Fit smooth(Observations observations, FieldStore store, Watcher watcher);
}
