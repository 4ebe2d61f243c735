package psdenoise.arrays;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.EstimateNoise;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.experiment.Experiment;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageSet;
import psdenoise.io.opener.ImageJFiles;

/** One call from another language. Any thread may ask for its progress, or cancel it. */
public final class ArrayRun implements Monitor {
  private final Map<String, String> options;
  private final Map<String, ForeignArray> named = new HashMap<>();
  private final List<ForeignArray> images = new ArrayList<>();
  private final Experiment experiment = new Experiment(this::open);
  private final List<String> notes = Collections.synchronizedList(new ArrayList<>());
  private volatile double fraction;
  private volatile boolean cancelled;

  /** {@code options} are text by key, as in a macro. */
  public ArrayRun(Map<String, String> options) {
    this.options = new LinkedHashMap<>(options);
  }

  /** The options of denoising. */
  public static List<Option> denoisingOptions() {
    return Option.of(Denoise.class);
  }

  /** Lets an array stand for the file of this name in an option. */
  public void name(String name, ForeignArray array) {
    named.put(name, array);
  }

  /** The keys of the images that denoising makes, the estimate first. */
  public List<String> outputs() {
    return new ArrayList<>(Option.create(Denoise.class, options).outputs().keySet());
  }

  /** Whether the estimate has the array's own type, by an option or by a profile. */
  public boolean keepsType() {
    return Option.valuesOf(Option.create(Denoise.class, options)).get("output").equals("same");
  }

  /**
   * Denoises a whole array, and returns the result's info.
   *
   * @param targets the transfer to each of the {@link #outputs}; see {@link ForeignArray}
   */
  public String denoise(ForeignArray image, Map<String, BiConsumer<long[], float[]>> targets) {
    Denoise command = command(Denoise.class, image);
    ArrayDelivery delivery = new ArrayDelivery(targets);
    command.prepare();
    command.perform(delivery, this);
    String info = delivery.finish();
    command.conclude(this);
    return info;
  }

  /** Makes all choices from a sample of an array, so that its chunks can be denoised apart. */
  public ChunkPlan plan(ForeignArray image) {
    return new ChunkPlan(command(Denoise.class, image), this);
  }

  /** Adds an array to those whose noise is to be estimated. */
  public void add(ForeignArray image) {
    images.add(image);
  }

  /** Estimates the noise of the added arrays, and returns each one's table as key=value lines. */
  public List<String> estimateNoise() {
    Action whole = Option.create(EstimateNoise.class, options).joining(experiment);
    whole.validateOptions();
    whole.prepare();
    ArrayDelivery delivery = new ArrayDelivery(Collections.emptyMap());
    for (ForeignArray image : images) {
      command(EstimateNoise.class, image).perform(delivery, this);
    }
    whole.conclude(this);
    return delivery.lines();
  }

  public List<String> notes() {
    return new ArrayList<>(notes);
  }

  public double fraction() {
    return fraction;
  }

  public void cancel() {
    cancelled = true;
  }

  @Override
  public void progress(double done) {
    fraction = done;
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  @Override
  public void note(String sentence) {
    notes.add(sentence);
  }

  private <A extends ImageAction> A command(Class<A> kind, ForeignArray image) {
    A command = Option.create(kind, options);
    command.joining(experiment);
    command.setSource(SourceImage.of(image));
    return command;
  }

  private ImageSet open(Path file) {
    return named.containsKey(file.toString())
        ? ImageSet.of(named.get(file.toString()), Collections.emptyList())
        : new ImageJFiles().open(file);
  }
}
