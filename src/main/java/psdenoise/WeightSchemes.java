package psdenoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import psdenoise.series.FrameTrace;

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
  private final Optional<FrameTrace> frames;
  private final String description;
  private final boolean oneStep;
  private final List<String> findings;

  WeightSchemes(
      AxisMapping mapping,
      Step step,
      WeightTrace trace,
      Optional<FrameTrace> frames,
      String description,
      List<String> findings) {
    this.findings = findings;
    this.mapping = mapping;
    this.step = step;
    this.trace = trace;
    this.description = description;
    this.frames = frames;
    oneStep = trace.isOneStep() && !frames.isPresent();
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
   * One sample's weight for every sample of the volume; all 0 if it took no part. In a series the
   * map spans all frames.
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
    Map<Integer, float[]> maps =
        kind == Kind.ADAPTATION ? adaptation(sample) : relativeShares(sample, kind == Kind.PRODUCT);
    return mapping.seriesAxis().isPresent()
        ? alongSeries(maps, mapping.seriesAxis().getAsInt())
        : inImage(maps.get(0));
  }

  private RandomAccessibleInterval<FloatType> inImage(float[] map) {
    Interval volume = step.estimate();
    return Views.translate(
        ArrayImgs.floats(mapping.toStorageOrder(volume, map), volume.dimensionsAsLongArray()),
        volume.minAsLongArray());
  }

  /** The frames without weights share one map of zeros. */
  private RandomAccessibleInterval<FloatType> alongSeries(Map<Integer, float[]> maps, int axis) {
    Interval volume = step.estimate();
    Interval image = mapping.interval();
    RandomAccessibleInterval<FloatType> zeros = inImage(new float[maps.get(0).length]);
    List<RandomAccessibleInterval<FloatType>> all = new ArrayList<>();
    for (long frame = image.min(axis); frame <= image.max(axis); frame++) {
      float[] map = maps.get((int) (frame - volume.min(axis)));
      all.add(Views.hyperSlice(map == null ? zeros : inImage(map), axis, volume.min(axis)));
    }
    long[] offset = new long[image.numDimensions()];
    offset[axis] = image.min(axis);
    return Views.translate(Views.moveAxis(Views.stack(all), offset.length - 1, axis), offset);
  }

  /** The maps are by the distance of their frame. */
  private Map<Integer, float[]> adaptation(int sample) {
    if (oneStep) {
      return Collections.singletonMap(0, trace.adaptation(sample));
    }
    Map<Integer, float[]> ratios = relativeShares(sample, true);
    relativeShares(sample, false)
        .forEach(
            (distance, location) -> {
              float[] ratio = ratios.get(distance);
              for (int i = 0; i < ratio.length; i++) {
                ratio[i] = location[i] > 0 ? ratio[i] / location[i] : 0;
              }
            });
    return ratios;
  }

  private Map<Integer, float[]> relativeShares(int sample, boolean adaptive) {
    float[] inSpace = trace.shares(sample, adaptive);
    Map<Integer, float[]> maps =
        frames
            .map(taken -> taken.spread(inSpace, adaptive))
            .orElse(Collections.singletonMap(0, inSpace));
    float own = maps.get(0)[sample];
    for (float[] shares : maps.values()) {
      for (int i = 0; own > 0 && i < shares.length; i++) {
        shares[i] /= own;
      }
    }
    return maps;
  }
}
