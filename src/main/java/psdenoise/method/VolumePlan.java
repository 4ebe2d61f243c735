package psdenoise.method;

import java.io.Serializable;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Placement;
import psdenoise.engine.volume.WorkingUnits;

/**
 * A {@link RunPlan} with the place and working units of one volume. That is all that is needed to
 * smooth any block of the volume as a part of the whole. It is a plain value too.
 */
public final class VolumePlan implements Serializable {
  private static final long serialVersionUID = 1L;

  private final RunPlan run;
  private final long[] min;
  private final long[] max;
  private final WorkingUnits units;
  private final boolean complete;

  VolumePlan(RunPlan run, Interval volume, WorkingUnits units, boolean complete) {
    this.run = run;
    this.min = volume.minAsLongArray();
    this.max = volume.maxAsLongArray();
    this.units = units;
    this.complete = complete;
  }

  public RunPlan run() {
    return run;
  }

  public Interval volume() {
    return new FinalInterval(min, max);
  }

  /** Both are in the image's coordinates. Only the result in the {@code core} is kept. */
  public Placement placementOf(Interval block, Interval core) {
    Interval volume = volume();
    if (!Intervals.contains(volume, block)) {
      throw new IllegalArgumentException(
          Intervals.toString(block) + " is not in the volume " + Intervals.toString(volume));
    }
    return new Placement(
        run.mapping().grid(volume),
        run.mapping().box(volume, block),
        run.mapping().box(volume, core));
  }

  public WorkingUnits units() {
    return units;
  }

  /** Whether no sample of the volume is missing. */
  public boolean isComplete() {
    return complete;
  }
}
