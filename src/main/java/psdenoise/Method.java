package psdenoise;

/** How the smoother is run. */
public enum Method {
  /** The published algorithm, run to hmax. */
  CLASSIC
}
