package psdenoise.noise;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import psdenoise.check.Numbers;
import psdenoise.engine.volume.Padding;

/** What an image has besides noise that follows one line. {@link NoiseStudy} fills it in. */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A given standard deviation is doubted if the measured one is so many times larger or smaller.
   */
  private static final double MOST_MISMATCH = 1.6;

  /** Null if there is none. */
  Padding padding;

  boolean noiseless;
  boolean uneven;
  boolean compressed;
  int grain = 1;
  boolean smoothed;
  double measuredOverGiven = 1;
  boolean longTails;
  boolean hotOrDeadPixels;
  double hotShare;

  /**
   * For each of the image's first two axes, the share of the variance in the offsets of its lines.
   */
  final double[] stripeShares = new double[2];

  int[] planeAxes = {};
  SeriesNoise series = SeriesNoise.INDEPENDENT;

  Findings() {}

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
