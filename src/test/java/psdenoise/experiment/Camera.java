package psdenoise.experiment;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ShortProcessor;
import java.nio.file.Path;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import psdenoise.Images;
import psdenoise.Scene;

/** A simulated 16-bit camera with offset 100 and read noise 3. */
public final class Camera {
  public static final double OFFSET = 100;
  public static final double READ_NOISE = 3;

  private Camera() {}

  /** One channel for each gain. The background has a tenth of the {@code photons}. */
  public static ImagePlus expose(
      Scene scene, int side, double photons, long seed, double... gains) {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(seed));
    float[] light = Images.flat(scene.image(side, 1, seed));
    ImageStack planes = new ImageStack(side, side);
    for (double gain : gains) {
      ShortProcessor plane = new ShortProcessor(side, side);
      for (int i = 0; i < light.length; i++) {
        long caught = photons == 0 ? 0 : random.nextPoisson(photons * (0.1 + 0.9 * light[i]));
        plane.set(i, (int) Math.round(gain * caught + random.nextGaussian(OFFSET, READ_NOISE)));
      }
      planes.addSlice(plane);
    }
    ImagePlus image = new ImagePlus("exposure", planes);
    image.setDimensions(gains.length, 1, 1);
    return image;
  }

  /** A series of frames without light. */
  public static ImagePlus dark(int side, int frames) {
    ImagePlus image = expose(Scene.RAMPS, side, 0, 99, new double[frames]);
    image.setDimensions(1, 1, frames);
    return image;
  }

  public static Path save(ImagePlus image, Path file) {
    IJ.saveAsTiff(image, file.toString());
    return file;
  }
}
