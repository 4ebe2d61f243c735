package psdenoise.commands;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.PropagationSeparation;
import psdenoise.WeightSchemes;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Provenance;
import psdenoise.commands.support.WeightsOverlay;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.ValueSink;
import psdenoise.run.Facades;
import psdenoise.run.Outcome;

/** Denoises a whole image in this process, and delivers its results. */
final class WholeRun {
  private final Denoise command;
  private final boolean steps;
  private final boolean stepsums;

  /** The pixels whose weights are drawn on the result. */
  private final List<long[]> points;

  WholeRun(Denoise command, boolean steps, boolean stepsums, List<long[]> points) {
    this.command = command;
    this.steps = steps;
    this.stepsums = stepsums;
    this.points = points;
  }

  void perform(Delivery delivery, Monitor monitor) {
    SourceImage source = command.source();
    Map<Output, ValueSink> sinks = new EnumMap<>(Output.class);
    command
        .outputs()
        .forEach((key, kind) -> sinks.put(kind, delivery.stream(key, command.description(kind))));
    StepStacks history = new StepStacks(source.description(), steps, stepsums);
    WeightsOverlay weights = new WeightsOverlay(points, WeightSchemes.Kind.PRODUCT);
    int shown = points.isEmpty() ? 0 : source.currentChannel();
    int count = source.description().valueChannels();
    // The channel whose weights are kept goes first, as it needs the most memory and may be
    // refused.
    List<Integer> order =
        IntStream.range(0, count)
            .mapToObj(done -> (shown + done) % count)
            .collect(Collectors.toList());
    Plan[] plans = new Plan[count];
    BiFunction<Integer, RandomAccessibleInterval<FloatType>, Plan> planOf =
        (channel, image) -> {
          PropagationSeparation smoother =
              command.isJoint()
                  ? command.smoother(channel, monitor, 0, 1)
                  : command.smoother(channel, monitor, order.indexOf(channel), count);
          if (steps || stepsums) {
            smoother = smoother.withObserver(history.observer(channel));
          }
          if (channel == shown && !points.isEmpty()) {
            smoother =
                Facades.withRequest(
                    smoother, s -> s.keepWeights(points, OptionalInt.empty(), weights::add));
          }
          Plan plan = smoother.plan(image);
          history.reserve(Facades.coreOf(plan).choices.smoother().bandwidths().length);
          plans[channel] = plan;
          return plan;
        };
    List<Outcome> results =
        command.denoise(order, planOf, targetsIn(sinks)).values().stream()
            .map(Facades::coreOf)
            .collect(Collectors.toList());
    if (!points.isEmpty()) {
      sinks.get(Output.ESTIMATE).describe(weights::addTo);
    }
    Provenance provenance = command.provenance(results, monitor);
    command.addToReport(Arrays.asList(plans), results, provenance, monitor);
    sinks.forEach(
        (kind, sink) -> {
          sink.describe(provenance::addTo);
          if (kind == Output.RESIDUAL) {
            sink.show(-ResultDescriptions.RESIDUAL_RANGE, ResultDescriptions.RESIDUAL_RANGE);
          } else if (kind != Output.ESTIMATE) {
            sink.showFromZero();
          }
        });
    if (steps) {
      delivery.image("steps", history.estimates(command.title("steps"), provenance));
    }
    if (stepsums) {
      delivery.image("stepsums", history.weightSums(command.title("stepsums"), provenance));
    }
  }

  /** The targets of each channel. A sink holds only one channel open, unless they are joint. */
  private IntFunction<Map<Output, RandomAccessibleInterval<FloatType>>> targetsIn(
      Map<Output, ValueSink> sinks) {
    Map<Output, IntFunction<RandomAccessibleInterval<FloatType>>> images =
        new EnumMap<>(Output.class);
    sinks.forEach(
        (kind, sink) -> images.put(kind, command.isJoint() ? sink.channels()::get : sink::channel));
    return channel -> {
      Map<Output, RandomAccessibleInterval<FloatType>> targets = new EnumMap<>(Output.class);
      images.forEach((kind, image) -> targets.put(kind, image.apply(channel)));
      return targets;
    };
  }
}
