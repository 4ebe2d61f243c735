package psdenoise.imagej;

/** The stored numbers of an image, which may be on disk. */
public interface Pixels {
  /**
   * Reads whole rows as ImageJ stores them: unsigned, uncalibrated, and for RGB one colour.
   *
   * @param plane counts from 0 in ImageJ's order: channel, slice, frame
   * @param colour 0, 1 or 2 for RGB, otherwise 0
   */
  void read(int plane, int colour, int firstRow, int rows, float[] into);
}
