package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.Padding;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;

/**
 * The first step of the noise fit: which pixels count. Padding and constant areas do not, and
 * scattered gaps are bridged. All samples of the later steps are drawn from here.
 */
public final class Content {
  public final PixelSource source;
  public final Family family;
  public final Workers workers;
  public final Optional<Padding> padding;

  /** Whether the image holds labels, a mask or a constant, and so has no noise. */
  public final boolean noiseless;

  /** Whether probes go where the image varies, and have their gaps bridged. */
  private final boolean selective;

  private Content(
      PixelSource image,
      Family family,
      Workers workers,
      Optional<Padding> padding,
      boolean noiseless,
      boolean selective) {
    source = padding.map(image::without).orElse(image);
    this.family = family;
    this.workers = workers;
    this.padding = padding;
    this.noiseless = noiseless;
    this.selective = selective;
  }

  /** All pixels that are not missing, as the classic method takes them. */
  public static Content everything(PixelSource image, Family family, Workers workers) {
    return new Content(image, family, workers, Optional.empty(), false, false);
  }

  /** Searches the image. Once the user has stated a variance, it is not taken to be noiseless. */
  public static Content of(PixelSource image, Family family, Workers workers) {
    PlaneSample found =
        new PlaneSample(
            image, workers, (shape, most) -> Probe.varying(image, shape, most, workers));
    Optional<Padding> padding =
        PaddingSearch.in(found.withCorners(image, workers).planes(), found.imageAxes);
    double filling = padding.map(Padding::value).orElse(Double.NaN);
    boolean noiseless = leavesVarianceOpen(family) && Labels.fill(found.planes(), filling);
    return new Content(
        image, family, workers, padding.filter(unused -> !noiseless), noiseless, !noiseless);
  }

  /** Whether the variance is still to be found. One that the user has stated holds everywhere. */
  public static boolean leavesVarianceOpen(Family family) {
    return !family.name().equals("poisson")
        && Stream.of("sigma", "gain", "readnoise")
            .noneMatch(key -> family.parameter(key).isPresent());
  }

  /** A sample in the most finely sampled plane. */
  public PlaneSample planes() {
    return new PlaneSample(source, workers, this::probes);
  }

  /** About {@code most} boxes of a shape from all over the content, with the values T(y). */
  public List<Probe> probes(long[] shape, int most) {
    List<Probe> probes =
        selective
            ? Probe.varying(source, shape, most, workers)
            : Probe.spread(source, shape, most, workers);
    probes.forEach(probe -> Arrays.setAll(probe.values, i -> family.statistic(probe.values[i])));
    if (selective) {
      Gaps.bridge(probes, PlaneSample.imageAxesOf(source, workers), workers);
    }
    return probes;
  }
}
