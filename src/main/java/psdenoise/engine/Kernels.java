package psdenoise.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the kernel.
 *
 * <p>Until Java has compiled it, Vector API code is a hundred times slower than the portable
 * kernel. So work starts on the portable one. Once there has been enough to repay the effort, each
 * pass first rehearses the vector loops that it needs on a tiny grid, and uses them when they have
 * become fast. The two give the same bits, so the moment of the switch does not show in the result.
 */
public final class Kernels {
  /** "portable" or "vector" forces that kernel. */
  private static final String FORCED = System.getProperty("psdenoise.kernel", "");

  /** About the work of the first click on a 512² image, which is over before a switch would pay. */
  private static final long PAIRS_BEFORE_REHEARSING = 700_000_000;

  private static final long REHEARSAL_NANOSECONDS = 8_000_000;
  private static final int MOST_REHEARSALS = 300;

  /** On the tiny grid, compiled vector loops need not win; they must only not be far behind. */
  private static final int SLOWDOWN_WHEN_COMPILED = 3;

  private static final Kernel PORTABLE = new PortableKernel();
  private static final Optional<Kernel> VECTOR = loadVector();
  private static final Set<String> READY = ConcurrentHashMap.newKeySet();
  private static final AtomicLong PAIRS = new AtomicLong();
  private static final AtomicInteger REHEARSALS = new AtomicInteger();
  private static volatile boolean vectorHasRun;

  private Kernels() {}

  /** Which kernel has run, in a sentence. */
  public static String report() {
    return vectorHasRun
        ? "The vector kernel ran."
        : VECTOR.isPresent()
            ? "The portable kernel ran; the vector kernel is on, and takes over on longer work."
            : "The portable kernel ran.";
  }

  /** Counts the work that is about to start, in pairs of samples. */
  public static void expect(double pairs) {
    PAIRS.addAndGet((long) Math.min(pairs, PAIRS_BEFORE_REHEARSING));
  }

  static Optional<Kernel> vector() {
    return VECTOR;
  }

  static Kernel choose(Weighting weighting, Workers workers) {
    if (!VECTOR.isPresent()) {
      return PORTABLE;
    }
    Patch patch = weighting.patch;
    String loops =
        weighting.penalty.form
            + (patch.size() == 1 ? "" : patch.summed + Arrays.toString(patch.radii));
    if (!FORCED.equals("vector") && !READY.contains(loops)) {
      if (PAIRS.get() < PAIRS_BEFORE_REHEARSING
          || REHEARSALS.incrementAndGet() > MOST_REHEARSALS
          || !rehearse(weighting, workers)) {
        return PORTABLE;
      }
      READY.add(loops);
    }
    vectorHasRun = true;
    return VECTOR.get();
  }

  private static boolean rehearse(Weighting real, Workers workers) {
    int[] shape = real.grid.perAxis(axis -> axis == 0 ? 64 : axis == 1 ? 4 : 1);
    Grid grid = real.grid.resized(shape);
    float[] ones = new float[grid.size()];
    Arrays.fill(ones, 1);
    Weighting tiny =
        new Weighting(
            grid,
            new Stencil(3.5, grid),
            real.patch,
            real.penalty.head(grid.size()),
            new Presence(ones, true));
    try (Tile tile = new Tile(tiny, new TileLayout(tiny, shape), workers)) {
      tile.load(new int[shape.length], ones);
      long portable = fastest(PORTABLE.sumOf(tile), 0);
      return fastest(VECTOR.get().sumOf(tile), REHEARSAL_NANOSECONDS)
          < SLOWDOWN_WHEN_COMPILED * portable;
    }
  }

  private static long fastest(Runnable sum, long duration) {
    long fastest = Long.MAX_VALUE;
    long start = System.nanoTime();
    for (long before = start, runs = 0; runs < 3 || before - start < duration; runs++) {
      sum.run();
      long after = System.nanoTime();
      fastest = Math.min(fastest, after - before);
      before = after;
    }
    return fastest;
  }

  private static Optional<Kernel> loadVector() {
    if (FORCED.equals("portable")) {
      return Optional.empty();
    }
    try {
      Class.forName("jdk.incubator.vector.FloatVector", false, Kernels.class.getClassLoader());
      return Optional.of(
          Class.forName("psdenoise.engine.VectorKernel")
              .asSubclass(Kernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError missing) {
      if (FORCED.equals("vector")) {
        throw new IllegalStateException(
            "psdenoise.kernel=vector needs Java 17 with --add-modules=jdk.incubator.vector",
            missing);
      }
      return Optional.empty();
    }
  }
}
