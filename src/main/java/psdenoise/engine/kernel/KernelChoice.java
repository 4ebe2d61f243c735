package psdenoise.engine.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import psdenoise.engine.block.Workers;

/**
 * Chooses between the portable kernel and the one for the Vector API.
 *
 * <p>Until Java has compiled it, Vector API code is a hundred times slower than the portable
 * kernel. So short work stays on the portable one. Once the work done and about to be done would
 * have repaid it, a {@link WarmUp} has the vector loops compiled. The two give the same bits, so
 * the choice does not show in the result.
 */
public final class KernelChoice {
  /** The system property with which "portable" or "vector" forces that kernel. */
  private static final String FORCED = System.getProperty("psdenoise.kernel", "");

  /** Pairs per thread on which the vector kernel saves about the time that its warm-up takes. */
  private static final double PAIRS_WORTH_WARMING_UP = 6e9;

  private static final Kernel PORTABLE = new PortableKernel();
  private static final Optional<Kernel> VECTOR = loadVector();
  private static final Set<String> READY = ConcurrentHashMap.newKeySet();
  private static final DoubleAdder PAIRS = new DoubleAdder();
  private static volatile boolean vectorHasRun;

  private KernelChoice() {}

  /** Whether this Java can run the vector kernel. */
  public static boolean hasVectorKernel() {
    return VECTOR.isPresent();
  }

  /** Whether the vector kernel has been chosen in this process; results cannot tell a test that. */
  static boolean vectorHasRun() {
    return vectorHasRun;
  }

  /** Announces how many pairs each thread is about to weigh. */
  public static void expect(double pairs) {
    PAIRS.add(pairs);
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
      if (PAIRS.sum() < PAIRS_WORTH_WARMING_UP) {
        return PORTABLE;
      }
      if (!WarmUp.wins(VECTOR.get(), PORTABLE, weighting, workers)) {
        // Perhaps the machine was busy, so it is tried again after as much work again.
        PAIRS.reset();
        return PORTABLE;
      }
      READY.add(loops);
    }
    vectorHasRun = true;
    return VECTOR.get();
  }

  private static Optional<Kernel> loadVector() {
    if (FORCED.equals("portable")) {
      return Optional.empty();
    }
    try {
      Class.forName("jdk.incubator.vector.FloatVector", false, KernelChoice.class.getClassLoader());
      return Optional.of(
          Class.forName(Kernel.class.getName().replaceFirst("Kernel$", "VectorKernel"))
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
