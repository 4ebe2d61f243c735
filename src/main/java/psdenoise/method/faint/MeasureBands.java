package psdenoise.method.faint;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.optics.BandFilter;

/** Applies the {@link BandFilter} to the data, and to what smoothing has removed from them. */
final class MeasureBands implements Stage {
  /** The bands of the data and of what was removed, both in units of their standard error. */
  static final FieldName DATA = new FieldName("band of the data");

  static final FieldName REMOVED = new FieldName("band of what was removed");

  /** The standard error of a band, in working units. */
  static final FieldName ERROR = new FieldName("standard error of the band");

  /** Least share of its surroundings that must exist for a missing sample to get bands. */
  private static final float LEAST_COVERAGE = 0.5f;

  private final BandFilter filter;
  private final AssumedNoise noise;
  private final float deviation;

  MeasureBands(BandFilter filter, AssumedNoise noise) {
    this.filter = filter;
    this.noise = noise;
    deviation = (float) filter.deviation(noise.correlation);
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        noise
            .usedBy(Pass.within(filter.reach(), this::measure))
            .reads(FieldName.VALUES, FieldName.PRESENCE, FieldName.ESTIMATE)
            .fills(DATA, REMOVED, ERROR)
            .scratch(2)
            .work(6 * Pass.LOOP_WORK));
  }

  private void measure(Workspace work) {
    Block block = work.block();
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] data = work.write(DATA);
    float[] removed = work.write(REMOVED);
    float[] error = work.write(ERROR);
    float[] background = block.scratch();
    float[] wideRemoved = block.scratch();
    float[] coverage = error;
    blur(work, filter.wide, background, wideRemoved, coverage);
    blur(work, filter.narrow, data, removed, coverage);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (presence[i] == 0 && coverage[i] < LEAST_COVERAGE) {
              data[i] = 0;
              removed[i] = 0;
              error[i] = 0;
              continue;
            }
            float band = data[i] - background[i];
            float level = background[i] + BandFilter.SHARE_IN_LEVEL * Math.max(0, band);
            error[i] = deviation * (float) Math.sqrt(local.variance(i, level) / coverage[i]);
            data[i] = band / error[i];
            removed[i] = (removed[i] - wideRemoved[i]) / error[i];
          }
        });
  }

  private static void blur(
      Workspace work, GaussianWindow window, float[] data, float[] removed, float[] coverage) {
    LocalMean mean = new LocalMean(work, window, coverage);
    mean.of(work.read(FieldName.VALUES), data);
    mean.ofRemoved(removed);
  }
}
