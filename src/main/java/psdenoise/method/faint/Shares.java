package psdenoise.method.faint;

/** How much of each feature is given back. All scores are in standard errors. */
final class Shares {
  /**
   * Scores in the data between which a feature's share rises from 0 to 1. Noise alone gives a spot
   * half its share about once in 60,000 pixels.
   */
  private static final float SPOT_FROM = 3.6f;

  private static final float SPOT_WHOLE = 5.2f;
  private static final float LINE_FROM = 4.1f;
  private static final float LINE_WHOLE = 5;

  /** Factor on the shares in a stack, where the fitted shape has more light than a spot lost. */
  private static final float SHARE_IN_STACK = 0.88f;

  /** Scores in what was removed between which the share rises; a right estimate is left alone. */
  private static final float REMOVED_FROM = 2;

  private static final float REMOVED_WHOLE = 3.5f;

  /**
   * Removed fractions of a feature between which its share rises. For less, a very bright spot
   * would only get its own noise back, and with it a dark ring in a dim background.
   */
  private static final float LOSS_FROM = 0.04f;

  private static final float LOSS_WHOLE = 0.08f;

  /** Extra removed score that a line needs, as the crest of a broad glow resembles one. */
  private static final float MORE_REMOVED_OF_LINE = 0.25f;

  /** Extra removed score with which one noisy frame overrules the estimate from many. */
  private static final float MORE_REMOVED_IN_FRAME = 1.5f;

  /** Effective frames in the mean up to which a spot counts as brief, and from which as lasting. */
  private static final float BRIEF_FRAMES = 4;

  private static final float LASTING_FRAMES = 8;

  /** Values of {@link Feature#lead} between which a peak goes from texture to isolated spot. */
  private static final float ALONE_FROM = 1.1f;

  private static final float ALONE_WHOLE = 1.4f;

  /** The thresholds below which no feature gets a share. */
  static final FeatureSearch.Thresholds LEAST =
      new FeatureSearch.Thresholds(
          SPOT_FROM, LINE_FROM, REMOVED_FROM, REMOVED_FROM + MORE_REMOVED_OF_LINE);

  static final FeatureSearch.Thresholds LEAST_IN_FRAME =
      new FeatureSearch.Thresholds(SPOT_FROM, Float.POSITIVE_INFINITY, 0, 0);

  private final boolean volume;
  private final boolean stack;

  /** A {@code stack} is a volume, or a mean over frames. */
  Shares(int dimensions, boolean stack) {
    this.stack = stack;
    volume = dimensions > 2;
  }

  float of(Feature feature) {
    return byData(feature, stack) * byRemoved(feature, feature.isSpot() ? 0 : MORE_REMOVED_OF_LINE);
  }

  /**
   * The share of a spot in one frame of a series, given the effective {@code frames} in its mean.
   * The frame tells the height of a brief spot better than the mean does, however little was
   * removed.
   */
  float inFrame(Feature spot, float frames) {
    float brief =
        (1 - rise(frames, BRIEF_FRAMES, LASTING_FRAMES)) * rise(spot.lead, ALONE_FROM, ALONE_WHOLE);
    return byData(spot, volume) * Math.max(brief, byRemoved(spot, MORE_REMOVED_IN_FRAME));
  }

  /** Whether a feature is a bright spot whose score leaves no doubt. */
  static boolean isPlainSpot(Feature feature) {
    return feature.isSpot() && feature.inData > SPOT_WHOLE;
  }

  private float byData(Feature feature, boolean inStack) {
    float score = Feature.size(feature.inData) - (volume ? FeatureSearch.MORE_IN_VOLUME : 0);
    return (inStack ? SHARE_IN_STACK : 1)
        * (feature.isSpot()
            ? rise(score, SPOT_FROM, SPOT_WHOLE)
            : rise(score, LINE_FROM, LINE_WHOLE));
  }

  private static float byRemoved(Feature feature, float more) {
    return rise(Feature.sizeInRemoved(feature.inRemoved) - more, REMOVED_FROM, REMOVED_WHOLE)
        * rise(feature.inRemoved / feature.inData, LOSS_FROM, LOSS_WHOLE);
  }

  private static float rise(float value, float from, float whole) {
    return Math.max(0, Math.min(1, (value - from) / (whole - from)));
  }
}
