package psdenoise.run;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.family.Family;
import psdenoise.method.RunPlan;
import psdenoise.method.Setting;
import psdenoise.method.SettingValues;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.auto.AutoMethod;
import psdenoise.method.classic.ClassicMethod;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;

/**
 * All that a caller has asked for. An empty field means "choose for me". Fields are set only inside
 * {@link #with}, so a request can be shared.
 */
public final class Request implements Cloneable {
  public static final Setting<String> METHOD = Setting.word("method").byDefault("auto");

  private static final List<SmoothingMethod> METHODS =
      Arrays.asList(new AutoMethod(), new ClassicMethod());

  /**
   * The method and its options, each of which is declared as a {@link Setting} where it is used.
   */
  public SettingValues values = new SettingValues();

  public Optional<Family> family = Optional.empty();
  public Optional<NoiseModel> noise = Optional.empty();
  public Optional<int[]> axes = Optional.empty();
  public Optional<double[]> spacing = Optional.empty();
  public OptionalInt seriesAxis = OptionalInt.empty();
  public Optional<RandomAccessible<? extends BooleanType<?>>> mask = Optional.empty();
  public boolean uncertainty;
  public boolean residual;

  public OptionalInt threads = OptionalInt.empty();
  public OptionalLong memoryLimit = OptionalLong.empty();
  public Path scratchFolder = Paths.get(System.getProperty("java.io.tmpdir"));
  public DoubleConsumer progress = fraction -> {};
  public BooleanSupplier cancelled = () -> false;
  public Optional<Consumer<Snapshot>> observer = Optional.empty();
  Optional<WeightRequest> weights = Optional.empty();

  /** A plan of the same image and mask, whose measurements are reused if they still hold. */
  public Optional<ChannelPlan> earlier = Optional.empty();

  /**
   * The statistics of whole volumes, by their numbers. A region of any other volume is denoised
   * with the statistics of its own surroundings.
   */
  public Map<Long, ValueStatistics> surveyed = Collections.emptyMap();

  /** A copy with a change. */
  public Request with(Consumer<Request> change) {
    try {
      Request copy = (Request) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Takes from a command's options, as text by key, those that are settings. */
  public void takeOptions(Map<String, String> options) {
    Stream.concat(Stream.of(METHOD), settingsOfAllMethods())
        .forEach(setting -> values = values.withText(setting, options.get(setting.key())));
  }

  /** Asks for the weights of the volumes that hold some positions, by default at the last step. */
  public void keepWeights(List<long[]> positions, OptionalInt step, Consumer<Weights> receiver) {
    weights = Optional.of(new WeightRequest(positions, step, receiver));
  }

  public SmoothingMethod method() {
    return METHODS.stream()
        .filter(method -> method.name().equals(values.get(METHOD)))
        .findFirst()
        .orElseThrow(IllegalStateException::new);
  }

  /** Refuses an option that cannot act, so that none is silently ignored. */
  public void requireConsistent() {
    SmoothingMethod method = method();
    settingsOfAllMethods()
        .filter(setting -> setting != RunPlan.CORRELATION && !method.settings().contains(setting))
        .forEach(values::requireDefault);
    method.requireApplicable(values, familyOrDefault());
    if (seriesAxis.isPresent() && !method.drawsOnOtherVolumes()) {
      throw new BadInputException(
          "A series axis belongs to method=auto; give its spacing instead.");
    }
    if (!values.isDefault(RunPlan.CORRELATION) && noise.filter(Request::isCorrelated).isPresent()) {
      throw new BadInputException(
          "correlation=none contradicts the noise model; estimate that with the same option.");
    }
  }

  /** Refuses options with which channels cannot be denoised together. */
  public void requireJoinable() {
    if (!method().drawsOnOtherVolumes()) {
      throw new BadInputException("channels=joint belongs to method=auto; leave it out.");
    }
    if (!values.withDefault(AutoMethod.WIENER, true).get(AutoMethod.WIENER)) {
      throw new BadInputException(
          "channels=joint is a part of the Wiener pass; leave out wiener=false.");
    }
  }

  Family familyOrDefault() {
    return family.orElse(method().defaultFamily());
  }

  Workers newWorkers() {
    return threads.isPresent()
        ? new Workers(threads.getAsInt(), cancelled)
        : Workers.ofHost(cancelled);
  }

  /** Whether a plan would measure the same noise and point width under the other request. */
  boolean measuresLike(Request other) {
    return Arrays.deepEquals(whatMeasuringDependsOn(), other.whatMeasuringDependsOn());
  }

  private Object[] whatMeasuringDependsOn() {
    return new Object[] {
      method(),
      familyOrDefault().toString(),
      noise,
      values.isDefault(RunPlan.CORRELATION),
      values.isDefault(AutoMethod.PSF),
      axes.orElse(null),
      spacing.orElse(null),
      seriesAxis
    };
  }

  private static boolean isCorrelated(NoiseModel model) {
    return Arrays.stream(NoiseModels.mapping(model).usedAxes())
        .anyMatch(axis -> model.correlation(axis, 1) != 0);
  }

  private static Stream<Setting<?>> settingsOfAllMethods() {
    return METHODS.stream().flatMap(method -> method.settings().stream()).distinct();
  }
}
