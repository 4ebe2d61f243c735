package psdenoise.run;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.method.Bandwidths;
import psdenoise.method.RunPlan;
import psdenoise.method.SmoothingMethod;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.NoiseStudy;

/**
 * The choices that were made for one channel, with the request that says how to carry them out. Of
 * the request, only the options' values go with it to another process.
 */
public final class ChannelPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  public final RunPlan choices;
  final transient Request request;

  private ChannelPlan(RunPlan choices, Request request) {
    this.choices = choices;
    this.request = request;
  }

  /** Checks the request, and measures in a sample of the image what it leaves open. */
  public static ChannelPlan of(
      Request request, RandomAccessibleInterval<? extends RealType<?>> image) {
    PixelSource source = sourceOf(request, image, request.familyOrDefault());
    request.requireConsistent();
    Bandwidths.requireFeasible(
        request.values.find(SmoothingMethod.HMAX).orElse(1.0), source.mapping().grid());
    Request own = request.with(copy -> copy.earlier = Optional.empty());
    if (request.earlier.filter(plan -> plan.request.measuresLike(request)).isPresent()) {
      return new ChannelPlan(request.earlier.get().choices.with(request.values), own);
    }
    try (Workers workers = request.newWorkers()) {
      return new ChannelPlan(
          new RunPlan(
              request.method(),
              request.values,
              request.familyOrDefault(),
              request.noise,
              source,
              workers),
          own);
    }
  }

  /** The noise model that the automatic method finds in a sample of the image. */
  public static NoiseModel noiseOf(
      Request request, RandomAccessibleInterval<? extends RealType<?>> image) {
    Family family = request.family.orElse(Family.camera());
    PixelSource source = sourceOf(request, image, family);
    NoiseEstimator.requireSupported(family);
    try (Workers workers = request.newWorkers()) {
      return request.noise.orElseGet(
          () ->
              NoiseStudy.of(
                  source, family, request.values.isDefault(RunPlan.CORRELATION), workers));
    }
  }

  /** Denoises a region of the channels into their targets, together if there are several. */
  public static List<Outcome> apply(
      List<ChannelPlan> plans,
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      List<? extends Map<? extends Enum<?>, ? extends RandomAccessible<FloatType>>> targets,
      Interval region) {
    List<ChannelRun> runs = new ArrayList<>();
    for (int channel = 0; channel < plans.size(); channel++) {
      runs.add(new ChannelRun(plans.get(channel), channels.get(channel), targets.get(channel)));
    }
    VolumeLoop.run(runs, region);
    return runs.stream().map(ChannelRun::outcome).collect(Collectors.toList());
  }

  /** Denoises a region of one channel into its targets. */
  public Outcome apply(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Map<? extends Enum<?>, ? extends RandomAccessible<FloatType>> targets,
      Interval region) {
    return apply(
            Collections.singletonList(this),
            Collections.singletonList(image),
            Collections.singletonList(targets),
            region)
        .get(0);
  }

  /** An image of this one's extent, of whose cells {@code fill} gets each when it is needed. */
  public RandomAccessibleInterval<FloatType> lazily(
      Interval image, int[] cellSize, Consumer<RandomAccessibleInterval<FloatType>> fill) {
    return LazyCells.over(choices.on(image).mapping().interval(), cellSize, fill);
  }

  /** The same choices, carried out with other resources. */
  public ChannelPlan with(Consumer<Request> change) {
    return new ChannelPlan(choices, request.with(change));
  }

  /** The samples of an image that take part. */
  public PixelSource takingPart(RandomAccessibleInterval<? extends RealType<?>> image) {
    return choices.takingPart(new PixelSource(image, request.mask, choices.on(image).mapping()));
  }

  private static PixelSource sourceOf(
      Request request, RandomAccessibleInterval<? extends RealType<?>> image, Family family) {
    AxisMapping asked = new AxisMapping(image, request.axes, request.spacing, request.seriesAxis);
    AxisMapping mapping =
        request
            .noise
            .map(model -> asked.orderedLike(NoiseModels.mapping(model), "noise model"))
            .orElse(asked);
    return new PixelSource(image, request.mask, mapping).refusingValuesOutside(family);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    if (request.mask.isPresent()) {
      throw new NotSerializableException(
          "A plan holds no pixels, so it cannot be sent with a mask; use NaN in the image.");
    }
    out.defaultWriteObject();
  }

  private Object readResolve() {
    return new ChannelPlan(choices, new Request().with(fresh -> fresh.values = choices.given()));
  }
}
