package psdenoise;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import net.imglib2.RealRandomAccessible;
import net.imglib2.img.Img;
import net.imglib2.interpolation.randomaccess.LanczosInterpolatorFactory;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import psdenoise.family.Sampler;

/** Simulated time-lapses, before a camera with gain 2 and offset 100. */
public final class Movie {
  private static final int SIDE = 96;

  private Movie() {}

  /** Nuclei, filaments and beads of 3 to about 30 photons that do not change. */
  public static Exposure still(int frames, long seed) {
    return drifting(frames, 0, frame -> 1, seed);
  }

  /**
   * The same specimen moving by so many pixels a frame, and with a share of the light in each
   * frame.
   */
  public static Exposure drifting(int frames, double speed, IntToDoubleFunction light, long seed) {
    RealRandomAccessible<FloatType> specimen =
        Views.interpolate(
            Views.extendMirrorSingle(
                Views.hyperSlice(new Shot(Processing.CONTROL, seed).truth, 2, 0)),
            new LanczosInterpolatorFactory<>());
    return exposed(
        Images.filled(
            p -> {
              double travelled = speed * (p[2] - frames / 2.0);
              double level =
                  specimen.getAt(48 + p[0] + 0.8 * travelled, 48 + p[1] - 0.6 * travelled).get();
              return Exposure.OFFSET + light.applyAsDouble((int) p[2]) * (level - Exposure.OFFSET);
            },
            SIDE,
            SIDE,
            frames),
        seed);
  }

  /**
   * Cells that flash at random, as the change relative to each pixel's mean. The light falls
   * steeply towards the corners, so the noise there is many times that in the middle.
   */
  static Exposure relativeChange(int frames, double photons, long seed) {
    Random random = new Random(seed);
    double[] heights = random.doubles(16L * frames).map(u -> u < 0.15 ? 0.4 : 0).toArray();
    Img<FloatType> expected =
        Images.filled(
            p -> {
              double light = Math.exp(-Math.pow(Math.hypot(p[0] - 48.0, p[1] - 48.0) / 34, 2));
              double cell =
                  Math.exp(-Math.pow(Math.hypot(p[0] % 24 - 12.0, p[1] % 24 - 12.0) / 4, 2));
              return photons
                  * light
                  * (1 + cell * heights[(int) (16 * p[2] + p[1] / 24 * 4 + p[0] / 24)]);
            },
            SIDE,
            SIDE,
            frames);
    return new Exposure(
        overMean(expected), overMean(Images.map(expected, new Sampler(seed)::poisson)));
  }

  private static Img<FloatType> overMean(Img<FloatType> movie) {
    Img<FloatType> means =
        Images.filled(
            p -> Images.mean(Views.hyperSlice(Views.hyperSlice(movie, 0, p[0]), 0, p[1])),
            SIDE,
            SIDE);
    return Images.filled(
        p -> movie.getAt(p).get() / means.getAt(p[0], p[1]).get() - 1,
        movie.dimensionsAsLongArray());
  }

  /** It bleaches to a half in 21 frames, and flickers by up to 15%. */
  public static double fadingLight(int frame) {
    return Math.exp(-frame / 30.0) * (1 + 0.15 * Math.sin(frame * frame));
  }

  /** The truth is NaN where nothing is scored. */
  static Exposure with(String fault, Exposure movie) {
    Random random = new Random(1);
    double[] fixed = DoubleStream.generate(random::nextGaussian).limit(SIDE * SIDE).toArray();
    ToDoubleFunction<long[]> pattern = p -> fixed[(int) (p[1] * SIDE + p[0])];
    ToDoubleFunction<long[]> error =
        p -> movie.noisy().getAt(p).get() - movie.truth().getAt(p).get();
    return switch (fault) {
      case "pattern" ->
          withError(movie, p -> error.applyAsDouble(p) + 2 * pattern.applyAsDouble(p));
      case "row offsets" ->
          withError(movie, p -> error.applyAsDouble(p) + 2 * fixed[(int) (p[2] * SIDE + p[1])]);
      case "afterglow" ->
          withError(
              movie,
              p ->
                  0.8 * error.applyAsDouble(p)
                      + 0.4
                          * error.applyAsDouble(
                              new long[] {
                                p[0], p[1], p[2] == 0 ? movie.noisy().max(2) : p[2] - 1
                              }));
      case "vignetting" -> withError(movie, p -> error.applyAsDouble(p) * (1 + 2.0 * p[0] / SIDE));
      case "hot pixels" -> replaced(movie, p -> pattern.applyAsDouble(p) > 2.6, 900);
      case "margin" -> replaced(movie, p -> p[0] < 3 + p[2], 0);
      case "scan lag" ->
          new Exposure(Edits.lagged(movie.truth(), 0.5), Edits.lagged(movie.noisy(), 0.5));
      case "inverted" -> mapped(movie, value -> 255 - value);
      case "large offset" -> mapped(movie, value -> value + 1e6);
      default -> throw new IllegalArgumentException(fault);
    };
  }

  private static Exposure mapped(Exposure movie, DoubleUnaryOperator change) {
    return new Exposure(Images.map(movie.truth(), change), Images.map(movie.noisy(), change));
  }

  private static Exposure withError(Exposure movie, ToDoubleFunction<long[]> error) {
    return new Exposure(
        movie.truth(),
        Images.filled(
            p -> movie.truth().getAt(p).get() + error.applyAsDouble(p),
            movie.truth().dimensionsAsLongArray()));
  }

  private static Exposure replaced(Exposure movie, Predicate<long[]> where, double value) {
    long[] shape = movie.truth().dimensionsAsLongArray();
    return new Exposure(
        Images.filled(p -> where.test(p) ? Double.NaN : movie.truth().getAt(p).get(), shape),
        Images.filled(p -> where.test(p) ? value : movie.noisy().getAt(p).get(), shape));
  }

  static Exposure exposed(Img<FloatType> truth, long seed) {
    Sampler sampler = new Sampler(seed);
    return new Exposure(
        truth,
        Images.map(
            truth,
            mean ->
                Math.rint(
                    Exposure.OFFSET
                        + Exposure.GAIN
                            * sampler.poisson(Math.max(0, mean - Exposure.OFFSET) / Exposure.GAIN)
                        + 2 * sampler.normal())));
  }

  /** By how many decibels time beats frame by frame. */
  public static double gainOfTime(Exposure movie) {
    PropagationSeparation auto = PropagationSeparation.withDefaults();
    return movie.advantage(
        auto.withSeriesAxis(2).denoise(movie.noisy()).estimate(),
        auto.withAxes(0, 1).denoise(movie.noisy()).estimate());
  }
}
