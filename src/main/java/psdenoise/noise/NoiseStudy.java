package psdenoise.noise;

import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.noise.sample.Content;
import psdenoise.noise.sample.PlaneSample;
import psdenoise.noise.sample.SampleView;

/**
 * Finds all that the automatic method needs to know about the noise, also of a processed image, in
 * three steps: which pixels count, which view of them shows the noise, and what the model is.
 */
public final class NoiseStudy {
  private NoiseStudy() {}

  /**
   * Estimates whatever the family leaves open.
   *
   * @param correlated false to take the noise as white
   */
  public static NoiseModel of(
      PixelSource image, Family family, boolean correlated, Workers workers) {
    PlaneSample.requireRoomForFit(image);
    Content content = Content.of(image, family, workers);
    ViewChoice choice = new ViewChoice(SampleView.plain(content), correlated);
    return choice.best.model(new Findings(choice));
  }
}
