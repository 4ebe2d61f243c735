package psdenoise.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Provenance;
import psdenoise.io.Channel;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.zarr.ZarrArray;
import psdenoise.method.RunPlan;
import psdenoise.run.Outcome;

/** Takes one image through a run in blocks: plan, survey, denoise, and make the pyramids. */
final class ImageRun {
  /** The shares of the time that have passed after the survey, and after denoising. */
  private static final double SURVEYED = 0.02;

  private static final double DENOISED = 0.98;

  private final StoreRun run;
  private final int series;
  private final ImageReader reader;
  private final Denoise command;
  private final Monitor monitor;
  private final Map<String, Output> outputs;

  /** The pyramid of each result, by the key of its store. */
  private final Map<String, List<ZarrArray>> levels = new LinkedHashMap<>();

  ImageRun(StoreRun run, int series, ImageReader reader, Denoise command, Monitor monitor) {
    this.run = run;
    this.series = series;
    this.reader = reader;
    this.command = command;
    this.monitor = monitor;
    outputs = command.outputs();
  }

  void perform() {
    ImageDescription image = reader.description();
    command.beginInBlocks(monitor);
    run.requireDisk(command, monitor);
    List<BlockPlan> plans = plans();
    BlockSize sizes =
        new BlockSize(image.shape(), plans, outputs.size() * image.valueChannels() / plans.size());
    long[] block = chooseBlock(sizes);
    Work work =
        new Work(
            run.request.input(),
            series,
            image.valueChannels(),
            plans,
            new BlockGrid(image.shape(), block, plans.size()));
    for (String key : outputs.keySet()) {
      ImageDescription result = command.description(outputs.get(key));
      levels.put(key, run.store(key).begin(series, result, sizes.shard(block), sizes.chunk(block)));
    }
    List<Integer> blocks = work.grid().numbers();
    String cutting =
        blocks.size() + " of " + BlockSize.text(block) + ", with margins of " + sizes.margins();
    monitor.note(
        String.format(
            "Blocks: %s, which make the work %s times the image's.",
            cutting, Numbers.rounded(sizes.overhead(block), 3)));
    BlockSurvey survey =
        run.cluster.run(new SurveyTask(work), blocks, between(0, SURVEYED)).orElseThrow();
    run.begin(
        series,
        new Identity(
            options(),
            Arrays.toString(image.shape()) + " " + survey.checksum,
            LongStream.of(block).boxed().toList()));
    BlockReport report = denoise(work, survey);
    outputs.keySet().forEach(key -> makePyramid(key, block));
    monitor.progress(1);
    describe(plans, report, cutting, survey.checksum);
  }

  private List<BlockPlan> plans() {
    List<Plan> channels =
        IntStream.range(0, reader.description().valueChannels())
            .mapToObj(
                channel -> command.smoother(channel).plan(ImageValues.channel(reader, channel)))
            .toList();
    Set<Output> kinds = Set.copyOf(outputs.values());
    return (command.isJoint() ? Stream.of(channels) : channels.stream().map(List::of))
        .map(group -> new BlockPlan(group, kinds))
        .toList();
  }

  /** The block size. A resumed run keeps its earlier one, even with other memory. */
  private long[] chooseBlock(BlockSize sizes) {
    long memory = run.cluster.resources().bytes();
    Optional<Identity> earlier = run.earlier(series);
    long[] shape = reader.description().shape();
    if (earlier.isEmpty()) {
      return sizes.choose(run.request.block(), memory);
    }
    long[] block = earlier.get().block().stream().mapToLong(Long::longValue).toArray();
    if (!earlier.get().options().equals(options())
        || IntStream.range(0, run.request.block().size())
            .anyMatch(
                axis -> Math.min(run.request.block().get(axis), shape[axis]) != block[axis])) {
      throw run.cannotResume("other options");
    }
    sizes.requireRoom(block, memory);
    return block;
  }

  private BlockReport denoise(Work work, BlockSurvey survey) {
    Ledger ledger = run.ledger(series, "blocks");
    List<Integer> all = work.grid().numbers();
    Map<Output, ZarrArray> targets = new EnumMap<>(Output.class);
    outputs.forEach((key, output) -> targets.put(output, levels.get(key).get(0)));
    int threads = command.givenThreads().orElse(run.cluster.resources().threads());
    DenoiseTask task = new DenoiseTask(work, survey, targets, threads, ledger);
    List<Integer> undone = task.undone(all, run.cluster);
    int marked = ledger.marked(all).size();
    int done = all.size() - undone.size();
    if (marked > 0) {
      String lost =
          marked == done
              ? ""
              : " " + (marked - done) + " more had lost or changed files, and are made again.";
      monitor.note("Resuming: " + done + " of the " + all.size() + " blocks are done." + lost);
    }
    run.cluster.run(task, undone, between(SURVEYED, DENOISED));
    BlockReport report = new BlockReport();
    for (int block : all) {
      Optional<String> text = ledger.report(block);
      if (text.isEmpty()) {
        throw new BadInputException(
            String.format(
                "Block %s is not in %s; all machines must share that file system.",
                block, ledger.workshop()));
      }
      report.add(text.get());
    }
    return report;
  }

  private void makePyramid(String key, long[] block) {
    List<ZarrArray> arrays = levels.get(key);
    for (int level = 1; level < arrays.size(); level++) {
      BlockGrid grid =
          new BlockGrid(arrays.get(level).shape(), block, reader.description().valueChannels());
      Ledger ledger = run.ledger(series, key + "-level-" + level);
      HalveTask task = new HalveTask(arrays.get(level - 1), arrays.get(level), grid, ledger);
      run.cluster.run(task, task.undone(grid.numbers(), run.cluster), fraction -> {});
    }
  }

  private void describe(List<BlockPlan> plans, BlockReport report, String cutting, long checksum) {
    List<RunPlan> choices = plans.stream().flatMap(plan -> plan.choices().stream()).toList();
    List<Outcome> channels =
        IntStream.range(0, choices.size())
            .mapToObj(channel -> new Outcome(choices.get(channel), report.tallies(channel)))
            .toList();
    List<Plan> used = plans.stream().flatMap(plan -> plan.channels().stream()).toList();
    Provenance provenance = command.provenance(channels, monitor);
    command.addToReport(used, channels, provenance, monitor);
    for (String key : outputs.keySet()) {
      Output output = outputs.get(key);
      ImageDescription image =
          provenance
              .addTo(command.description(output))
              .withMoreInfo("PS Denoise blocks: " + cutting + "\n")
              .withMoreInfo(run.request.fingerprint(key, reader.description(), checksum));
      List<Channel> shown = new ArrayList<>(image.channels());
      for (int channel = 0; channel < shown.size() && output != Output.ESTIMATE; channel++) {
        boolean residual = output == Output.RESIDUAL;
        double top = residual ? ResultDescriptions.RESIDUAL_RANGE : report.top(channel, output);
        shown.set(channel, shown.get(channel).withDisplayRange(residual ? -top : 0, top));
      }
      run.store(key).finish(series, image.withChannels(shown));
    }
  }

  /** All that decides the blocks' values, beside the pixels. */
  private String options() {
    return command.decisiveOptions() + " " + command.geometry();
  }

  private DoubleConsumer between(double from, double to) {
    return fraction -> monitor.progress(from + (to - from) * fraction);
  }
}
