package psdenoise.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.noise.sample.JpegBlocks;
import psdenoise.noise.sample.Labels;
import psdenoise.noise.sample.OutlierCensus;
import psdenoise.noise.sample.PaddingSearch;
import psdenoise.noise.sample.PlaneSample;
import psdenoise.noise.sample.ProbePlane;

/** Finds all that the automatic method needs to know about the noise, also of a processed image. */
public final class NoiseStudy {
  /** Stripes show in the result once they make up this share of the variance. */
  private static final double VISIBLE_STRIPES = 0.04;

  /**
   * So many hot pixels hide a correlation, so it is sought again once the sample is rid of them.
   */
  private static final double MISLEADING_SHARE = 1e-4;

  private final Family family;
  private final Workers workers;
  private final Findings findings = new Findings();
  private PixelSource source;
  private PlaneSample planes;
  private CellSample cells;
  private CorrelationSearch search;
  private NoiseEstimator estimator;

  private NoiseStudy(PixelSource source, Family family, Workers workers) {
    this.source = source;
    this.family = family;
    this.workers = workers;
    planes = new PlaneSample(source, workers);
  }

  /**
   * Estimates whatever the family leaves open.
   *
   * @param correlated false to take the noise as white
   */
  public static NoiseModel of(
      PixelSource source, Family family, boolean correlated, Workers workers) {
    return new NoiseStudy(source, family, workers).run(correlated);
  }

  private NoiseModel run(boolean correlated) {
    findings.planeAxes = planes.axes;
    findings.noiseless = isVarianceOpen() && Labels.fill(planes.planes());
    if (!findings.noiseless) {
      leaveOutPadding();
    }
    planes.transformed(family);
    NoiseModel line = fitLine(correlated);
    if (findings.noiseless || planes.axes.length < 2 || !estimator.hasEnoughCells()) {
      return line.with(findings);
    }
    findings.compressed = JpegBlocks.showIn(planes);
    if (findings.compressed) {
      // Compression leaves the fine detail of busy blocks only, which would pass for stronger
      // noise.
      return (isVarianceOpen() ? line.quietest() : line).with(findings);
    }
    OutlierCensus outliers = new OutlierCensus(planes.planes(), line.law(), workers);
    findings.longTails = outliers.hasLongTails();
    findings.hotOrDeadPixels = outliers.extremeShare() > 0;
    findings.hotShare = outliers.hotShare();
    if (outliers.extremeShare() > MISLEADING_SHARE) {
      line = fitLine(correlated);
    }
    findings.uneven =
        isVarianceOpen() && Unevenness.isFound(cells, estimator.spectrum(), line.law());
    if (correlated) {
      findStripes();
    }
    return line.with(findings);
  }

  private NoiseModel fitLine(boolean correlated) {
    cells = new CellSample(planes, workers);
    search = new CorrelationSearch(cells, workers);
    estimator = new NoiseEstimator(source, family, cells, true, workers);
    return estimator.estimate(
        correlated ? Optional.of(law -> search.find(law, workers)) : Optional.empty());
  }

  /** Once the user says anything about the variance, it holds in every place. */
  private boolean isVarianceOpen() {
    return !family.name().equals("poisson")
        && Stream.of("sigma", "gain", "readnoise")
            .noneMatch(key -> family.parameter(key).isPresent());
  }

  private void leaveOutPadding() {
    List<ProbePlane> searched = new ArrayList<>(planes.planes());
    searched.addAll(planes.cornerPlanes(source, workers));
    findings.padding = PaddingSearch.in(searched, planes.imageAxes).orElse(null);
    if (findings.padding != null) {
      source = source.without(findings.padding);
      planes = new PlaneSample(source, workers);
    }
  }

  /** Only rows and columns can be told to go, so lines along other axes are not looked at. */
  private void findStripes() {
    for (int side = 0; side < 2 && planes.imageAxes[0] + planes.imageAxes[1] == 1; side++) {
      double share = search.along(side).stripeShare();
      findings.stripeShares[planes.imageAxes[side]] = share > VISIBLE_STRIPES ? share : 0;
    }
  }
}
