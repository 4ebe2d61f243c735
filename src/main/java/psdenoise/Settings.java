package psdenoise;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import net.imglib2.RandomAccessible;
import net.imglib2.type.BooleanType;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/** What a caller asked for. Empty means "choose for me". Never changed once it is shared. */
final class Settings implements Cloneable {
  Optional<Family> family = Optional.empty();
  Method method = Method.AUTO;
  double strength = 1;
  Optional<Boolean> wiener = Optional.empty();
  boolean correlated = true;
  boolean uncertainty;
  OptionalLong memoryLimit = OptionalLong.empty();
  Path scratchFolder = Paths.get(System.getProperty("java.io.tmpdir"));
  OptionalDouble lambda = OptionalDouble.empty();
  double ladjust = 1;
  OptionalDouble hmax = OptionalDouble.empty();
  Memory memory = Memory.NONE;
  double tadjust = 1;
  double eta0;
  boolean maxni;
  OptionalInt patch = OptionalInt.empty();
  Optional<int[]> axes = Optional.empty();
  Optional<double[]> spacing = Optional.empty();
  Optional<RandomAccessible<? extends BooleanType<?>>> mask = Optional.empty();
  int threads = Runtime.getRuntime().availableProcessors();
  DoubleConsumer progress = fraction -> {};
  BooleanSupplier cancelled = () -> false;
  Optional<Consumer<Step>> observer = Optional.empty();

  Family family() {
    return family.orElse(method == Method.AUTO ? Family.camera() : Family.gaussian());
  }

  /** No option is silently ignored: one that cannot act is refused. */
  void requireConsistent() {
    if (method == Method.AUTO) {
      requireNoiseModelFor(family());
      String classicOnly =
          "belongs to the published algorithm, as method=auto stops each pixel by itself; add"
              + " method=classic";
      refuseIf(
          memory != Memory.NONE, "memory=" + memory.name().toLowerCase(Locale.ROOT), classicOnly);
      refuseIf(maxni, "maxni", classicOnly);
    } else {
      refuseIf(
          strength != 1,
          "strength=" + Numbers.exact(strength),
          "belongs to method=auto; with method=classic use ladjust");
      refuseIf(wiener.orElse(false), "wiener=true", "belongs to method=auto; leave it out");
    }
    String needsMemory =
        "has no effect without a memory step; add method=classic and memory=triangle or"
            + " memory=uniform";
    refuseIf(
        memory == Memory.NONE && tadjust != 1, "tadjust=" + Numbers.exact(tadjust), needsMemory);
    refuseIf(memory == Memory.NONE && eta0 != 0, "eta0=" + Numbers.exact(eta0), needsMemory);
  }

  static void requireNoiseModelFor(Family family) {
    refuseIf(
        family.likelihood() != Likelihood.GAUSSIAN && family.likelihood() != Likelihood.POISSON,
        "family=" + family.name(),
        "has no variance that is linear in the mean, which method=auto needs; add method=classic");
  }

  private static void refuseIf(boolean wrong, String option, String reason) {
    if (wrong) {
      throw new BadInputException(option + " " + reason + ".");
    }
  }

  @Override
  public Settings clone() {
    try {
      return (Settings) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
