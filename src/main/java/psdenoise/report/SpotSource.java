package psdenoise.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.util.IntervalIndexer;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Sampler;
import psdenoise.method.RunPlan;
import psdenoise.method.auto.AutoMethod;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.sample.Quantiles;
import psdenoise.optics.PointSpread;

/** How a point of light would appear in one channel of a part: its width and its photon noise. */
final class SpotSource {
  /** The noise's standard deviation at the part's median level. */
  final double noise;

  /** Grey levels for a photon. It is negative in an inverted image, and 0 if it is unknown. */
  final double gain;

  /** The spots' standard deviation along each axis of the image; 0 if that is not smoothed. */
  final double[] sigmas;

  private final RunPlan plan;
  private final long[] size;
  private final double[] samples;

  private SpotSource(RunPlan plan, long[] size, double[] samples, double noise, double gain) {
    this.plan = plan;
    this.size = size;
    this.samples = samples;
    this.noise = noise;
    this.gain = gain;
    AxisMapping mapping = plan.mapping();
    PointSpread spread = PointSpread.of(widths(), mapping);
    sigmas = new double[size.length];
    for (int axis = 0; axis < mapping.dimensions(); axis++) {
      sigmas[mapping.imageAxis(axis)] = spread.sigma(axis);
    }
  }

  /** It is empty if no pixel takes part, or light does not simply add under the plan's family. */
  static Optional<SpotSource> of(Part part, int channel, float[] estimate) {
    RunPlan plan = part.choices(channel);
    double[] samples = part.takingPart(channel);
    double[] levels =
        IntStream.range(0, samples.length)
            .filter(index -> index % 7 == 0 && Double.isFinite(samples[index]))
            .mapToDouble(index -> estimate[index])
            .toArray();
    String family = plan.family().name();
    if (levels.length == 0 || !Arrays.asList("camera", "gaussian", "poisson").contains(family)) {
      return Optional.empty();
    }
    VarianceLaw law = plan.law().orElse(new VarianceLaw(1, 0, Double.MIN_NORMAL));
    double noise = Math.sqrt(law.variance(Quantiles.median(levels)));
    return Optional.of(
        new SpotSource(plan, part.region.dimensionsAsLongArray(), samples, noise, law.slope()));
  }

  /** The full width at half height, as the option psf has it. The classic method has none. */
  List<Double> widths() {
    return plan.values().find(AutoMethod.PSF).orElse(Arrays.asList(PointSpread.USUAL_WIDTH));
  }

  Spot at(double[] centre) {
    return new Spot(centre, sigmas, size, samples);
  }

  /** The grey levels of a peak that is so many times the noise. */
  double peak(double height) {
    return (gain < 0 ? -height : height) * noise;
  }

  /**
   * What the detector records of this further light: with photon noise, correlated like its own.
   */
  float[] exposed(float[] light, Sampler sampler) {
    float[] recorded = new float[light.length];
    for (int i = 0; i < light.length && gain != 0; i++) {
      recorded[i] =
          light[i] == 0 ? 0 : (float) (gain * sampler.poisson(light[i] / gain) - light[i]);
    }
    for (int axis = 0; axis < plan.mapping().dimensions() && plan.noise().isPresent(); axis++) {
      float[] filter = NoiseModels.correlation(plan.noise().get()).filter(axis);
      recorded = filtered(recorded, filter, plan.mapping().imageAxis(axis));
    }
    for (int i = 0; i < light.length; i++) {
      recorded[i] += light[i];
    }
    return recorded;
  }

  private float[] filtered(float[] values, float[] filter, int axis) {
    int step = (int) IntervalIndexer.createAllocationSteps(size)[axis];
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      for (int tap = 0; values[i] != 0 && tap < filter.length; tap++) {
        int shift = tap - filter.length / 2;
        long position = i / step % size[axis] + shift;
        if (position >= 0 && position < size[axis]) {
          result[i + shift * step] += filter[tap] * values[i];
        }
      }
    }
    return result;
  }
}
