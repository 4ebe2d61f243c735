package psdenoise;

/** What the result of the automatic method is for. */
public enum Purpose {
  /**
   * The least noise. Spots and filaments are kept if they are statistically plain in the data, and
   * fainter ones fade. The default.
   */
  VIEW,
  /**
   * A result whose light is proportional to the specimen's at every brightness, with more noise.
   */
  MEASURE
}
