package psdenoise;

/** How the smoother is run. */
public enum Method {
  /** Noise model, patches and stopping all come from the image. The default. */
  AUTO,
  /** The published algorithm, run to hmax. */
  CLASSIC
}
