package psdenoise;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;

/** Small helpers for images in tests. */
public final class Images {
  private Images() {}

  public static float[] flat(RandomAccessibleInterval<? extends RealType<?>> image) {
    float[] values = new float[(int) Intervals.numElements(image)];
    int i = 0;
    for (RealType<?> value : Views.flatIterable(image)) {
      values[i++] = value.getRealFloat();
    }
    return values;
  }

  public static float[] flat(ImagePlus image) {
    int plane = image.getWidth() * image.getHeight();
    float[] values = new float[plane * image.getStackSize()];
    for (int slice = 0; slice < image.getStackSize(); slice++) {
      ImageProcessor pixels = image.getStack().getProcessor(slice + 1);
      for (int i = 0; i < plane; i++) {
        values[slice * plane + i] = pixels.getf(i);
      }
    }
    return values;
  }

  public static Img<FloatType> of(ImagePlus image) {
    return ArrayImgs.floats(flat(image), image.getWidth(), image.getHeight(), image.getStackSize());
  }

  public static Img<FloatType> filled(ToDoubleFunction<long[]> value, long... shape) {
    Img<FloatType> image = ArrayImgs.floats(shape);
    Cursor<FloatType> cursor = image.localizingCursor();
    while (cursor.hasNext()) {
      cursor.next().setReal(value.applyAsDouble(cursor.positionAsLongArray()));
    }
    return image;
  }

  /** Two levels, 0 and 4, split by a slanted plane, under standard normal noise. */
  public static Img<FloatType> noisyEdge(long seed, long... shape) {
    Random random = new Random(seed);
    long half = Arrays.stream(shape).sum() / 2;
    return filled(p -> (Arrays.stream(p).sum() < half ? 0 : 4) + random.nextGaussian(), shape);
  }

  public static Img<FloatType> map(
      RandomAccessibleInterval<FloatType> image, DoubleUnaryOperator change) {
    float[] values = flat(image);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) change.applyAsDouble(values[i]);
    }
    return ArrayImgs.floats(values, image.dimensionsAsLongArray());
  }

  public static DoubleStream stream(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]);
  }

  public static DoubleStream stream(RandomAccessibleInterval<FloatType> image) {
    return stream(flat(image));
  }

  public static double mean(RandomAccessibleInterval<FloatType> image) {
    return stream(image).average().orElseThrow();
  }

  public static double meanSquaredError(
      RandomAccessibleInterval<FloatType> a, RandomAccessibleInterval<FloatType> b) {
    float[] first = flat(a);
    float[] second = flat(b);
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Math.pow(first[i] - second[i], 2))
        .average()
        .orElseThrow();
  }

  public static Path resource(String name) {
    try {
      return Path.of(Images.class.getResource("/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A folder of real data beside the checkout; the calling test is skipped without it. */
  public static Path shared(String folder) {
    Path path = Path.of("..", "shared", folder).toAbsolutePath().normalize();
    assumeTrue(Files.isDirectory(path), "no real data at " + path);
    return path;
  }

  /** With all axes smoothed, equal spacing and no mask. */
  public static PixelSource source(RandomAccessibleInterval<FloatType> image) {
    return new PixelSource(
        image, Optional.empty(), new AxisMapping(image, Optional.empty(), Optional.empty()));
  }
}
