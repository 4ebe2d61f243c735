package psdenoise.blocks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import psdenoise.io.Folders;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.zarr.CarriedFiles;
import psdenoise.io.zarr.ResultStore;
import psdenoise.io.zarr.ZarrFormat;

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

  /** Whether the stores are those of this run, be it a new or a resumed one. */
  private boolean begun;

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
    boolean resumes = !request.afresh() && ZarrFormat.isUnfinished(store(Delivery.MAIN).root());
    Optional<String> earlier =
        resumes ? new Ledger(workshop(), "stores").report(0) : Optional.empty();
    begun = earlier.isPresent();
    if (begun
        && !(earlier.get().equals(layout())
            && stores.values().stream().allMatch(store -> Files.isDirectory(store.root())))) {
      throw cannotResume("other series or results");
    }
  }

  /** {@code monitors} gives one for each series, by its place among them. */
  public void perform(IntFunction<Monitor> monitors) {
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
    // The main result's workshop holds the ledgers, and so goes last.
    stores.values().stream()
        .filter(store -> store != store(Delivery.MAIN))
        .forEach(store -> Folders.delete(store.workshop()));
    Folders.delete(store(Delivery.MAIN).workshop());
  }

  ResultStore store(String key) {
    return stores.get(key);
  }

  Ledger ledger(int ofSeries, String task) {
    return new Ledger(workshop(), "series-" + ofSeries + "/" + task);
  }

  Optional<Identity> earlier(int ofSeries) {
    Optional<String> text = begun ? ledger(ofSeries, "identity").report(0) : Optional.empty();
    return text.map(Identity::parse)
        .map(found -> found.orElseThrow(() -> cannotResume("another version of PS Denoise")));
  }

  /**
   * Creates or resumes the stores. Nothing is written or replaced until the input is known to be
   * sound.
   */
  void begin(int ofSeries, Identity identity) {
    if (earlier(ofSeries).filter(earlier -> !earlier.equals(identity)).isPresent()) {
      throw cannotResume("another input");
    }
    if (!begun) {
      for (ResultStore store : stores.values()) {
        request.clear(store.root());
        Folders.create(store.workshop());
      }
      new Ledger(workshop(), "stores").markDone(0, layout());
      begun = true;
    }
    stores.values().forEach(store -> Folders.create(store.workshop()));
    ledger(ofSeries, "identity").markDone(0, identity.text());
  }

  BadInputException cannotResume(String difference) {
    return new BadInputException(
        String.format(
            "%s is an unfinished run with %s; resume it with the command that began it, or add"
                + " --overwrite to begin again.",
            store(Delivery.MAIN).root(), difference));
  }

  /**
   * Refuses a run that the disk cannot hold. A resumed run is not checked, as its size so far is
   * unknown.
   */
  void requireDisk(Denoise command, Monitor monitor) {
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

  private String layout() {
    Path main = store(Delivery.MAIN).root();
    List<String> places = new ArrayList<>();
    stores.forEach((key, store) -> places.add(key + "=" + main.relativize(store.root())));
    return series + " " + places;
  }

  private String workshop() {
    return store(Delivery.MAIN).workshop().toString();
  }
}
