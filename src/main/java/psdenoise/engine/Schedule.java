package psdenoise.engine;

import java.util.function.DoubleConsumer;

/** The steps of a run on one grid, and the share of the work that each takes. */
public final class Schedule {
  private final Grid grid;
  private final double[] bandwidths;
  private final double[] workBefore;

  public Schedule(Grid grid, double[] bandwidths) {
    this.grid = grid;
    this.bandwidths = bandwidths.clone();
    workBefore = new double[bandwidths.length + 1];
    for (int k = 0; k < bandwidths.length; k++) {
      workBefore[k + 1] =
          workBefore[k] + Math.min(grid.size(), Bandwidths.varianceReduction(bandwidths[k], grid));
    }
  }

  public int steps() {
    return bandwidths.length;
  }

  public double bandwidth(int step) {
    return bandwidths[step];
  }

  public double[] bandwidths() {
    return bandwidths.clone();
  }

  public Stencil stencil(int step) {
    return new Stencil(bandwidths[step], grid);
  }

  /** Maps the progress within a step to that of the run. */
  DoubleConsumer during(int step, DoubleConsumer progress) {
    double work = workBefore[step + 1] - workBefore[step];
    return done -> progress.accept((workBefore[step] + done * work) / workBefore[steps()]);
  }
}
