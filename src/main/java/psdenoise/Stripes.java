package psdenoise;

/** Which lines of a plane lose their offsets. Rows run along the image's first axis. */
public enum Stripes {
  /** None. The default. */
  KEEP,
  ROWS,
  COLUMNS,
  BOTH
}
