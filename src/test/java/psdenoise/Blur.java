package psdenoise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Separable Gaussian filters with mirrored borders. */
public final class Blur {
  private Blur() {}

  public static Img<FloatType> gaussian(Img<FloatType> image, double sigma) {
    return filter(
        image, false, DoubleStream.generate(() -> sigma).limit(image.numDimensions()).toArray());
  }

  public static Img<FloatType> gaussian(Img<FloatType> image, double[] sigmas) {
    return filter(image, false, sigmas);
  }

  /** Keeps the variance of white noise, where a blur keeps the mean. */
  public static Img<FloatType> correlate(Img<FloatType> noise, double... sigmas) {
    return filter(noise, true, sigmas);
  }

  private static Img<FloatType> filter(
      Img<FloatType> image, boolean keepVariance, double[] sigmas) {
    float[] values = Images.flat(image);
    for (int axis = 0, stride = 1;
        axis < image.numDimensions();
        stride *= (int) image.dimension(axis++)) {
      double sigma = sigmas[axis];
      int length = (int) image.dimension(axis);
      if (sigma > 0 && length > 1) {
        int radius = (int) Math.ceil(4 * sigma);
        double[] taps =
            IntStream.rangeClosed(-radius, radius)
                .mapToDouble(i -> Math.exp(-i * i / (2 * sigma * sigma)))
                .toArray();
        double norm =
            keepVariance
                ? Math.sqrt(Arrays.stream(taps).map(tap -> tap * tap).sum())
                : Arrays.stream(taps).sum();
        convolve(values, length, stride, Arrays.stream(taps).map(tap -> tap / norm).toArray());
      }
    }
    return ArrayImgs.floats(values, image.dimensionsAsLongArray());
  }

  private static void convolve(float[] values, int length, int stride, double[] taps) {
    double[] padded = new double[length + taps.length - 1];
    for (int line = 0; line < values.length / length; line++) {
      int start = line / stride * stride * length + line % stride;
      for (int i = 0; i < padded.length; i++) {
        int at = Math.floorMod(i - taps.length / 2, 2 * length);
        padded[i] = values[start + stride * Math.min(at, 2 * length - 1 - at)];
      }
      for (int i = 0; i < length; i++) {
        double sum = 0;
        for (int k = 0; k < taps.length; k++) {
          sum += taps[k] * padded[i + k];
        }
        values[start + stride * i] = (float) sum;
      }
    }
  }
}
