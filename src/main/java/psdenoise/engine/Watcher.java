package psdenoise.engine;

/** Follows a smoother. It is called on the thread that started the run. */
public interface Watcher {
  /** The finished fraction of this volume. */
  void progress(double fraction);

  /** {@code fit} is overwritten by the next step. */
  void stepDone(int step, Fit fit);
}
