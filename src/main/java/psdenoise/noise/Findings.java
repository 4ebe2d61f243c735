package psdenoise.noise;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import psdenoise.check.Numbers;
import psdenoise.engine.volume.Padding;

/**
 * What an image has besides noise that follows one line. {@link NoiseStudy} fills it in. Internal.
 */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Null if there is none. */
  Padding padding;

  boolean noiseless;
  boolean uneven;
  boolean compressed;
  boolean longTails;
  boolean hotOrDeadPixels;
  double hotShare;

  /**
   * For each of the image's first two axes, the share of the variance in the offsets of its lines.
   */
  final double[] stripeShares = new double[2];

  int[] planeAxes = {};

  Findings() {}

  public Optional<Padding> padding() {
    return Optional.ofNullable(padding);
  }

  /** Whether it holds labels or a mask. */
  public boolean isNoiseless() {
    return noiseless;
  }

  /** Whether it shows the blocks of JPEG compression. */
  public boolean isCompressed() {
    return compressed;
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
    if (uneven) {
      sentences.add(
          "The noise differs between places or frames, so it is measured around each pixel.");
    }
    if (longTails) {
      sentences.add("The noise has long tails, so single outliers are pulled in before averaging.");
    }
    return sentences;
  }
}
