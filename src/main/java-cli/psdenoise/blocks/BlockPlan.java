package psdenoise.blocks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.Result;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.method.FieldName;
import psdenoise.method.RunPlan;
import psdenoise.run.ChannelPlan;
import psdenoise.run.Facades;

/**
 * The plans of the channels that one task denoises, one alone or several jointly, and its outputs.
 */
record BlockPlan(List<Plan> channels, Set<Output> outputs) implements Serializable {
  /** The margin within a volume, along each axis of the image. */
  int[] margin() {
    return IntStream.range(0, mapping().interval().numDimensions())
        .map(
            axis ->
                mapping().engineAxis(axis).isEmpty()
                    ? 0
                    : channels.stream().mapToInt(plan -> plan.margin()[axis]).max().orElseThrow())
        .toArray();
  }

  /** The working memory for each sample of a volume's block, margin included. */
  long bytesPerSample() {
    Set<FieldName> fields = outputs.stream().map(FieldName::ofOutput).collect(Collectors.toSet());
    return (long) Float.BYTES * RunPlan.pipeline(choices(), fields).arraysInMemory();
  }

  /** Reads a block once, and refuses a value that the family cannot produce. */
  BlockSurvey survey(List<RandomAccessibleInterval<FloatType>> images, Interval block) {
    BlockSurvey survey = new BlockSurvey();
    AxisMapping mapping = mapping();
    boolean cuts = mapping.grid(block).count() < mapping.grid().count();
    try (Workers workers = new Workers(1, () -> false)) {
      for (int channel = 0; channel < channels.size(); channel++) {
        ChannelPlan plan = Facades.coreOf(channels.get(channel));
        PixelSource source = plan.takingPart(images.get(channel));
        for (long index = 0; index < mapping.volumeCount(block); index++) {
          Interval part = mapping.volume(block, index);
          ValueStatistics statistics = ValueStatistics.of(source, part, workers);
          statistics.requireInDomain(plan.choices.family());
          if (cuts) {
            survey.add(channel, mapping.volumeNumber(part), statistics);
          }
        }
      }
    }
    return survey;
  }

  /**
   * Denoises the block that the targets cover, in memory. The {@code survey} is that of all blocks.
   */
  List<Result> denoise(
      List<RandomAccessibleInterval<FloatType>> images,
      List<Map<Output, RandomAccessibleInterval<FloatType>>> targets,
      BlockSurvey survey,
      Resources resources,
      DoubleConsumer progress) {
    Interval block = targets.get(0).get(Output.ESTIMATE);
    long needed =
        bytesPerSample() * mapping().grid(mapping().withMarginInVolumes(block, margin())).count();
    List<Plan> plans = new ArrayList<>();
    for (Plan plan : channels) {
      plans.add(
          Facades.withResources(
              plan,
              request -> {
                request.surveyed = survey.of(plans.size());
                request.threads = OptionalInt.of(resources.threads());
                // A task never uses scratch files, so one with less memory than planned has to try.
                request.memoryLimit = OptionalLong.of(Math.max(resources.bytes(), needed));
                request.progress = progress;
              }));
    }
    return Plan.applyJointly(plans, images, targets);
  }

  List<RunPlan> choices() {
    return channels.stream().map(plan -> Facades.coreOf(plan).choices).toList();
  }

  AxisMapping mapping() {
    return choices().get(0).mapping();
  }
}
