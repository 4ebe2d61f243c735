package psdenoise.method;

import java.util.function.DoubleConsumer;

/** Turns the progress of the parts of a run into that of the whole. */
public final class Pace {
  private final double[] workBefore;
  private final Watcher watcher;
  private double shown;

  public Pace(double[] work, Watcher watcher) {
    this.watcher = watcher;
    workBefore = new double[work.length + 1];
    for (int part = 0; part < work.length; part++) {
      workBefore[part + 1] = workBefore[part] + work[part];
    }
  }

  /** A part may consist of several passes that each count from 0; progress never falls back. */
  public DoubleConsumer during(int part) {
    return done -> {
      double work = workBefore[part] + done * (workBefore[part + 1] - workBefore[part]);
      shown = Math.max(shown, work / workBefore[workBefore.length - 1]);
      watcher.progress(shown);
    };
  }
}
