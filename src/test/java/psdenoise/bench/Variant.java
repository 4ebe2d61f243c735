package psdenoise.bench;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Memory;
import psdenoise.PropagationSeparation;
import psdenoise.family.Family;

/** Other kinds of work on the pixels of {@link Workload#GAUSSIAN}, which must not be far slower. */
enum Variant {
  BRIGHT(
      "Poisson, 400 times the counts",
      ps -> ps.withFamily(Family.poisson()),
      y -> 400 * y,
      1024,
      1024),
  GAMMA("Gamma", ps -> ps.withFamily(Family.gamma(16)), y -> y, 1024, 1024),
  BERNOULLI("Bernoulli", ps -> ps.withFamily(Family.bernoulli()), y -> y > 18 ? 1 : 0, 1024, 1024),
  MISSING("A tenth of the pixels missing", ps -> ps, y -> y % 10 == 0 ? Double.NaN : y, 1024, 1024),
  MEMORY("Memory step", ps -> ps.withMemory(Memory.TRIANGLE), y -> y, 1024, 1024),
  NARROW("16×65536", ps -> ps, y -> y, 16, 65536),
  SMALL_PLANES("1024 planes of 32²", ps -> ps.withAxes(0, 1), y -> y, 32, 32, 1024);

  final String title;
  private final UnaryOperator<PropagationSeparation> options;
  private final DoubleUnaryOperator value;
  private final long[] shape;

  Variant(
      String title,
      UnaryOperator<PropagationSeparation> options,
      DoubleUnaryOperator value,
      long... shape) {
    this.title = title;
    this.options = options;
    this.value = value;
    this.shape = shape;
  }

  Img<FloatType> image() {
    Img<FloatType> image = Workload.GAUSSIAN.image(shape);
    image.forEach(pixel -> pixel.setReal(value.applyAsDouble(pixel.get())));
    return image;
  }

  PropagationSeparation smoother() {
    return options.apply(Workload.GAUSSIAN.smoother());
  }
}
