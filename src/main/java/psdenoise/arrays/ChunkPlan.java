package psdenoise.arrays;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.check.BadInputException;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageValues;
import psdenoise.io.PixelType;
import psdenoise.io.ValueSink;
import psdenoise.method.Tallies;
import psdenoise.run.Facades;
import psdenoise.run.Outcome;

/** The plans of an array's channels, which denoise any chunk of it in any process. */
public final class ChunkPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Plan[] plans;
  private final LinkedHashMap<String, Output> outputs;
  private final PixelType estimateType;
  private final boolean joint;
  private final int threads;
  private final String info;

  ChunkPlan(Denoise command, Monitor monitor) {
    command.beginInBlocks(monitor);
    if (!Option.valuesOf(command).get("report").isEmpty()) {
      throw new BadInputException("report needs a whole run; leave it out, or pass a NumPy array.");
    }
    plans = new Plan[command.source().description().valueChannels()];
    Arrays.setAll(
        plans,
        channel ->
            command
                .smoother(channel)
                .withCancellation(monitor::cancelled)
                .plan(command.source().channel(channel)));
    outputs = new LinkedHashMap<>(command.outputs());
    estimateType = command.description(Output.ESTIMATE).type();
    joint = command.isJoint();
    // The host runs chunks side by side.
    threads = command.givenThreads().orElse(1);
    List<Outcome> planned =
        Arrays.stream(plans)
            .map(plan -> new Outcome(Facades.coreOf(plan).choices, new Tallies()))
            .collect(Collectors.toList());
    info =
        command
            .provenance(planned, monitor)
            .addTo(command.description(Output.ESTIMATE))
            .info()
            .orElse("");
  }

  public static ChunkPlan fromBytes(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (ChunkPlan) in.readObject();
    }
  }

  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    }
    return bytes.toByteArray();
  }

  /** The lines that say how the result comes about. */
  public String info() {
    return info;
  }

  /** Whether a chunk must hold all channels. */
  public boolean isJoint() {
    return joint;
  }

  /** The widest margin of any channel, along x, y, z and t. */
  public int[] margin() {
    int[] widest = plans[0].margin();
    for (Plan plan : plans) {
      int[] own = plan.margin();
      Arrays.setAll(widest, axis -> Math.max(widest[axis], own[axis]));
    }
    return widest;
  }

  /**
   * Denoises a chunk of the whole {@code image} into targets of the chunk's size.
   *
   * @param corner along x, y, z, t and the channels
   * @param shape likewise
   */
  public void apply(
      ForeignArray image,
      long[] corner,
      int[] shape,
      Map<String, BiConsumer<long[], float[]>> targets,
      ArrayRun run) {
    ImageDescription chunk =
        new ForeignArray("", shape, new double[0], Float.SIZE, (box, values) -> {}).description();
    ArrayDelivery delivery = new ArrayDelivery(targets);
    Map<Output, List<RandomAccessibleInterval<FloatType>>> sinks = new EnumMap<>(Output.class);
    outputs.forEach(
        (key, kind) -> {
          ValueSink sink =
              delivery.stream(
                  key, key.equals(Delivery.MAIN) ? chunk.withType(estimateType) : chunk);
          sinks.put(kind, sink.channels());
        });
    int count = shape[ImageDescription.C];
    int together = joint ? count : 1;
    for (int first = 0; first < count; first += together) {
      List<Plan> group = new ArrayList<>();
      List<RandomAccessibleInterval<FloatType>> channels = new ArrayList<>();
      List<Map<Output, RandomAccessibleInterval<FloatType>>> into = new ArrayList<>();
      for (int place = first; place < first + together; place++) {
        int channel = (int) corner[ImageDescription.C] + place;
        group.add(withResources(plans[channel], run));
        channels.add(ImageValues.channel(image, channel));
        Map<Output, RandomAccessibleInterval<FloatType>> own = new EnumMap<>(Output.class);
        for (Output kind : sinks.keySet()) {
          own.put(
              kind,
              Views.translate(
                  sinks.get(kind).get(place), Arrays.copyOf(corner, ImageDescription.C)));
        }
        into.add(own);
      }
      Plan.applyJointly(group, channels, into)
          .forEach(result -> result.warnings().forEach(warning -> run.note("Warning: " + warning)));
    }
    delivery.finish();
  }

  private Plan withResources(Plan plan, Monitor monitor) {
    return Facades.withResources(
        plan,
        request -> {
          request.threads = OptionalInt.of(threads);
          request.cancelled = monitor::cancelled;
        });
  }
}
