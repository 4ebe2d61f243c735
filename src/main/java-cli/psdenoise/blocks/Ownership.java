package psdenoise.blocks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.io.zarr.ResultStore;
import psdenoise.io.zarr.Workshop;

/**
 * A run's hold on its stores, which only one run has at a time. Each store records an order: a
 * number that all stores of one beginning share, and on a second line its series and fellow stores.
 */
final class Ownership {
  private final Map<String, ResultStore> stores;
  private final List<Integer> series;
  private final StoreRun.Request request;
  private final ResultStore main;

  /** The workshop of the unfinished run that this one resumes. */
  private final Optional<Workshop> resumed;

  private final String number;
  private boolean taken;

  Ownership(Map<String, ResultStore> stores, List<Integer> series, StoreRun.Request request) {
    this.stores = stores;
    this.series = series;
    this.request = request;
    main = stores.get(Delivery.MAIN);
    resumed = unfinished(main);
    stores.values().forEach(this::unfinished);
    number =
        resumed
            .flatMap(earlier -> earlier.order().lines().findFirst())
            .orElseGet(() -> UUID.randomUUID().toString());
  }

  /** The workshop that holds the ledgers so far, or none before a new run has begun. */
  Optional<Workshop> ledgers() {
    return taken ? Optional.of(main.workshop()) : resumed;
  }

  /** Takes over the stores of the resumed run, and replaces any others by empty ones. */
  void take() {
    if (taken) {
      return;
    }
    for (ResultStore store : stores.values()) {
      String order = number + "\n" + layout(store);
      Optional<Workshop> earlier = unfinished(store).filter(found -> found.order().equals(order));
      if (store == main && !unfinished(main).equals(resumed)) {
        throw lost(store);
      }
      if (earlier.isEmpty()) {
        request.clear(store.root());
      }
      Workshop own = store.workshop();
      if (!earlier.map(own::takeOver).orElseGet(() -> own.create(order))) {
        throw lost(store);
      }
    }
    taken = true;
  }

  /** Finishes the stores. The main one holds the ledgers, and so goes last. */
  void release() {
    List<ResultStore> inOrder = new ArrayList<>(stores.values());
    inOrder.remove(main);
    inOrder.add(main);
    for (ResultStore store : inOrder) {
      if (!store.workshop().close()) {
        throw lost(store);
      }
    }
  }

  /** The true cause of a failure: any error may follow once another run has taken a store. */
  RuntimeException explain(RuntimeException failure) {
    return stores.values().stream()
        .filter(store -> taken && !store.workshop().exists())
        .findFirst()
        .map(Ownership::lost)
        .orElse(failure);
  }

  static BadInputException cannotResume(ResultStore store, String difference) {
    return new BadInputException(
        String.format(
            "%s is an unfinished run with %s, which may still be at work; resume it with the"
                + " command that began it, or add --overwrite to begin again.",
            store.root(), difference));
  }

  /** The workshop of an unfinished store that is not to be overwritten. It must fit this run. */
  private Optional<Workshop> unfinished(ResultStore store) {
    Optional<Workshop> found = request.afresh() ? Optional.empty() : Workshop.in(store.root());
    String order = found.map(Workshop::order).orElse("");
    if (found.filter(Workshop::exists).isPresent() && !order.endsWith("\n" + layout(store))) {
      throw cannotResume(
          store, order.isEmpty() ? "another version of PS Denoise" : "other series or results");
    }
    return found;
  }

  private String layout(ResultStore from) {
    List<String> places = new ArrayList<>();
    Path root = from.root();
    stores.forEach((key, store) -> places.add(key + "=" + root.relativize(store.root())));
    return series + " " + places;
  }

  private static RuntimeException lost(ResultStore store) {
    String message =
        "Another run has taken over "
            + store.root()
            + ", or it was removed, so this run stops; give each run a store of its own.";
    return new UncheckedIOException(message, new IOException(message));
  }
}
