package psdenoise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.AxisMapping;

/** The weights of one step on one volume. Looking up a sample's takes no new run. */
public final class WeightSchemes {
  /** The three maps of a weighting scheme. Each is 1 at the sample itself. */
  public enum Kind {
    /** The weights that distance alone would give. */
    LOCATION,
    /** The factor by which the data change them. */
    ADAPTATION,
    /** The weights that were used: the estimate is the mean of T(y) under them. */
    PRODUCT
  }

  private final AxisMapping mapping;
  private final Step step;
  private final WeightTrace trace;
  private final String description;
  private final boolean oneStep;
  private final List<String> findings;

  WeightSchemes(
      AxisMapping mapping,
      Step step,
      WeightTrace trace,
      String description,
      List<String> findings) {
    this.findings = findings;
    this.mapping = mapping;
    this.step = step;
    this.trace = trace;
    this.description = description;
    oneStep = trace.isOneStep();
  }

  /** The estimate that these weights give. */
  public Step step() {
    return step;
  }

  /** As {@link Result#description()}. */
  public String description() {
    return description;
  }

  /** The notes and warnings of the run. Internal. */
  public List<String> findings() {
    return Collections.unmodifiableList(findings);
  }

  public boolean covers(long... position) {
    return position.length == step.estimate().numDimensions()
        && Intervals.contains(step.estimate(), new Point(position));
  }

  /**
   * One sample's weight for every sample of the volume; all 0 if it took no part.
   *
   * <p>With the automatic method or a memory step, an estimate blends several steps. The maps then
   * hold the combined weights, and the adaptation term is their ratio, which can exceed 1.
   */
  public RandomAccessibleInterval<FloatType> at(Kind kind, long... position) {
    Interval volume = step.estimate();
    if (!covers(position)) {
      throw new BadInputException(
          Arrays.toString(position)
              + " lies outside the volume; stay within "
              + Intervals.toString(volume)
              + ".");
    }
    int sample = mapping.index(volume, position);
    float[] map =
        kind == Kind.ADAPTATION ? adaptation(sample) : relativeShares(sample, kind == Kind.PRODUCT);
    return Views.translate(
        ArrayImgs.floats(mapping.toStorageOrder(volume, map), volume.dimensionsAsLongArray()),
        volume.minAsLongArray());
  }

  private float[] adaptation(int sample) {
    if (oneStep) {
      return trace.adaptation(sample);
    }
    float[] ratio = relativeShares(sample, true);
    float[] location = relativeShares(sample, false);
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = location[i] > 0 ? ratio[i] / location[i] : 0;
    }
    return ratio;
  }

  private float[] relativeShares(int sample, boolean adaptive) {
    float[] shares = trace.shares(sample, adaptive);
    float own = shares[sample];
    for (int i = 0; own > 0 && i < shares.length; i++) {
      shares[i] /= own;
    }
    return shares;
  }
}
