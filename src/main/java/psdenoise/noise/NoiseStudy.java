package psdenoise.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.noise.sample.CoarseSample;
import psdenoise.noise.sample.Interpolation;
import psdenoise.noise.sample.JpegBlocks;
import psdenoise.noise.sample.Labels;
import psdenoise.noise.sample.OutlierCensus;
import psdenoise.noise.sample.PaddingSearch;
import psdenoise.noise.sample.PlaneSample;
import psdenoise.noise.sample.ProbePlane;
import psdenoise.noise.sample.SampleView;

/** Finds all that the automatic method needs to know about the noise, also of a processed image. */
public final class NoiseStudy {
  /** Share of the variance from which stripes are visible in the result. */
  private static final double VISIBLE_STRIPES = 0.04;

  /** Outlier fraction above which the correlation is estimated again after repair. */
  private static final double MISLEADING_SHARE = 1e-4;

  /** Least number of planes that shows whether their noise is independent. */
  private static final int LEAST_PLANES = 3;

  /** Differences of planes must keep one cell in this many; moving padding can leave fewer. */
  private static final int LEAST_SHARE_OF_CELLS = 8;

  /** Largest correlation that the plain view can measure; a twofold enlargement stays below it. */
  private static final double MOST_PLAIN_CORRELATION = 0.75;

  private final Family family;
  private final Workers workers;
  private final Findings findings = new Findings();
  private final boolean correlated;

  private NoiseStudy(Family family, boolean correlated, Workers workers) {
    this.family = family;
    this.correlated = correlated;
    this.workers = workers;
  }

  /**
   * Estimates whatever the family leaves open.
   *
   * @param correlated false to take the noise as white
   */
  public static NoiseModel of(
      PixelSource source, Family family, boolean correlated, Workers workers) {
    NoiseStudy study = new NoiseStudy(family, correlated, workers);
    return study.ofImage(source).with(study.findings);
  }

  private NoiseModel ofImage(PixelSource image) {
    PlaneSample planes = new PlaneSample(image, workers);
    findings.planeAxes = planes.axes;
    findings.noiseless = isVarianceOpen() && Labels.fill(planes.planes());
    if (!findings.noiseless) {
      List<ProbePlane> searched = new ArrayList<>(planes.planes());
      searched.addAll(planes.cornerPlanes(image, workers));
      findings.padding = PaddingSearch.in(searched, planes.imageAxes).orElse(null);
    }
    PixelSource data = findings.padding().map(image::without).orElse(image);
    return ofData(
        data, (data == image ? planes : new PlaneSample(data, workers)).transformed(family));
  }

  private NoiseModel ofData(PixelSource source, PlaneSample planes) {
    NoiseFit plain = fit(SampleView.plain(planes), source);
    OptionalInt seriesAxis = source.mapping().seriesAxis();
    if (correlated && plain.hasEnoughCells() && seriesAxis.isPresent()) {
      findings.series =
          DepthCorrelation.measure(seriesAxis.getAsInt(), plain.cells, source, family, workers);
    }
    if (findings.noiseless || planes.axes.length < 2 || !plain.hasEnoughCells()) {
      return plain.model;
    }
    Optional<NoiseModel> coarse =
        JpegBlocks.showIn(planes)
            ? ofCompressed(source, plain)
            : isEnlargedBeyond(plain) ? ofCoarseView(source, planes) : Optional.empty();
    if (coarse.isPresent()) {
      findOutliers(planes, coarse.get());
      return coarse.get();
    }
    OutlierCensus outliers = findOutliers(planes, plain.model);
    outliers.repairSample();
    if (outliers.extremeShare() > MISLEADING_SHARE) {
      plain = fit(SampleView.plain(planes), source);
    }
    plain.search.ifPresent(search -> findStripes(search, planes.imageAxes));
    NoiseFit best = acrossPlanes(source, plain).orElse(plain);
    if (best != plain) {
      // Differences between planes leave out what is fixed, so it counts as specimen.
      findings.series = new SeriesNoise(findings.series.lags(), 0);
    }
    findings.uneven = isVarianceOpen() && best.isUneven();
    findings.smoothed = isVarianceOpen() && best.findsOnlyRounding();
    findings.measuredOverGiven = isVarianceOpen() ? 1 : best.measuredOverAssumed();
    return best.model;
  }

  private Optional<NoiseModel> ofCompressed(PixelSource source, NoiseFit plain) {
    CellSample sums = new CellSample(plain.cells.view.binned(), workers);
    findings.compressed = true;
    return Optional.of(
        CompressedNoise.of(plain, new NoiseFit(sums, source, family, false, workers)));
  }

  /** Whether the image has been enlarged in a way that the plain view cannot measure. */
  private boolean isEnlargedBeyond(NoiseFit plain) {
    double found = plain.correlationInPlane();
    // The spectrum misses the correlation of very uneven noise, but the lines show it.
    if (found <= 0 && plain.search.filter(search -> search.seesFiltering(workers)).isPresent()) {
      return true;
    }
    return (found <= 0 || found > MOST_PLAIN_CORRELATION)
        && (plain.seesCorrelation() || plain.findsOnlyRounding())
        && Interpolation.showsIn(plain.cells.planes);
  }

  /** The model from a thinned sample, as an enlargement leaves little noise between neighbours. */
  private Optional<NoiseModel> ofCoarseView(PixelSource source, PlaneSample planes) {
    Optional<CoarseSample> coarse = CoarseSample.of(planes, source, family, workers);
    Optional<NoiseFit> fit =
        coarse.map(sample -> fit(sample.view(), source)).filter(NoiseFit::hasEnoughCells);
    if (!fit.isPresent()) {
      return Optional.empty();
    }
    findings.grain = coarse.get().grain;
    // Interpolation weakens the noise by a share that only a local map can tell.
    findings.uneven = isVarianceOpen();
    NoiseModel model = fit.get().model;
    return Optional.of(
        model.with(
            model
                .correlation
                .along(planes.axes[0], coarse.get().lags(0))
                .along(planes.axes[1], coarse.get().lags(1))));
  }

  /**
   * The fit to differences between planes, if it is the better one. They tell correlated noise from
   * fine texture, as one plane cannot always. White noise needs no such help, and they would miss a
   * camera's fixed pattern.
   */
  private Optional<NoiseFit> acrossPlanes(PixelSource source, NoiseFit plain) {
    if (!plain.seesCorrelation()) {
      return Optional.empty();
    }
    PlaneSample planes = plain.cells.planes;
    Interval image = source.selectedBounds(workers);
    return IntStream.range(0, image.numDimensions())
        .filter(axis -> planes.shape(2)[axis] == 1 && image.dimension(axis) >= LEAST_PLANES)
        .filter(
            axis -> DepthCorrelation.along(axis, plain.cells, source, family, workers).length == 1)
        .mapToObj(
            axis ->
                new CellSample(
                    SampleView.acrossPlanes(planes, axis, source, family, workers), workers))
        .filter(
            cells ->
                cells.cells.size() >= plain.cells.cells.size() / LEAST_SHARE_OF_CELLS
                    && cells.roughness() < plain.cells.roughness())
        .min(Comparator.comparingDouble(CellSample::roughness))
        .map(cells -> new NoiseFit(cells, source, family, correlated, workers))
        .filter(NoiseFit::hasEnoughCells);
  }

  private NoiseFit fit(SampleView view, PixelSource source) {
    return new NoiseFit(new CellSample(view, workers), source, family, correlated, workers);
  }

  private OutlierCensus findOutliers(PlaneSample planes, NoiseModel model) {
    OutlierCensus outliers = new OutlierCensus(planes.planes(), model.law, workers);
    findings.longTails = outliers.hasLongTails();
    findings.hotOrDeadPixels = outliers.extremeShare() > 0;
    findings.hotShare = outliers.hotShare();
    return outliers;
  }

  /** Whether the user has left the variance open. Any given value holds in every place. */
  private boolean isVarianceOpen() {
    return !family.name().equals("poisson")
        && Stream.of("sigma", "gain", "readnoise")
            .noneMatch(key -> family.parameter(key).isPresent());
  }

  /** Records the stripes along rows and columns, the only ones that an option can remove. */
  private void findStripes(CorrelationSearch search, int[] imageAxes) {
    for (int side = 0; side < 2 && imageAxes[0] + imageAxes[1] == 1; side++) {
      double share = search.along(side).stripeShare();
      findings.stripeShares[imageAxes[side]] = share > VISIBLE_STRIPES ? share : 0;
    }
  }
}
