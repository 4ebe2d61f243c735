package psdenoise.method.faint;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.volume.Presence;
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
    Presence presence = work.presence();
    float[] data = work.write(DATA);
    float[] removed = work.write(REMOVED);
    float[] error = work.write(ERROR);
    float[] background = block.scratch();
    float[] wideRemoved = block.scratch();
    float[] coverage = error;
    blur(work, filter.wide, background, wideRemoved, coverage);
    blur(work, filter.narrow, data, removed, coverage);
    Row.forEach(
        block,
        row -> {
          int length = row.length();
          float[] levels = row.copy(background);
          float[] bands = row.copy(data);
          RowLoops.addScaled(bands, -1, levels, length);
          raise(levels, bands, length);
          float[] covered = row.copy(coverage);
          float[] errors = local.variances(row, levels);
          RowLoops.divide(errors, covered, length);
          RowLoops.takeRoots(errors, length);
          RowLoops.setScaled(errors, deviation, errors, length);
          float[] ofRemoved = row.copy(removed);
          RowLoops.addScaled(ofRemoved, -1, row.copy(wideRemoved), length);
          RowLoops.divide(bands, errors, length);
          RowLoops.divide(ofRemoved, errors, length);
          if (!presence.complete) {
            clearGaps(row.copy(presence.flags), covered, length, bands, ofRemoved, errors);
          }
          row.store(bands, data);
          row.store(ofRemoved, removed);
          row.store(errors, error);
        });
  }

  /** Raises the background to the level at which the variance is taken. */
  private static void raise(float[] levels, float[] bands, int length) {
    for (int x = 0; x < length; x++) {
      levels[x] += BandFilter.SHARE_IN_LEVEL * RowLoops.positivePart(bands[x]);
    }
  }

  private static void clearGaps(float[] presence, float[] coverage, int length, float[]... rows) {
    for (int x = 0; x < length; x++) {
      if (presence[x] == 0 && coverage[x] < LEAST_COVERAGE) {
        for (float[] row : rows) {
          row[x] = 0;
        }
      }
    }
  }

  private static void blur(
      Workspace work, GaussianWindow window, float[] data, float[] removed, float[] coverage) {
    LocalMean mean = new LocalMean(work, window, coverage);
    mean.of(work.read(FieldName.VALUES), data);
    mean.ofRemoved(removed);
  }
}
