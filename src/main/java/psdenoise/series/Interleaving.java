package psdenoise.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;

/**
 * Which planes of a series show the same thing. Depths, channels or the phases of structured
 * illumination may take turns in it, and a plane's neighbours are then whole periods away.
 */
public final class Interleaving implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An ordinary series, in which each plane continues the one before. */
  public static final Interleaving NONE = new Interleaving(1);

  /** The number of planes that are sampled: three of the longest periods. */
  private static final int SAMPLED_PLANES = 3 * PeriodSearch.LONGEST;

  /** The distance from a plane to the next of its kind; 0 if no two are of one kind. */
  final int period;

  private Interleaving(int period) {
    this.period = period;
  }

  /** Finds the turns in a sample of an image. {@code planeAxes} are the engine's finest axes. */
  public static Interleaving in(PixelSource source, int[] planeAxes, Workers workers) {
    AxisMapping mapping = source.mapping();
    if (!mapping.seriesAxis().isPresent() || planeAxes.length < 2) {
      return NONE;
    }
    long length = source.selectedBounds(workers).dimension(mapping.seriesAxis().getAsInt());
    int[] tileAxes = Arrays.stream(planeAxes).map(mapping::imageAxis).toArray();
    PlaneDifferences sample =
        new PlaneDifferences(source, tileAxes, (int) Math.min(length, SAMPLED_PLANES), workers);
    return new Interleaving(new PeriodSearch(sample, workers).period());
  }

  /** Whether a plane has any others to draw on. */
  public boolean joinsPlanes() {
    return period > 0;
  }

  /** Whether those are the planes next to it. */
  public boolean joinsAdjacentPlanes() {
    return period == 1;
  }

  /** The distance in planes to the farthest neighbour. */
  public int reach() {
    return Neighbours.REACH * period;
  }

  /** What was found, in a sentence; empty for an ordinary series. */
  public Optional<String> note() {
    if (period == 0) {
      return Optional.of(
          "The frames or slices differ in their fine detail, as the phases of structured"
              + " illumination do, so each was denoised alone.");
    }
    return period == 1
        ? Optional.empty()
        : Optional.of(
            "The frames or slices take turns with a period of "
                + period
                + ", as interleaved depths, channels or phases do, so each was averaged only with"
                + " those of its own turn.");
  }

  /** What is done along the series, in a phrase that follows the word "with". */
  public String processing() {
    if (period == 0) {
      return "each frame or slice denoised alone, as no two agreed";
    }
    return "each frame or slice matched and averaged with "
        + (period == 1 ? "its neighbours" : "those a multiple of " + period + " planes away");
  }
}
