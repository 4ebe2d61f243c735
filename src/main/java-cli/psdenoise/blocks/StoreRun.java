package psdenoise.blocks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import net.imglib2.util.Intervals;
import psdenoise.Output;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.zarr.CarriedFiles;
import psdenoise.io.zarr.ResultStore;

/**
 * Denoises the images of one input into stores, and takes up where an earlier run of the same was
 * stopped.
 */
public final class StoreRun {
  /**
   * The best compression ratio to expect. A run is refused only if the disk is too small even for
   * that.
   */
  private static final double BEST_COMPRESSION = 20;

  /**
   * What the run needs from the command line: its input, its options, and the rule for earlier
   * files.
   */
  public interface Request {
    Input input();

    /** The sides of a block that the user has given, from x on. */
    List<Integer> block();

    Denoise command(ImageReader image, Monitor monitor);

    /** The line of info that ties the result with this key to its input and options. */
    String fingerprint(String key, ImageDescription input, long pixelChecksum);

    /** Whether to begin again, even if there is an unfinished run. */
    boolean afresh();

    /** Takes away whatever lies where a store is to be. */
    void clear(Path store);
  }

  final Request request;
  final Cluster cluster;
  private final ImageSet images;
  private final List<Integer> series;
  private final Map<String, ResultStore> stores = new LinkedHashMap<>();

  private final Ownership ownership;

  public StoreRun(
      Request request,
      Cluster cluster,
      ImageSet images,
      List<Integer> series,
      Map<String, Path> targets,
      String creator) {
    this.request = request;
    this.cluster = cluster;
    this.images = images;
    this.series = series;
    targets.forEach(
        (key, target) -> stores.put(key, new ResultStore(target, images, series, creator)));
    ownership = new Ownership(stores, series, request);
  }

  /** {@code monitors} gives one for each series, by its place among them. */
  public void perform(IntFunction<Monitor> monitors) {
    try {
      fillStores(monitors);
    } catch (RuntimeException failure) {
      throw ownership.explain(failure);
    }
    ownership.release();
  }

  private void fillStores(IntFunction<Monitor> monitors) {
    Map<ResultStore, CarriedFiles> carried = new LinkedHashMap<>();
    stores.values().forEach(store -> carried.put(store, store.carried()));
    for (int place = 0; place < series.size(); place++) {
      Monitor monitor = monitors.apply(place);
      try (ImageReader reader = images.open(series.get(place))) {
        new ImageRun(this, series.get(place), reader, request.command(reader, monitor), monitor)
            .perform();
      }
    }
    carried.forEach(
        (store, files) -> {
          cluster.run(new CopyTask(files), files.batches(), fraction -> {});
          store.finish(files);
        });
  }

  ResultStore store(String key) {
    return stores.get(key);
  }

  Ledger ledger(int ofSeries, String task) {
    String workshop = ownership.ledgers().orElseThrow().folder().toString();
    return new Ledger(workshop, "series-" + ofSeries + "/" + task);
  }

  Optional<Identity> earlier(int ofSeries) {
    Optional<String> text =
        ownership.ledgers().flatMap(begun -> ledger(ofSeries, "identity").report(0));
    return text.map(Identity::parse)
        .map(found -> found.orElseThrow(() -> cannotResume("another version of PS Denoise")));
  }

  /**
   * Creates or resumes the stores. Nothing is written or replaced until the input is known to be
   * sound.
   */
  void begin(int ofSeries, Identity identity) {
    requireSame(ofSeries, identity);
    ownership.take();
    // A run that was still at work may have recorded its own just now.
    requireSame(ofSeries, identity);
    ledger(ofSeries, "identity").markDone(0, 0, identity.text());
  }

  private void requireSame(int ofSeries, Identity identity) {
    Identity earlier = earlier(ofSeries).orElse(identity);
    if (!earlier.equals(identity)) {
      throw cannotResume(
          earlier.input().equals(identity.input()) ? "other options" : "another input");
    }
  }

  BadInputException cannotResume(String difference) {
    return Ownership.cannotResume(store(Delivery.MAIN), difference);
  }

  /**
   * Refuses a run that the disk cannot hold. A resumed run is not checked, as its size so far is
   * unknown.
   */
  void requireDisk(Denoise command, Monitor monitor) {
    boolean begun = ownership.ledgers().isPresent();
    double needed = 0;
    for (Output output : command.outputs().values()) {
      ImageDescription image = command.description(output);
      double samples = (double) Intervals.numElements(image.shape()) * image.valueChannels();
      needed += samples * image.type().sampleBytes();
    }
    Path folder = store(Delivery.MAIN).root().getParent();
    long free = folder.toFile().getUsableSpace();
    String sizes =
        String.format(
            "The result has %s before compression, and %s has %s free",
            Numbers.bytes((long) needed), folder, Numbers.bytes(free));
    if (!begun && needed > BEST_COMPRESSION * (double) free) {
      throw new BadInputException(sizes + "; choose another folder.");
    }
    if (!begun && needed > free) {
      monitor.note(
          "Warning: "
              + sizes
              + "; if the disk fills, free some space and run the same command again.");
    }
  }
}
