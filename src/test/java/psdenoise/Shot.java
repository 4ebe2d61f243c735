package psdenoise;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.family.Sampler;

/** Nuclei, filaments and beads of 3 to about 30 photons, before a camera. */
final class Shot {
  final Processing kind;
  final Img<FloatType> nuclei;
  final Img<FloatType> truth;
  final long[] shape;
  final Sampler sampler;
  final Random random;

  Shot(Processing kind, long seed) {
    this.kind = kind;
    sampler = new Sampler(seed);
    random = new Random(seed);
    int side = kind.depth() > 1 ? 96 : 192;
    shape = new long[] {side, side, kind.depth()};
    nuclei = Scene.NUCLEI.image(side, kind.depth(), seed);
    Img<FloatType> filaments = Scene.FILAMENTS.image(side, kind.depth(), seed + 100);
    Img<FloatType> beads = Scene.BEADS.image(side, kind.depth(), seed + 200);
    truth =
        Images.filled(
            p ->
                Exposure.OFFSET
                    + Exposure.GAIN
                        * (3
                            + 20 * nuclei.getAt(p).get()
                            + 10 * filaments.getAt(p).get()
                            + 15 * beads.getAt(p).get()),
            shape);
  }

  Img<FloatType> noisy() {
    return Images.map(truth, mean -> Math.rint(exposed(mean, 1)));
  }

  /** With a share of the light, and scaled back. */
  double exposed(double mean, double share) {
    return Exposure.OFFSET
        + (Exposure.GAIN * sampler.poisson(share * (mean - Exposure.OFFSET) / Exposure.GAIN)
                + 2 * sampler.normal())
            / share;
  }

  /** Each photon makes a pulse of a random height. */
  double pulses(double mean) {
    long photons = (long) sampler.poisson((mean - Exposure.OFFSET) / Exposure.GAIN);
    return Exposure.OFFSET
        + Exposure.GAIN * random.doubles(photons).map(u -> -Math.log(1 - u)).sum()
        + 0.5 * sampler.normal();
  }

  ScoredImage scored(Img<FloatType> noisy, Img<FloatType> expected) {
    boolean volume = kind.depth() > 1 && kind != Processing.BLEACH_CORRECTED;
    return new ScoredImage(
        kind.name(), noisy, expected, volume ? new int[] {0, 1, 2} : new int[] {0, 1}, Map.of());
  }

  ScoredImage padded(Predicate<long[]> outside) {
    Img<FloatType> noisy = noisy();
    return scored(
        Images.filled(p -> outside.test(p) ? 0 : noisy.getAt(p).get(), shape),
        Images.filled(p -> outside.test(p) ? Double.NaN : truth.getAt(p).get(), shape));
  }

  ScoredImage filtered(UnaryOperator<Img<FloatType>> filter) {
    return scored(Images.map(filter.apply(noisy()), Math::rint), filter.apply(truth));
  }

  ScoredImage corrected(ToDoubleFunction<long[]> light) {
    return scored(
        Images.filled(p -> exposed(truth.getAt(p).get(), light.applyAsDouble(p)), shape), truth);
  }

  /** Ten times as bright, and lit through a pattern whose values run from −1 to 1. */
  ScoredImage patterned(DoubleBinaryOperator pattern) {
    Img<FloatType> lit =
        Images.filled(
            p ->
                Exposure.OFFSET
                    + 10
                        * (truth.getAt(p).get() - Exposure.OFFSET)
                        * (1 + 0.7 * pattern.applyAsDouble(p[0], p[1])),
            shape);
    return scored(Images.map(lit, mean -> Math.rint(exposed(mean, 1))), lit);
  }

  ScoredImage striped(int acrossAxis, double sigma) {
    double[] offsets =
        DoubleStream.generate(() -> sigma * random.nextGaussian())
            .limit(shape[acrossAxis])
            .toArray();
    Img<FloatType> noisy = noisy();
    return scored(
        Images.filled(p -> noisy.getAt(p).get() + offsets[(int) p[acrossAxis]], shape), truth);
  }

  /** The truth is the mean of many such images, as a curve on the grey levels moves it. */
  ScoredImage mapped(DoubleUnaryOperator curve) {
    Map<Long, Double> means = new HashMap<>();
    return scored(
        Images.map(noisy(), curve),
        Images.map(
            truth,
            mean ->
                means.computeIfAbsent(
                    Math.round(4 * mean),
                    level ->
                        DoubleStream.generate(() -> Math.rint(exposed(level / 4.0, 1)))
                            .limit(4000)
                            .map(curve)
                            .average()
                            .orElseThrow())));
  }
}
