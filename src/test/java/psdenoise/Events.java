package psdenoise;

import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** A movie of brief events at 25 places, on a background of 2 photons. */
public final class Events {
  /** What happens. */
  public enum Kind {
    /** A cell of 6 photons brightens at once, and fades over a few frames. */
    TRANSIENT,
    /** A cell brightens for one frame. */
    SPIKE,
    /** A spot appears on the background for one frame. */
    FLASH,
    /** A spot moves by 2 pixels a frame. */
    MOVING_SPOT
  }

  private static final int FRAMES = 24;
  private static final int PITCH = 24;
  private static final int SIDE = 5 * PITCH;
  private static final int PERIOD = 11;

  public final Exposure movie;
  private final Kind kind;
  private final double photons;
  private final int[] phases;

  /** {@code photons} are those that an event adds at its height. */
  public Events(Kind kind, double photons, long seed) {
    this.kind = kind;
    this.photons = photons;
    phases = new Random(seed).ints(25, 0, PERIOD).toArray();
    movie = Movie.exposed(Images.filled(p -> rest(p) + event(p), SIDE, SIDE, FRAMES), seed);
  }

  /** The share of their height that the events have in an estimate, above its own resting level. */
  public double heightKept(RandomAccessibleInterval<FloatType> estimate) {
    return shareOfHeight(estimate, 0);
  }

  /** The same in the frame before, beyond what is really there. */
  public double startedEarly(RandomAccessibleInterval<FloatType> estimate) {
    return shareOfHeight(estimate, 1) - shareOfHeight(movie.truth(), 1);
  }

  private double shareOfHeight(RandomAccessibleInterval<FloatType> estimate, int framesBefore) {
    double found = 0;
    double real = 0;
    Cursor<FloatType> cursor = movie.truth().localizingCursor();
    while (cursor.hasNext()) {
      cursor.fwd();
      long[] p = cursor.positionAsLongArray();
      if (p[2] > 0 && event(p) > 0.8 * Exposure.GAIN * photons) {
        found += estimate.getAt(p[0], p[1], p[2] - framesBefore).get() - atRest(estimate, p);
        real += event(p);
      }
    }
    return found / real;
  }

  private double atRest(RandomAccessibleInterval<FloatType> estimate, long[] p) {
    return IntStream.range(0, FRAMES)
        .filter(frame -> event(new long[] {p[0], p[1], frame}) < 0.03 * Exposure.GAIN * photons)
        .mapToDouble(frame -> estimate.getAt(p[0], p[1], frame).get())
        .average()
        .orElseThrow();
  }

  private double rest(long[] p) {
    return Exposure.OFFSET
        + Exposure.GAIN * (2 + (kind == Kind.TRANSIENT || kind == Kind.SPIKE ? 6 * cell(p) : 0));
  }

  private double event(long[] p) {
    int phase = phases[(int) (p[1] / PITCH * 5 + p[0] / PITCH)];
    long age = (p[2] + phase) % PERIOD;
    double share =
        switch (kind) {
          case TRANSIENT -> cell(p) * Math.exp(-age / 2.0);
          case SPIKE -> age == 0 ? cell(p) : 0;
          case FLASH -> age == 0 ? spot(p, 0, 0) : 0;
          case MOVING_SPOT ->
              spot(p, 6 * Math.cos(phase + p[2] / 3.0), 6 * Math.sin(phase + p[2] / 3.0));
        };
    return Exposure.GAIN * photons * share;
  }

  private static double cell(long[] p) {
    return 1 / (1 + Math.exp((distance(p, 0, 0) - 5) / 0.7));
  }

  private static double spot(long[] p, double x, double y) {
    return Math.exp(-Math.pow(distance(p, x, y) / 1.5, 2) / 2);
  }

  private static double distance(long[] p, double x, double y) {
    return Math.hypot(p[0] % PITCH - PITCH / 2.0 - x, p[1] % PITCH - PITCH / 2.0 - y);
  }
}
