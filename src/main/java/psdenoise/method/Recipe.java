package psdenoise.method;

import java.util.List;

/** The stages that denoise one channel, or several together. It holds no pixels. */
public interface Recipe {
  /** The stages from the observations to the estimate and its weight sum. */
  List<Stage> stages();

  /** The stage that follows them if the standard error is wanted. */
  Stage standardError();
}
