package psdenoise.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.series.FrameTrace;

/** The weights of one step on one volume, from which any sample's are looked up. */
public final class Weights {
  public final Snapshot step;
  public final Outcome outcome;
  private final AxisMapping mapping;
  private final WeightTrace trace;
  private final Optional<FrameTrace> frames;

  Weights(Snapshot step, Outcome outcome, WeightTrace trace, Optional<FrameTrace> frames) {
    this.step = step;
    this.outcome = outcome;
    this.trace = trace;
    this.frames = frames;
    mapping = outcome.plan.mapping();
  }

  /** Runs the request on the volume that holds a position, for the weights of one step. */
  public static Weights of(
      Request request,
      RandomAccessibleInterval<? extends RealType<?>> image,
      long[] position,
      OptionalInt step) {
    List<Weights> found = new ArrayList<>();
    Request asking =
        request.with(
            copy -> {
              copy.keepWeights(Collections.singletonList(position), step, found::add);
              copy.observer = Optional.empty();
            });
    ChannelPlan plan = ChannelPlan.of(asking, image);
    Interval point = new FinalInterval(position, position);
    Extents.requireWithin(image, point);
    plan.apply(image, Collections.emptyMap(), plan.choices.mapping().volumeAround(point));
    return found.get(0);
  }

  public boolean covers(long[] position) {
    return Extents.contains(step.estimate, new FinalInterval(position, position));
  }

  /** One sample's map of the location term, the adaptation term, or the product of both. */
  public RandomAccessibleInterval<FloatType> at(
      long[] position, boolean located, boolean adaptive) {
    Interval volume = step.estimate;
    if (!covers(position)) {
      throw new BadInputException(
          String.format(
              "%s lies outside the volume; stay within %s.",
              Arrays.toString(position), Intervals.toString(volume)));
    }
    int sample = mapping.index(volume, position);
    Map<Integer, float[]> maps = located ? relativeShares(sample, adaptive) : adaptation(sample);
    return mapping.seriesAxis().isPresent()
        ? alongSeries(maps, mapping.seriesAxis().getAsInt())
        : inImage(maps.get(0));
  }

  private RandomAccessibleInterval<FloatType> inImage(float[] map) {
    Interval volume = step.estimate;
    return Views.translate(
        ArrayImgs.floats(mapping.toStorageOrder(volume, map), volume.dimensionsAsLongArray()),
        volume.minAsLongArray());
  }

  /** The frames without weights share one map of zeros. */
  private RandomAccessibleInterval<FloatType> alongSeries(Map<Integer, float[]> maps, int axis) {
    Interval volume = step.estimate;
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

  /** The adaptation term in each frame, by its distance from the sample's own. */
  private Map<Integer, float[]> adaptation(int sample) {
    if (trace.isOneStep() && !frames.isPresent()) {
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
