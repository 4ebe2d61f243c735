package psdenoise.io.ijtiff;

import psdenoise.io.FormatMetadata;

/** The code with which a TIFF asks viewers to turn or mirror its planes. */
public final class Orientation implements FormatMetadata {
  /** The codes run from 1, which leaves the planes as they are, to this. */
  public static final int LAST = 8;

  final int code;

  public Orientation(int code) {
    this.code = code;
  }
}
