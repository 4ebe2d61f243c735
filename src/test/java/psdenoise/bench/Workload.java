package psdenoise.bench;

import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.Images;
import psdenoise.Method;
import psdenoise.PlainSmoother;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.family.Family;
import psdenoise.family.Sampler;

/** The cases of the speed table. */
public enum Workload {
  GAUSSIAN("1024², Gaussian, hmax 12", "aws(y, hmax = 12, sigma2 = 16)", 1024, 1024),
  POISSON("1024², Poisson, hmax 12", "aws(y, hmax = 12, family = 'Poisson')", 1024, 1024),
  VOLUME("128×128×64, Gaussian, hmax 5", "aws(y, hmax = 5, sigma2 = 16)", 128, 128, 64),
  PATCH("512², patch 1, hmax 12", "paws(y, hmax = 12, sigma2 = 16, patchsize = 1)", 512, 512),
  AUTOMATIC("512², automatic", "aws(y)", 512, 512);

  final String title;
  final String peerCall;
  final long[] shape;

  Workload(String title, String peerCall, long... shape) {
    this.title = title;
    this.peerCall = peerCall;
    this.shape = shape;
  }

  /** Counts of 12 and 24 in squares of 64 pixels, so σ is about 4. */
  Img<FloatType> image(long... size) {
    Sampler sampler = new Sampler(1);
    return Images.filled(p -> sampler.poisson((p[0] / 64 + p[1] / 64) % 2 == 0 ? 12 : 24), size);
  }

  PropagationSeparation smoother() {
    return this == AUTOMATIC
        ? PropagationSeparation.withDefaults()
        : PropagationSeparation.of(this == POISSON ? Family.poisson() : Family.gaussian(4))
            .withMethod(Method.CLASSIC)
            .withPatch(this == PATCH ? 1 : 0);
  }

  /** The plain implementation is too slow for the whole image, so a corner's time is scaled up. */
  double plainSeconds() {
    long[] corner = shape.length == 2 ? new long[] {96, 96} : new long[] {24, 24, 24};
    Img<FloatType> image = image(corner);
    Result classic = smoother().withMethod(Method.CLASSIC).denoise(image);
    DoubleBinaryOperator divergence = classic.family()::divergence;
    long start = System.nanoTime();
    new PlainSmoother(
            Intervals.dimensionsAsIntArray(image),
            new double[] {1, 1, 1},
            divergence,
            classic.lambda(),
            this == PATCH ? 1 : 0)
        .smooth(Images.stream(image).toArray(), classic.bandwidths(), this == POISSON ? 0.1 : 0);
    return (System.nanoTime() - start)
        / 1e9
        * Intervals.numElements(shape)
        / Intervals.numElements(corner);
  }
}
