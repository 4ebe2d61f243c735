package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import psdenoise.engine.block.Grid;
import psdenoise.method.Recipe;
import psdenoise.method.Redrawing;
import psdenoise.method.Stage;
import psdenoise.method.StandardError;
import psdenoise.method.faint.KeepProportions;
import psdenoise.method.joint.JointFilter;
import psdenoise.method.series.SeriesStages;

/** The automatic method for one channel, or for several that share a last Wiener pass. */
final class AutoRecipe implements Recipe {
  /** Reruns for the standard error. With {@link PoolErrors} they are as precise as 16 without. */
  private static final int RUNS = 10;

  private final Grid grid;
  private final List<ChannelStages> channels;

  AutoRecipe(Grid grid, List<ChannelStages> channels) {
    this.grid = grid;
    this.channels = channels;
  }

  @Override
  public List<Stage> stages() {
    return stages(OptionalInt.empty());
  }

  /** A parametric bootstrap: all samples are redrawn, with the estimate as the truth. */
  @Override
  public Stage standardError() {
    List<Stage> stages = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      Optional<SeriesStages> series = channels.get(index).series;
      if (series.isPresent()) {
        stages.add(series.get().keepEstimate().inChannel(index));
      }
    }
    stages.add(
        new StandardError(
            RUNS,
            run -> Stage.inTurn(stages(OptionalInt.of(run))),
            channels.stream()
                .map(channel -> new Redrawing(channel.noise.correlation, channel.noise.uneven, 1))
                .collect(Collectors.toList()),
            channels.get(0).keptForReruns()));
    for (int index = 0; index < channels.size(); index++) {
      ChannelStages channel = channels.get(index);
      double passed = channel.faint.keepProportions.map(KeepProportions::passedNoise).orElse(0.0);
      stages.add(new PoolErrors(grid, channel.noise, passed).inChannel(index));
    }
    return Stage.inTurn(stages);
  }

  private List<Stage> stages(OptionalInt rerun) {
    List<Stage> stages = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      OptionalInt seed =
          rerun.isPresent() ? OptionalInt.of(rerun.getAsInt() * channels.size() + index) : rerun;
      stages.add(channels.get(index).smoothing(seed).inChannel(index));
    }
    if (channels.size() > 1) {
      stages.add(
          new JointFilter(
              grid,
              channels.stream().map(ChannelStages::forJointFilter).collect(Collectors.toList())));
    }
    for (int index = 0; index < channels.size(); index++) {
      stages.add(channels.get(index).finishing(!rerun.isPresent()).inChannel(index));
    }
    return stages;
  }
}
