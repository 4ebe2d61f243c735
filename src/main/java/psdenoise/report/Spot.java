package psdenoise.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A Gaussian spot of height 1 in a part of an image, with the disc and ring that measure it. */
final class Spot {
  /** The radii of the disc and of the ring, in standard deviations of the spot. */
  private static final double DISC = 2.5;

  private static final double RING = 3.5;
  private static final double REACH = 5.4;

  /** The least standard deviation for those radii, so that the disc and the ring hold pixels. */
  private static final double LEAST_APERTURE = 0.8;

  private final int[] indices;
  private final double[] shape;

  /** The weights that give the disc's mean less the ring's. */
  private final double[] aperture;

  /**
   * @param sigmas the standard deviation along each axis, or 0 where the spot has no extent
   * @param samples the part's values in storage order, with NaN where a pixel takes no part
   */
  Spot(double[] centre, double[] sigmas, long[] size, double[] samples) {
    int[] first = new int[size.length];
    int[] lengths = new int[size.length];
    int count = 1;
    for (int axis = 0; axis < size.length; axis++) {
      double reach = REACH * apertureSigma(sigmas[axis]);
      first[axis] = (int) Math.max(0, Math.ceil(centre[axis] - reach));
      lengths[axis] = (int) Math.min(size[axis] - 1.0, centre[axis] + reach) - first[axis] + 1;
      count *= lengths[axis];
    }
    int[] found = new int[count];
    double[] heights = new double[count];
    double[] radii = new double[count];
    int used = 0;
    for (int pixel = 0; pixel < count; pixel++) {
      int index = 0;
      double squares = 0;
      double inAperture = 0;
      for (int axis = 0, rest = pixel, step = 1; axis < size.length; axis++) {
        int position = first[axis] + rest % lengths[axis];
        if (sigmas[axis] > 0) {
          double square = (position - centre[axis]) * (position - centre[axis]);
          squares += square / (sigmas[axis] * sigmas[axis]);
          inAperture += square / Math.pow(apertureSigma(sigmas[axis]), 2);
        }
        index += step * position;
        step *= (int) size[axis];
        rest /= lengths[axis];
      }
      if (inAperture < REACH * REACH && Double.isFinite(samples[index])) {
        found[used] = index;
        heights[used] = Math.exp(-squares / 2);
        radii[used++] = Math.sqrt(inAperture);
      }
    }
    indices = Arrays.copyOf(found, used);
    shape = Arrays.copyOf(heights, used);
    aperture = weights(Arrays.copyOf(radii, used));
  }

  /** Whether its middle and some of its ring take part. */
  boolean isMeasurable() {
    boolean middle = false;
    boolean ring = false;
    for (int i = 0; i < shape.length; i++) {
      middle |= shape[i] > 0.2;
      ring |= aperture[i] < 0;
    }
    return middle && ring;
  }

  void addTo(float[] values, double height) {
    for (int i = 0; i < indices.length; i++) {
      values[indices[i]] += (float) (height * shape[i]);
    }
  }

  /** The height of a spot that has the light that photometry finds in these values, by index. */
  double photometry(IntToDoubleFunction values) {
    return heightIn(values, aperture);
  }

  /** The height of the spot that fits these values best. */
  double fit(IntToDoubleFunction values) {
    return heightIn(values, shape);
  }

  /** The variance of these values around the spot; infinite if it cannot be measured. */
  double roughness(float[] values) {
    double sum = 0;
    double squares = 0;
    for (int index : indices) {
      double difference = values[index] - values[indices[0]];
      sum += difference;
      squares += difference * difference;
    }
    return isMeasurable()
        ? (squares - sum * sum / indices.length) / indices.length
        : Double.POSITIVE_INFINITY;
  }

  private double heightIn(IntToDoubleFunction values, double[] weights) {
    double found = 0;
    double own = 0;
    for (int i = 0; i < indices.length; i++) {
      found += weights[i] * values.applyAsDouble(indices[i]);
      own += weights[i] * shape[i];
    }
    return found / own;
  }

  private static double apertureSigma(double sigma) {
    return sigma == 0 ? 0 : Math.max(LEAST_APERTURE, sigma);
  }

  private static double[] weights(double[] radii) {
    int disc = 0;
    int ring = 0;
    for (double radius : radii) {
      disc += radius < DISC ? 1 : 0;
      ring += radius > RING ? 1 : 0;
    }
    double[] weights = new double[radii.length];
    for (int i = 0; i < radii.length; i++) {
      weights[i] = radii[i] < DISC ? 1.0 / disc : radii[i] > RING ? -1.0 / ring : 0;
    }
    return weights;
  }
}
