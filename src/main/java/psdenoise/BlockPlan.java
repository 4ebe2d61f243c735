package psdenoise;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.engine.volume.VolumeSurveys;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;

/**
 * A run whose blocks are denoised independently, each with a margin, in any order and in any
 * process. All blocks are surveyed first. It holds no pixels. Internal, with all its members.
 */
public final class BlockPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<RunPlan> channels;
  private final Set<Output> outputs;

  BlockPlan(List<RunPlan> channels, Set<Output> outputs) {
    this.channels = new ArrayList<>(channels);
    this.outputs = EnumSet.copyOf(outputs);
  }

  /** Along each axis of the image; 0 for those along which volumes are apart. */
  public int[] margin() {
    int[] inEngine = engineMargin();
    return IntStream.range(0, mapping().interval().numDimensions())
        .map(
            axis ->
                mapping().engineAxis(axis).isPresent()
                    ? inEngine[mapping().engineAxis(axis).getAsInt()]
                    : 0)
        .toArray();
  }

  /** The axis along which frames draw on each other, if there is one. */
  public OptionalInt seriesAxis() {
    return mapping().seriesAxis();
  }

  /** The working memory for each sample of a volume's block, margin included. */
  public long bytesPerSample() {
    return (long) Float.BYTES
        * RunPlan.pipeline(channels, Output.fieldsOf(outputs)).arraysInMemory();
  }

  /** The least working memory with which a block is denoised without scratch files. */
  public long bytesFor(Interval block) {
    return bytesPerSample() * mapping().grid(mapping().withMargin(block, engineMargin())).count();
  }

  /** Reads a block once, and refuses a value that the family cannot produce. */
  public BlockSurvey survey(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> images, Interval block) {
    BlockSurvey survey = new BlockSurvey();
    AxisMapping mapping = mapping();
    boolean cuts = mapping.grid(block).count() < mapping.grid().count();
    try (Workers workers = new Workers(1, () -> false)) {
      for (int channel = 0; channel < channels.size(); channel++) {
        PixelSource source =
            channels
                .get(channel)
                .takingPart(new PixelSource(images.get(channel), Optional.empty(), mapping));
        for (long index = 0; index < mapping.volumeCount(block); index++) {
          Interval part = mapping.volume(block, index);
          ValueStatistics statistics = ValueStatistics.of(source, part, workers);
          statistics.requireInDomain(channels.get(channel).family());
          if (cuts) {
            survey.add(channel, mapping.volumeNumber(part), statistics);
          }
        }
      }
    }
    return survey;
  }

  /**
   * Denoises a block in memory, and returns what each channel's passes counted.
   *
   * @param survey that of all blocks
   * @param targets for each channel and output; they are also given the margin, and may ignore it
   * @param resources a smoother with the threads, the memory limit and the progress to use
   */
  public List<Tallies> denoise(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> images,
      BlockSurvey survey,
      Interval block,
      List<? extends Map<Output, ? extends RandomAccessibleInterval<FloatType>>> targets,
      PropagationSeparation resources) {
    Settings settings = resources.settings;
    List<ChannelRun> runs = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      PixelSource source = new PixelSource(images.get(channel), Optional.empty(), mapping());
      runs.add(
          new ChannelRun(
                  settings,
                  channels.get(channel),
                  source,
                  new VolumeSurveys(source),
                  targets.get(channel))
              .within(survey.of(channel)));
    }
    try (Workers workers = settings.newWorkers()) {
      new VolumeLoop(runs, mapping().withMargin(block, engineMargin()), block).run(workers);
    }
    return runs.stream().map(run -> run.tallies).collect(Collectors.toList());
  }

  /** How a channel came about, from the sums of its blocks' tallies. It has no images. */
  public Result result(int channel, Tallies tallies) {
    return new Result(Collections.emptyMap(), channels.get(channel), tallies, false);
  }

  private int[] engineMargin() {
    return channels.get(0).smoother().blockMargin();
  }

  private AxisMapping mapping() {
    return channels.get(0).mapping();
  }
}
