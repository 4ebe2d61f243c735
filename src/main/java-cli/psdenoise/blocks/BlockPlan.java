package psdenoise.blocks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.method.FieldName;
import psdenoise.method.RunPlan;
import psdenoise.run.Facades;

/**
 * The plans of the channels that one task denoises, one alone or several jointly, and its outputs.
 */
record BlockPlan(List<Plan> channels, Set<Output> outputs) implements Serializable {
  /** The margin within a volume, along each axis of the image. */
  int[] margin() {
    int[] margin = new int[mapping().interval().numDimensions()];
    for (Plan plan : channels) {
      int[] own = plan.margin();
      Arrays.setAll(margin, axis -> Math.max(margin[axis], own[axis]));
    }
    mapping().seriesAxis().ifPresent(axis -> margin[axis] = 0);
    return margin;
  }

  /** The working memory for each sample of a volume's block, margin included. */
  long bytesPerSample() {
    Set<FieldName> fields = outputs.stream().map(FieldName::ofOutput).collect(Collectors.toSet());
    return (long) Float.BYTES * RunPlan.pipeline(choices(), fields).arraysInMemory();
  }

  /** The working memory for a block, margin included. */
  long bytesFor(Interval block) {
    return bytesPerSample()
        * mapping().grid(mapping().withMarginInVolumes(block, margin())).count();
  }

  List<RunPlan> choices() {
    return channels.stream().map(plan -> Facades.coreOf(plan).choices).toList();
  }

  AxisMapping mapping() {
    return choices().get(0).mapping();
  }
}
