package psdenoise;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import net.imglib2.RandomAccessible;
import net.imglib2.type.BooleanType;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Workers;
import psdenoise.family.Family;
import psdenoise.method.RunPlan;
import psdenoise.method.Setting;
import psdenoise.method.SettingValues;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.auto.AutoMethod;

/** What a caller asked for. Empty means "choose for me". Never changed once it is shared. */
final class Settings implements Cloneable {
  Optional<Family> family = Optional.empty();
  Method method = Method.AUTO;

  /**
   * The options of the methods, each of which is declared as a {@link Setting} where it is used.
   */
  SettingValues values = new SettingValues();

  boolean uncertainty;
  boolean residual;
  OptionalLong memoryLimit = OptionalLong.empty();
  Path scratchFolder = Paths.get(System.getProperty("java.io.tmpdir"));

  Optional<int[]> axes = Optional.empty();
  Optional<double[]> spacing = Optional.empty();
  OptionalInt seriesAxis = OptionalInt.empty();
  Optional<RandomAccessible<? extends BooleanType<?>>> mask = Optional.empty();
  OptionalInt threads = OptionalInt.empty();
  DoubleConsumer progress = fraction -> {};
  BooleanSupplier cancelled = () -> false;
  Optional<Consumer<Step>> observer = Optional.empty();

  Optional<WeightRequest> weights = Optional.empty();
  Optional<NoiseCache> noiseCache = Optional.empty();

  /** Under which the cache keeps the noise. */
  int channel;

  /** The settings of all methods. */
  static Stream<Setting<?>> declared() {
    return Arrays.stream(Method.values())
        .flatMap(method -> method.factory().settings().stream())
        .distinct();
  }

  Workers newWorkers() {
    return threads.isPresent()
        ? new Workers(threads.getAsInt(), cancelled)
        : Workers.ofHost(cancelled);
  }

  Family family() {
    return family.orElse(method.factory().defaultFamily());
  }

  /** No option is silently ignored: one that cannot act is refused. */
  void requireConsistent() {
    SmoothingMethod chosen = method.factory();
    declared()
        .filter(setting -> setting != RunPlan.CORRELATION && !chosen.settings().contains(setting))
        .forEach(values::requireDefault);
    chosen.requireApplicable(values, family());
    if (seriesAxis.isPresent() && !chosen.drawsOnOtherVolumes()) {
      throw new BadInputException(
          "A series axis belongs to method=auto; give its spacing instead.");
    }
  }

  void requireJoinable() {
    if (!method.factory().drawsOnOtherVolumes()) {
      throw new BadInputException("channels=joint belongs to method=auto; leave it out.");
    }
    if (!values.withDefault(AutoMethod.WIENER, true).get(AutoMethod.WIENER)) {
      throw new BadInputException(
          "channels=joint is a part of the Wiener pass; leave out wiener=false.");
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
