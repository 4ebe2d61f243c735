package psdenoise.series;

import java.util.Arrays;

/** How a neighbouring frame is laid over the one that is denoised. */
public final class Match {
  /** The neighbour's distance in periods; negative for an earlier one. */
  final int distance;

  /** The same in frames, which is more if they take turns. */
  final int frames;

  /** The inverse of its noise variance after matching, relative to that of the frame itself. */
  final double precision;

  /** Where the specimen lies in the neighbour, along each of the engine's axes. */
  final double[] shift;

  final Brightness brightness;

  Match(int distance, int period, double[] shift, Brightness brightness, double precision) {
    this.distance = distance;
    frames = distance * period;
    this.shift = shift;
    this.brightness = brightness;
    this.precision = precision;
  }

  int[] nearestShift() {
    return Arrays.stream(shift).mapToInt(along -> (int) Math.round(along)).toArray();
  }

  /** Whether the specimen lies on the same pixels of the camera. */
  boolean isInPlace() {
    return Arrays.stream(shift).allMatch(along -> Math.abs(along) < 0.5);
  }
}
