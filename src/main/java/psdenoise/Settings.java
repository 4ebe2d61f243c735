package psdenoise;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import net.imglib2.RandomAccessible;
import net.imglib2.type.BooleanType;
import psdenoise.family.Family;

/** What a caller asked for. Empty means "choose for me". Never changed once it is shared. */
final class Settings implements Cloneable {
  Family family = Family.gaussian();
  Method method = Method.CLASSIC;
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

  @Override
  public Settings clone() {
    try {
      return (Settings) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
