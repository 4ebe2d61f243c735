package psdenoise;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** What electronics and image processing do to an image. */
final class Edits {
  private Edits() {}

  /** Each pixel keeps a share of the one before it on the line. */
  static Img<FloatType> lagged(Img<FloatType> image, double share) {
    double[] before = new double[1];
    return Images.filled(
        p ->
            before[0] =
                p[0] == 0
                    ? image.getAt(p).get()
                    : share * before[0] + (1 - share) * image.getAt(p).get(),
        image.dimensionsAsLongArray());
  }

  /** The first corner of a plane, enlarged to the plane's size. */
  static Img<FloatType> enlarged(Img<FloatType> image, double factor, int interpolation) {
    ImageProcessor plane = plane(image);
    plane.setInterpolationMethod(interpolation);
    plane.setRoi(0, 0, (int) (plane.getWidth() / factor), (int) (plane.getHeight() / factor));
    return Images.of(new ImagePlus("", plane.resize(plane.getWidth(), plane.getHeight())));
  }

  private static ImageProcessor plane(Img<FloatType> image) {
    return new FloatProcessor(
        (int) image.dimension(0), (int) image.dimension(1), Images.flat(image));
  }

  /** About the middle, with zeros in the corners. */
  static Img<FloatType> rotated(Img<FloatType> image, double degrees) {
    ImageProcessor plane = plane(image);
    plane.setInterpolationMethod(ImageProcessor.BILINEAR);
    plane.rotate(degrees);
    return Images.of(new ImagePlus("", plane));
  }

  static Img<FloatType> blurred(Img<FloatType> image, double sigma) {
    return Blur.gaussian(image, new double[] {sigma, sigma, 0});
  }

  /** Keeps the frequencies up to a share of the highest, along x and y of a periodic plane. */
  static Img<FloatType> bandLimited(Img<FloatType> image, double share) {
    Img<FloatType> limited = image;
    for (int axis = 0; axis < 2; axis++) {
      RandomAccess<FloatType> before = Views.extendPeriodic(limited).randomAccess();
      int along = axis;
      limited =
          Images.filled(
              p -> {
                double sum = 0;
                for (int k = -24; k <= 24; k++) {
                  before.setPosition(p);
                  before.move(k, along);
                  double sinc = k == 0 ? share : Math.sin(Math.PI * share * k) / (Math.PI * k);
                  sum += sinc * Math.cos(Math.PI * k / 50) * before.get().get();
                }
                return sum;
              },
              image.dimensionsAsLongArray());
    }
    return limited;
  }

  /** An unsharp mask. */
  static Img<FloatType> sharpened(Img<FloatType> image) {
    return combined(image, blurred(image, 1), (own, around) -> 2.5 * own - 1.5 * around);
  }

  /** The mean over a square of pixels. */
  static Img<FloatType> boxed(Img<FloatType> image) {
    ImageProcessor plane = plane(image);
    plane.smooth();
    return Images.of(new ImagePlus("", plane));
  }

  /** Richardson-Lucy iterations on the light above the offset. */
  static Img<FloatType> deconvolved(Img<FloatType> image, int iterations) {
    Img<FloatType> light = Images.map(image, y -> Math.max(0.1, y - Exposure.OFFSET));
    Img<FloatType> estimate = Images.map(light, y -> 1);
    for (int i = 0; i < iterations; i++) {
      Img<FloatType> ratio = combined(light, blurred(estimate, 1), (y, fit) -> y / fit);
      estimate = combined(estimate, blurred(ratio, 1), (old, factor) -> old * factor);
    }
    return estimate;
  }

  /** The red pixels of a Bayer sensor, with linear interpolation between them. */
  static Img<FloatType> demosaiced(Img<FloatType> image) {
    RandomAccessible<FloatType> sensor = Views.extendMirrorSingle(image);
    return Images.filled(
        p ->
            IntStream.range(0, 4)
                    .mapToDouble(
                        k -> sensor.getAt((p[0] + k % 2) / 2 * 2, (p[1] + k / 2) / 2 * 2, 0).get())
                    .sum()
                / 4,
        image.dimensionsAsLongArray());
  }

  /** {@code quality} runs from 0 to 1, and the values must fit 8 bits. */
  static Img<FloatType> compressed(Img<FloatType> image, float quality) {
    int width = (int) image.dimension(0);
    int height = (int) image.dimension(1);
    BufferedImage grey = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster()
        .setSamples(
            0,
            0,
            width,
            height,
            0,
            Images.flat(Images.map(image, y -> Math.min(255, Math.rint(y)))));
    javax.imageio.ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionQuality(quality);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(grey, null, null), options);
      stream.flush();
      return ArrayImgs.floats(
          ImageIO.read(new ByteArrayInputStream(file.toByteArray()))
              .getRaster()
              .getSamples(0, 0, width, height, 0, (float[]) null),
          width,
          height,
          1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Img<FloatType> combined(
      Img<FloatType> first, Img<FloatType> second, DoubleBinaryOperator operation) {
    return Images.filled(
        p -> operation.applyAsDouble(first.getAt(p).get(), second.getAt(p).get()),
        first.dimensionsAsLongArray());
  }
}
