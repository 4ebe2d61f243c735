package psdenoise.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.PropagationSeparation;
import psdenoise.commands.support.Monitor;
import psdenoise.io.ValueSink;
import psdenoise.run.Facades;
import psdenoise.run.Outcome;

/** Denoises the channels of a command's image into its sinks, one by one or together. */
final class ChannelRuns {
  /** Attaches the observers of a channel's steps or weights to its smoother. */
  interface Watching {
    PropagationSeparation addTo(PropagationSeparation smoother, int channel);
  }

  private final Denoise command;
  private final Map<Output, ValueSink> sinks;
  private final Watching watching;
  private final Monitor monitor;

  ChannelRuns(Denoise command, Map<Output, ValueSink> sinks, Watching watching, Monitor monitor) {
    this.command = command;
    this.sinks = sinks;
    this.watching = watching;
    this.monitor = monitor;
  }

  /**
   * The channel whose weights are kept goes {@code first}, as it needs the most memory and may be
   * refused.
   */
  List<Outcome> separately(int first) {
    int count = command.source().description().valueChannels();
    Outcome[] results = new Outcome[count];
    for (int done = 0; done < count; done++) {
      int channel = (first + done) % count;
      Map<Output, RandomAccessibleInterval<FloatType>> targets = new EnumMap<>(Output.class);
      sinks.forEach((kind, sink) -> targets.put(kind, sink.channel(channel)));
      results[channel] =
          Facades.coreOf(
              watching
                  .addTo(command.smoother(monitor, done, count), channel)
                  .denoiseInto(command.source().channel(channel), targets));
    }
    return Arrays.asList(results);
  }

  List<Outcome> jointly() {
    List<RandomAccessibleInterval<FloatType>> channels = new ArrayList<>();
    List<Plan> plans = new ArrayList<>();
    List<Map<Output, RandomAccessibleInterval<FloatType>>> targets = new ArrayList<>();
    for (int channel = 0; channel < command.source().description().valueChannels(); channel++) {
      channels.add(command.source().channel(channel));
      plans.add(
          watching.addTo(command.smoother(monitor, 0, 1), channel).plan(channels.get(channel)));
      targets.add(new EnumMap<>(Output.class));
    }
    sinks.forEach(
        (kind, sink) -> {
          Iterator<RandomAccessibleInterval<FloatType>> images = sink.channels().iterator();
          targets.forEach(ofChannel -> ofChannel.put(kind, images.next()));
        });
    return Plan.applyJointly(plans, channels, targets).stream()
        .map(Facades::coreOf)
        .collect(Collectors.toList());
  }
}
