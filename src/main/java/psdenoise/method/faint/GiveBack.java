package psdenoise.method.faint;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.method.series.SeriesStages;
import psdenoise.noise.Findings;
import psdenoise.optics.PointSpread;

/**
 * Gives back the spots and filaments that are plain in the data, but that smoothing has flattened.
 *
 * <p>Smoothing lowers the error over thousands of samples, among which a spot hardly counts. Yet a
 * spot of three times the noise stands six standard errors high under a matched filter. Each such
 * feature gets the filter's own shape added, at the height that fits what was removed. That lets in
 * the noise of one number for each, and moves light without adding any.
 */
public final class GiveBack {
  /** Factor from a sample's share of a sharp spot to its share of the core: a quarter is enough. */
  private static final float CORE_WEIGHT = 4;

  private static final FieldName WEIGHTS = new FieldName("weights of the shapes to add");

  private final Grid grid;
  private final FeatureSearch search;
  private final Shares shares;
  private final boolean longTails;
  private final boolean sharp;

  /** A {@code stack} is a volume, or a mean over frames. */
  public GiveBack(
      Grid grid, boolean stack, PointSpread point, Findings findings, Correlation correlation) {
    this.grid = grid;
    search = new FeatureSearch(point, findings.planeAxes(), correlation);
    shares = new Shares(grid.dimensions(), stack);
    longTails = findings.hasLongTails();
    sharp = KeepSharpSpots.isNeeded(point, findings.planeAxes());
  }

  /** The margin along an axis within which the data matter to whether a feature is given back. */
  public int reach(int axis) {
    return search.reach(axis) + (int) Math.ceil(search.point.sigma(axis));
  }

  /** The stage that gives back spots and lines. {@code noise} is that of the smoothed values. */
  public Stage features(AssumedNoise noise) {
    Pass weigh = weighing(this::weighFeatures);
    Stage giveBack =
        Stage.of(sharp ? weigh.creates(KeepSharpSpots.CORES) : weigh, addingTo(FieldName.ESTIMATE));
    Stage keepCores = sharp ? new KeepSharpSpots(search.point, search.filter) : Stage.of();
    return Stage.inTurn(Arrays.asList(bands(noise), giveBack, keepCores));
  }

  /**
   * The stage that gives back the spots of one frame, which the mean over frames has diluted. That
   * mean gets them too, or the stage that keeps changes would add them once more.
   */
  public Stage briefSpots(AssumedNoise noise) {
    Pass weigh = weighing(this::weighBriefSpots).reads(SeriesStages.FRAMES);
    Stage giveBack = Stage.of(weigh, addingTo(FieldName.ESTIMATE, SeriesStages.MEAN));
    return Stage.inTurn(Arrays.asList(bands(noise), giveBack));
  }

  private Stage bands(AssumedNoise noise) {
    if (!longTails) {
      return new MeasureBands(search.filter, noise);
    }
    AssumedNoise scattered = new AssumedNoise(noise.correlation, noise.strength, true);
    return Stage.inTurn(
        Arrays.asList(
            new MeasureScatter(search.filter.narrow, noise),
            new MeasureBands(search.filter, scattered)
                .on(name -> name.equals(FieldName.NOISE_FACTOR) ? MeasureScatter.FACTOR : name)));
  }

  private Pass weighing(Consumer<Workspace> task) {
    return Pass.within(grid.perAxis(axis -> search.reach(axis) + 1), task)
        .reads(MeasureBands.DATA, MeasureBands.REMOVED, MeasureBands.ERROR)
        .creates(WEIGHTS)
        .work(5 * Pass.LOOP_WORK);
  }

  private void weighFeatures(Workspace work) {
    List<Feature> features = weigh(work, Shares.LEAST, shares::of);
    if (sharp) {
      float[] cores = work.write(KeepSharpSpots.CORES);
      features.stream()
          .filter(Shares::isPlainSpot)
          .forEach(spot -> spot.spread(cores, work.block().grid(), CORE_WEIGHT));
    }
  }

  private void weighBriefSpots(Workspace work) {
    float[] frames = work.read(SeriesStages.FRAMES);
    weigh(work, Shares.LEAST_IN_FRAME, spot -> shares.inFrame(spot, frames[spot.index]));
  }

  private List<Feature> weigh(
      Workspace work, FeatureSearch.Thresholds least, ToDoubleFunction<Feature> share) {
    Block block = work.block();
    float[] error = work.read(MeasureBands.ERROR);
    float[] weights = work.write(WEIGHTS);
    List<Feature> features =
        search.in(block, work.read(MeasureBands.DATA), work.read(MeasureBands.REMOVED), least, 1);
    for (Feature feature : features) {
      float removed = feature.inRemoved * feature.template.error * error[feature.index];
      feature.addTo(weights, block.grid(), (float) share.applyAsDouble(feature) * removed);
    }
    return features;
  }

  private Pass addingTo(FieldName... targets) {
    return Pass.within(search.shape.reach(), work -> add(work, targets))
        .reads(WEIGHTS, FieldName.PRESENCE)
        .updates(targets)
        .scratch(2)
        .work(2 * Pass.LOOP_WORK);
  }

  private void add(Workspace work, FieldName[] targets) {
    Block block = work.block();
    float[] weights = work.read(WEIGHTS);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] narrow = block.scratch();
    float[] wide = block.scratch();
    search.shape.narrow.apply(block.grid(), block.workers(), weights, narrow);
    search.shape.wide.apply(block.grid(), block.workers(), weights, wide);
    for (FieldName name : targets) {
      float[] target = work.write(name);
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              target[i] += presence[i] * (narrow[i] - wide[i]);
            }
          });
    }
  }
}
