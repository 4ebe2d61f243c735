package psdenoise.noise;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import psdenoise.check.Numbers;
import psdenoise.engine.volume.Padding;
import psdenoise.noise.sample.Content;
import psdenoise.noise.sample.OutlierCensus;

/** What an image has besides noise that follows one line. Immutable. */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The findings of an image that was not examined. */
  static final Findings NONE = new Findings();

  /** The ratio of the measured standard deviation to a given one from which that is doubted. */
  private static final double MOST_MISMATCH = 1.6;

  /** The share of the variance from which stripes show in the result. */
  private static final double VISIBLE_STRIPES = 0.04;

  /** The padding, or null if there is none. */
  private final Padding padding;

  private final boolean noiseless;
  private final boolean uneven;
  private final boolean compressed;
  private final boolean patterned;
  private final int grain;
  private final boolean smoothed;
  private final double measuredOverGiven;
  private final boolean longTails;
  private final boolean hotOrDeadPixels;
  private final double hotShare;
  private final double[] stripeShares;
  private final int[] planeAxes;
  private final SeriesNoise series;

  private Findings() {
    padding = null;
    noiseless = uneven = compressed = patterned = smoothed = longTails = hotOrDeadPixels = false;
    grain = 1;
    measuredOverGiven = 1;
    hotShare = 0;
    stripeShares = new double[2];
    planeAxes = new int[0];
    series = SeriesNoise.INDEPENDENT;
  }

  /** Measures everything on the view that was chosen, whichever that is. */
  Findings(ViewChoice choice) {
    NoiseFit best = choice.best;
    Content content = best.cells.view.content;
    padding = content.padding.orElse(null);
    noiseless = content.noiseless;
    compressed = choice.compressed;
    patterned = choice.patterned;
    grain = best.cells.view.grain;
    planeAxes = best.cells.axes;
    boolean measurable = choice.plain.isInPlane() && !noiseless;
    boolean open = Content.leavesVarianceOpen(content.family);
    // Interpolation weakens the noise by a share that only a local map can tell.
    uneven =
        measurable
            && open
            && !compressed
            && !patterned
            && (grain > 1
                || Unevenness.isFound(best.cells, best.estimate.inPlane().spectrum, best.law));
    smoothed = measurable && open && best.findsOnlyRounding();
    measuredOverGiven = measurable && !open && grain == 1 ? best.deviationOver(best.law) : 1;
    Optional<OutlierCensus> outliers =
        measurable ? Optional.of(new OutlierCensus(choice.pixels, best.law)) : Optional.empty();
    longTails = outliers.filter(OutlierCensus::hasLongTails).isPresent();
    hotOrDeadPixels = outliers.filter(found -> found.extremeShare() > 0).isPresent();
    hotShare = outliers.map(OutlierCensus::hotShare).orElse(0.0);
    stripeShares = measurable ? stripesOf(grain > 1 ? best : choice.plain) : new double[2];
    series = seriesOf(choice);
  }

  /** Only rows and columns can be told to go, so lines along other axes are not looked at. */
  private static double[] stripesOf(NoiseFit fit) {
    double[] shares = new double[2];
    int[] imageAxes = fit.cells.planes.imageAxes;
    for (int side = 0;
        side < 2 && fit.search.isPresent() && imageAxes[0] + imageAxes[1] == 1;
        side++) {
      double share = fit.search.get().along(side).stripeShare();
      shares[imageAxes[side]] = share > VISIBLE_STRIPES ? share : 0;
    }
    return shares;
  }

  private static SeriesNoise seriesOf(ViewChoice choice) {
    NoiseFit plain = choice.plain;
    OptionalInt axis = plain.cells.view.content.source.mapping().seriesAxis();
    if (!axis.isPresent() || !plain.search.isPresent() || !plain.estimate.hasEnoughCells()) {
      return SeriesNoise.INDEPENDENT;
    }
    SeriesNoise found = DepthCorrelation.measure(axis.getAsInt(), plain.cells);
    // Differences between planes leave out what is fixed, so it counts as specimen.
    return choice.best.cells.view.noiseInLevels < 1 && !choice.compressed
        ? new SeriesNoise(found.lags(), 0)
        : found;
  }

  public Optional<Padding> padding() {
    return Optional.ofNullable(padding);
  }

  /** Whether it holds labels or a mask. */
  public boolean isNoiseless() {
    return noiseless;
  }

  /** Why the result may be poor whatever it looks like, with the remedy. */
  public Optional<String> warning() {
    if (compressed) {
      return Optional.of(
          "The image shows the blocks of JPEG compression, so its noise is hard to tell from its"
              + " detail; denoise the uncompressed original if there is one.");
    }
    if (Math.max(measuredOverGiven, 1 / measuredOverGiven) > MOST_MISMATCH) {
      return Optional.of(
          "The noise in the image measures "
              + Numbers.rounded(measuredOverGiven, 2)
              + " times what you gave; correct those values or leave them out, unless the specimen"
              + " has a fine texture.");
    }
    return smoothed
        ? Optional.of(
            "The image has no more noise than its rounding to whole numbers, so little could be"
                + " removed; if it has been enlarged, smoothed or converted to 8 bits, denoise the"
                + " original.")
        : Optional.empty();
  }

  /**
   * The distance in pixels at which the noise was measured. It is 1 unless the image was enlarged.
   */
  public int grain() {
    return grain;
  }

  /** Whether the variance also depends on the place or the frame. */
  public boolean isUneven() {
    return uneven;
  }

  /**
   * Whether the noise has more outliers than a Gaussian, as that of an sCMOS camera has. Uneven
   * noise has them too, wherever it changes faster than it can be measured.
   */
  public boolean hasLongTails() {
    return longTails || uneven;
  }

  /** The share of hot pixels in the sample, judged by the line alone. */
  public double hotShare() {
    return hotShare;
  }

  public boolean hasOutliers() {
    return hasLongTails() || hotOrDeadPixels;
  }

  /** The share of the variance in the offsets of the lines along the image's axis 0 or 1, or 0. */
  public double stripeShare(int imageAxis) {
    return stripeShares[imageAxis];
  }

  public SeriesNoise series() {
    return series;
  }

  /** The engine's most finely sampled axes. There are two wherever a finding needs them. */
  public int[] planeAxes() {
    return planeAxes.clone();
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (noiseless) {
      sentences.add("There is no noise, as in labels or a mask, so the pixels stay as they are.");
    }
    padding()
        .ifPresent(
            found ->
                sentences.add(
                    "Areas of the constant value "
                        + Numbers.brief(found.value())
                        + " are padding; they take no part and stay as they are."));
    if (patterned) {
      sentences.add(
          "The image holds fringes or a lattice, which count as specimen and not as noise.");
    }
    if (grain > 1) {
      sentences.add(
          "The image has been enlarged or smoothed, so its noise is measured between pixels that"
              + " lie "
              + grain
              + " apart.");
    }
    if (uneven && grain == 1) {
      sentences.add(
          "The noise differs between places or frames, so it is measured around each pixel.");
    }
    if (longTails) {
      sentences.add("The noise has long tails, so single outliers are pulled in before averaging.");
    }
    return sentences;
  }
}
