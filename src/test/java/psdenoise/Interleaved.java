package psdenoise;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** Simulated stacks whose planes take turns, and what a result keeps of their differences. */
final class Interleaved {
  private Interleaved() {}

  /** Depths that share dim nuclei, and each have spots of 6 photons of their own. */
  static Exposure depths(int period, int planes, int side, long seed) {
    Img<FloatType> shared = Scene.NUCLEI.image(side, 1);
    Random random = new Random(seed);
    List<Img<FloatType>> spots =
        IntStream.range(0, period).mapToObj(depth -> spots(side, random)).toList();
    return Movie.exposed(
        Images.filled(
            p ->
                grey(
                    1
                        + 4 * shared.getAt(p[0], p[1], 0).get()
                        + 6 * spots.get((int) p[2] % period).getAt(p[0], p[1]).get()),
            side,
            side,
            planes),
        seed);
  }

  /** Nuclei under fringes about 4 pixels apart, which step through phases and then turn. */
  static Exposure fringes(int phases, int angles, int planes, int side, double photons, long seed) {
    Img<FloatType> scene = Scene.NUCLEI.image(side, 1);
    Random random = new Random(seed);
    double start = Math.PI * random.nextDouble();
    double wavelength = 3.5 + 1.5 * random.nextDouble();
    return Movie.exposed(
        Images.filled(
            p -> {
              double angle = start + Math.PI * (p[2] / phases % angles) / angles;
              double along = (p[0] * Math.cos(angle) + p[1] * Math.sin(angle)) / wavelength;
              double light = 1 + 0.6 * Math.cos(2 * Math.PI * (along + (double) p[2] / phases));
              return grey(photons * light * (0.1 + scene.getAt(p[0], p[1], 0).get()));
            },
            side,
            side,
            planes),
        seed);
  }

  /**
   * The share of what the next plane has beyond this one that an estimate shows here, where that is
   * over a third of its peak.
   */
  static double ghosts(Exposure stack, RandomAccessibleInterval<FloatType> estimate) {
    float[] truth = Images.flat(stack.truth());
    float[] found = Images.flat(estimate);
    int plane = (int) (estimate.dimension(0) * estimate.dimension(1));
    double[] beyond =
        IntStream.range(plane, truth.length)
            .mapToDouble(i -> truth[i] - truth[i - plane])
            .toArray();
    double peak = Arrays.stream(beyond).max().orElseThrow();
    int[] places = IntStream.range(0, beyond.length).filter(i -> beyond[i] > peak / 3).toArray();
    return IntStream.of(places).mapToDouble(i -> found[i] - truth[i]).sum()
        / IntStream.of(places).mapToDouble(i -> beyond[i]).sum();
  }

  /** The share of the planes' departures from their common mean that an estimate keeps. */
  static double fringesKept(Exposure stack, RandomAccessibleInterval<FloatType> estimate) {
    float[] truth = Images.flat(stack.truth());
    float[] found = Images.flat(estimate);
    int planes = (int) estimate.dimension(2);
    int plane = truth.length / planes;
    double kept = 0;
    double all = 0;
    for (int pixel = 0; pixel < plane; pixel++) {
      int first = pixel;
      double mean =
          IntStream.range(0, planes).mapToDouble(k -> truth[first + k * plane]).sum() / planes;
      for (int i = first; i < truth.length; i += plane) {
        kept += (truth[i] - mean) * found[i];
        all += (truth[i] - mean) * (truth[i] - mean);
      }
    }
    return kept / all;
  }

  private static double grey(double photons) {
    return Exposure.OFFSET + Exposure.GAIN * photons;
  }

  /** One spot of height 1 for each 350 pixels. */
  private static Img<FloatType> spots(int side, Random random) {
    double[] places = random.doubles(side * side / 350 * 2, 0, side).toArray();
    return Images.filled(
        p ->
            IntStream.range(0, places.length / 2)
                .mapToDouble(
                    k -> Math.pow(p[0] - places[2 * k], 2) + Math.pow(p[1] - places[2 * k + 1], 2))
                .map(squared -> squared > 50 ? 0 : Math.exp(-squared / (2 * 1.3 * 1.3)))
                .max()
                .orElse(0),
        side,
        side);
  }
}
