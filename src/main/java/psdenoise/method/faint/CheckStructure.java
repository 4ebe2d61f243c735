package psdenoise.method.faint;

import java.util.Arrays;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.RemovedInSigmas;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.method.Workspace;
import psdenoise.optics.BandFilter;
import psdenoise.optics.PointSpread;

/** Counts the significant spots and lines in what was removed. */
public final class CheckStructure implements Stage {
  private static final FieldName BAND = new FieldName("band of what was removed in the end");
  private static final String FOUND = "removed spots and lines";

  /** Least scores of a feature, in standard errors; noise gives one in about 30,000 samples. */
  private static final FeatureSearch.Thresholds LEAST =
      new FeatureSearch.Thresholds(4, 4.3f, 0, 4.3f);

  /**
   * Excess over the threshold from which a feature counts as one, and the weight of one with less.
   */
  private static final float MORE_IF_CERTAIN = 1;

  private static final double SHARE_IF_DOUBTFUL = 0.1;

  /** Length, in samples, of a piece of line that counts as much as one spot. */
  private static final double LINE_SAMPLES = 6;

  /** Features needed for a warning: this many, plus one for each {@link #SAMPLES_PER_FEATURE}. */
  private static final double LEAST_FOUND = 2;

  private static final double SAMPLES_PER_FEATURE = 100_000;

  /** Size of a volume above which only a fifth is searched for lines, which are slow to find. */
  private static final int LARGE = 1 << 20;

  private static final int PARTS_IF_LARGE = 5;

  /** Cap on each removed value, in σ, so that one sample alone cannot make a spot. */
  private static final float MOST_DEVIATION = 4;

  private final Grid grid;
  private final FeatureSearch search;
  private final float deviation;
  private final int partsForLines;

  /** {@code plane} holds the most finely sampled axes. */
  public CheckStructure(Grid grid, PointSpread point, int[] plane, Correlation noise) {
    this.grid = grid;
    partsForLines = grid.count() > LARGE ? PARTS_IF_LARGE : 1;
    // A width that is too great would hide from the check the very spots that it loses.
    search = new FeatureSearch(point.atMost(PointSpread.USUAL_WIDTH), plane, noise);
    deviation = (float) search.filter.deviation(noise);
  }

  /** Whether a run has removed more features than chance explains in its number of samples. */
  public static boolean fails(Tallies tallies, double samples) {
    return tallies.get(FOUND) >= LEAST_FOUND + samples / SAMPLES_PER_FEATURE;
  }

  @Override
  public List<Pass> passes() {
    return Arrays.asList(
        Pass.within(search.filter.reach(), this::filter)
            .reads(RemovedInSigmas.FIELD, FieldName.ESTIMATE)
            .fills(BAND)
            .scratch(1)
            .work(3 * Pass.LOOP_WORK),
        Pass.within(grid.perAxis(search::reach), this::count).reads(BAND).work(5 * Pass.LOOP_WORK));
  }

  private void filter(Workspace work) {
    Block block = work.block();
    FloatLaw law = work.units().law().inFloats();
    float[] removed = work.read(RemovedInSigmas.FIELD);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] band = work.write(BAND);
    float[] wide = block.scratch();
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            band[i] = Math.max(-MOST_DEVIATION, Math.min(MOST_DEVIATION, removed[i]));
          }
        });
    search.filter.wide.apply(block.grid(), block.workers(), band, wide);
    search.filter.narrow.apply(block.grid(), block.workers(), band);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float excess = (band[i] - wide[i]) * law.deviation(estimate[i]);
            float level = estimate[i] + BandFilter.SHARE_IN_LEVEL * Math.max(0, excess);
            band[i] = excess / (deviation * law.deviation(level));
          }
        });
  }

  private void count(Workspace work) {
    float[] band = work.read(BAND);
    double found =
        search.in(work.block(), band, band, LEAST, partsForLines).stream()
            .filter(feature -> work.block().isKept(feature.index))
            .mapToDouble(this::evidence)
            .sum();
    work.tallies().add(FOUND, found);
  }

  private double evidence(Feature feature) {
    float excess =
        Feature.size(feature.inData)
            - (feature.isSpot() ? LEAST.spot : LEAST.line)
            - (grid.dimensions() > 2 ? FeatureSearch.MORE_IN_VOLUME : 0);
    return (excess > MORE_IF_CERTAIN ? 1 : excess > 0 ? SHARE_IF_DOUBTFUL : 0)
        / (feature.isSpot() ? 1 : LINE_SAMPLES / partsForLines);
  }
}
