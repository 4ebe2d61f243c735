package psdenoise.method.faint;

/** How much of each feature is given back. All scores are in standard errors. */
final class Shares {
  /**
   * A feature's share rises from 0 to 1 between these scores in the data. Noise alone gives a spot
   * half its share about once in 60,000 pixels.
   */
  private static final float SPOT_FROM = 3.6f;

  private static final float SPOT_WHOLE = 5.2f;
  private static final float LINE_FROM = 4.1f;
  private static final float LINE_WHOLE = 5;

  /** In a volume, the fitted shape has more light than the spot has lost. This share is right. */
  private static final float SHARE_IN_VOLUME = 0.88f;

  /** The same in what was removed, so that nothing is done where the estimate is right already. */
  private static final float REMOVED_FROM = 2;

  private static final float REMOVED_WHOLE = 3.5f;

  /**
   * The same in the share of the feature that was removed. For less, a very bright spot would only
   * get its own noise back, and with it a dark ring in a dim background.
   */
  private static final float LOSS_FROM = 0.04f;

  private static final float LOSS_WHOLE = 0.08f;

  /** The crest of a broad glow scores like a line in the data, so more must have been removed. */
  private static final float MORE_REMOVED_OF_LINE = 0.25f;

  /**
   * One frame is far noisier than the estimate from many, so it too needs more to overrule that.
   */
  private static final float MORE_REMOVED_IN_FRAME = 1.5f;

  /** A spot whose mean is worth so few frames is brief or moving, and diluted by the others. */
  private static final float BRIEF_FRAMES = 4;

  private static final float LASTING_FRAMES = 8;

  /** Between these values of {@link Feature#lead}, a peak is a spot alone and not in a texture. */
  private static final float ALONE_FROM = 1.15f;

  private static final float ALONE_WHOLE = 1.55f;

  /** No feature below these gets a share. */
  static final FeatureSearch.Thresholds LEAST =
      new FeatureSearch.Thresholds(SPOT_FROM, LINE_FROM, REMOVED_FROM);

  static final FeatureSearch.Thresholds LEAST_IN_FRAME =
      new FeatureSearch.Thresholds(SPOT_FROM, Float.POSITIVE_INFINITY, 0);

  private final boolean volume;

  Shares(int dimensions) {
    volume = dimensions > 2;
  }

  float of(Feature feature) {
    return byData(feature) * byRemoved(feature, feature.isSpot() ? 0 : MORE_REMOVED_OF_LINE);
  }

  /**
   * For a spot in one frame of a series, where the mean is worth so many {@code frames}. The frame
   * tells the height of a brief spot better than the mean does, however little was removed.
   */
  float inFrame(Feature spot, float frames) {
    float brief =
        (1 - rise(frames, BRIEF_FRAMES, LASTING_FRAMES)) * rise(spot.lead, ALONE_FROM, ALONE_WHOLE);
    return byData(spot) * Math.max(brief, byRemoved(spot, MORE_REMOVED_IN_FRAME));
  }

  /** Whether it is a bright spot of which there is no doubt. */
  static boolean isPlainSpot(Feature feature) {
    return feature.isSpot() && feature.inData > SPOT_WHOLE;
  }

  private float byData(Feature feature) {
    float score = Feature.size(feature.inData) - (volume ? FeatureSearch.MORE_IN_VOLUME : 0);
    return (volume ? SHARE_IN_VOLUME : 1)
        * (feature.isSpot()
            ? rise(score, SPOT_FROM, SPOT_WHOLE)
            : rise(score, LINE_FROM, LINE_WHOLE));
  }

  private static float byRemoved(Feature feature, float more) {
    return rise(Feature.size(feature.inRemoved) - more, REMOVED_FROM, REMOVED_WHOLE)
        * rise(feature.inRemoved / feature.inData, LOSS_FROM, LOSS_WHOLE);
  }

  private static float rise(float value, float from, float whole) {
    return Math.max(0, Math.min(1, (value - from) / (whole - from)));
  }
}
