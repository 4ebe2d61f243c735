package psdenoise;

import psdenoise.method.SmoothingMethod;
import psdenoise.method.auto.AutoMethod;
import psdenoise.method.classic.ClassicMethod;

/** How the smoother is run. */
public enum Method {
  /** Noise model, patches and stopping all come from the image. The default. */
  AUTO,
  /** The published algorithm, run to hmax. */
  CLASSIC;

  SmoothingMethod factory() {
    switch (this) {
      case AUTO:
        return new AutoMethod();
      case CLASSIC:
        return new ClassicMethod();
    }
    throw new AssertionError(this);
  }
}
