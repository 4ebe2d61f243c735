package psdenoise;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.check.BadInputException;
import psdenoise.run.ChannelPlan;
import psdenoise.run.Extents;
import psdenoise.run.Facade;
import psdenoise.run.Outcome;

/**
 * A way of denoising with every choice made: the options, the noise and the width of a point. It
 * denoises any region of an image from the pixels around it alone, so it serves viewers and jobs
 * that work in blocks.
 *
 * <pre>{@code
 * Plan plan = PropagationSeparation.withDefaults().plan(image);
 * plan.apply(image, Views.interval(result, cell));
 * }</pre>
 *
 * <p>It also applies to another image of the same kind, which may have another size. It is
 * immutable, holds no pixels, and can be applied from many threads at once.
 *
 * <p>Its serial form passes it between processes of one version. The threads, memory limit, scratch
 * folder and listeners of its options stay behind, and a plan with a mask cannot be sent.
 */
public final class Plan extends Facade<ChannelPlan, Plan> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ChannelPlan planned;

  Plan(ChannelPlan planned) {
    super(planned, Plan::new);
    this.planned = planned;
  }

  /**
   * How many pixels on either side of a region take part in its result, along each axis of the
   * image. With them, the region differs from a run on the whole image by less than 1% of the
   * noise, as a root mean square. In a series, the drift between frames is also looked for beyond
   * it.
   *
   * <p>It is that of the image that the plan was made from. A thinner stack may need a wider one,
   * and so does a larger image whose stripes are removed; {@link #apply} then reads what it needs.
   */
  public int[] margin() {
    return planned.choices.margin();
  }

  /**
   * Denoises the region of the image that the target covers, into the target. The two must share no
   * pixels. The result's notes and warnings are about the region and its margin. It has no image
   * but the target, whatever the options ask of {@link PropagationSeparation#denoise}.
   *
   * @throws BadInputException if the target is not within the image, the image has other axes than
   *     the plan's or a value that its family cannot produce, or neither memory nor disk suffices
   * @throws CancellationException if the run is cancelled
   */
  public Result apply(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<FloatType> target) {
    return apply(image, Collections.singletonMap(Output.ESTIMATE, target));
  }

  /**
   * Denoises a region into several targets, such as the estimate and its standard error.
   *
   * @throws BadInputException as for one target, and if the targets are missing or differ in extent
   * @throws CancellationException if the run is cancelled
   */
  public Result apply(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    return applyJointly(
            Collections.singletonList(this),
            Collections.singletonList(image),
            Collections.singletonList(targets))
        .get(0);
  }

  /**
   * Denoises a region of several channels together, as {@link PropagationSeparation#denoiseJointly}
   * does. Each channel has a plan and targets at its place in the lists. The first plan's threads,
   * memory limit, scratch folder and progress listener serve all, and any plan can cancel the run.
   *
   * @throws BadInputException as {@link #apply} does, and if the lists differ in length, the
   *     channels in extent or axes, or a plan has the classic method or no Wiener pass
   * @throws CancellationException if the run is cancelled
   */
  public static List<Result> applyJointly(
      List<Plan> plans,
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      List<? extends Map<Output, ? extends RandomAccessibleInterval<FloatType>>> targets) {
    if (plans.size() != channels.size()
        || targets.size() != channels.size()
        || !targets.stream().allMatch(each -> each.keySet().equals(targets.get(0).keySet()))) {
      throw new BadInputException(
          "The lists do not match; give each channel one plan, and targets for the same outputs.");
    }
    Extents.common(channels, "channels");
    Interval region =
        Extents.common(
            targets.stream().flatMap(each -> each.values().stream()).collect(Collectors.toList()),
            "targets");
    List<ChannelPlan> cores = plans.stream().map(plan -> plan.planned).collect(Collectors.toList());
    List<Outcome> outcomes = ChannelPlan.apply(cores, channels, targets, region);
    return IntStream.range(0, outcomes.size())
        .mapToObj(channel -> new Result(targets.get(channel), outcomes.get(channel)))
        .collect(Collectors.toList());
  }

  /**
   * The denoised image, of which a cell is computed when it is first looked at, on the thread that
   * looks. Cells are kept while memory allows. Each needs its margin, so large cells cost least.
   *
   * @param cellSize the size of a cell along each axis of the image
   * @throws BadInputException if that is not a positive size for each axis, a cell does not fit an
   *     array, or the image has other axes than the plan's
   */
  public RandomAccessibleInterval<FloatType> lazily(
      RandomAccessibleInterval<? extends RealType<?>> image, int... cellSize) {
    return planned.lazily(image, cellSize, cell -> apply(image, cell));
  }

  /** The values that it uses, given or not, as macro options. */
  public String description() {
    return planned.choices.toString();
  }

  private Object writeReplace() {
    return new SerialForm(planned);
  }

  private static final class SerialForm implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ChannelPlan planned;

    SerialForm(ChannelPlan planned) {
      this.planned = planned;
    }

    private Object readResolve() {
      return new Plan(planned);
    }
  }
}
