package psdenoise.imagej;

import ij.ImagePlus;
import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.Random;
import psdenoise.family.Sampler;

/** Simulated fluorescent cells, seen through a microscope by a camera. Always the same image. */
public final class CellPhantom {
  private static final int SIZE = 512;
  private static final double GAIN = 2;
  private static final double OFFSET = 100;
  private static final double READ_NOISE = 3;
  private static final double BACKGROUND_PHOTONS = 3;
  private static final double BLUR_PIXELS = 1.1;

  /** Centre x, centre y and radius of each cell, in pixels. */
  private static final int[][] CELLS = {
    {135, 130, 105}, {370, 140, 100}, {250, 335, 112}, {450, 400, 72}, {62, 410, 68}
  };

  private final Random random = new Random(1877);
  private final FloatProcessor photons = new FloatProcessor(SIZE, SIZE);

  private CellPhantom() {
    photons.add(BACKGROUND_PHOTONS);
    for (int[] cell : CELLS) {
      drawBody(cell[0], cell[1], cell[2]);
      for (int i = 0; i < cell[2] / 7; i++) {
        drawFilament(cell[0], cell[1], cell[2]);
        drawVesicle(cell[0], cell[1], cell[2]);
      }
    }
    new GaussianBlur().blurFloat(photons, BLUR_PIXELS, BLUR_PIXELS, 1e-4);
  }

  /** The image without noise, in camera units. */
  public static ImagePlus truth() {
    FloatProcessor expected = new CellPhantom().photons;
    expected.multiply(GAIN);
    expected.add(OFFSET);
    return calibrated("cells-truth", expected);
  }

  public static ImagePlus noisy() {
    FloatProcessor photons = new CellPhantom().photons;
    Sampler noise = new Sampler(1);
    ShortProcessor counts = new ShortProcessor(SIZE, SIZE);
    for (int i = 0; i < SIZE * SIZE; i++) {
      double value = OFFSET + GAIN * noise.poisson(photons.getf(i)) + READ_NOISE * noise.normal();
      counts.set(i, (int) Math.round(value));
    }
    return calibrated("cells", counts);
  }

  private static ImagePlus calibrated(String title, ImageProcessor pixels) {
    pixels.setMinAndMax(OFFSET, OFFSET + GAIN * 50);
    ImagePlus image = new ImagePlus(title, pixels);
    image.getCalibration().pixelWidth = 0.16;
    image.getCalibration().pixelHeight = 0.16;
    image.getCalibration().setUnit("micron");
    return image;
  }

  /** Cytoplasm inside a wavy membrane, and a mottled nucleus with a dark nucleolus. */
  private void drawBody(int centreX, int centreY, double radius) {
    double phase = 6 * random.nextDouble();
    double brightness = 0.8 + 0.4 * random.nextDouble();
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        double dx = x - centreX;
        double dy = y - centreY;
        double distance = Math.sqrt(dx * dx + dy * dy);
        if (distance > 1.2 * radius) {
          continue;
        }
        double angle = Math.atan2(dy, dx);
        double edge =
            radius * (1 + 0.1 * Math.sin(3 * angle + phase) + 0.04 * Math.sin(7 * angle - phase));
        double level = distance > edge ? 0 : distance > edge - 2 ? 20 : 11 - 6 * distance / edge;
        if (distance < radius * (0.33 + 0.04 * Math.cos(2 * angle + phase))) {
          boolean nucleolus = Math.hypot(dx - 0.1 * radius, dy + 0.07 * radius) < 0.08 * radius;
          level =
              nucleolus
                  ? 14
                  : 32 + 5 * Math.sin(dx / 5 + 2 * Math.sin(dy / 7)) * Math.cos(dy / 6 + phase);
        }
        add(x, y, brightness * level);
      }
    }
  }

  private void drawFilament(int centreX, int centreY, double radius) {
    double heading = 2 * Math.PI * random.nextDouble();
    double x = centreX + 0.38 * radius * Math.cos(heading);
    double y = centreY + 0.38 * radius * Math.sin(heading);
    double bend = 0.003 * random.nextGaussian();
    heading += 0.5 * random.nextGaussian();
    for (int step = 0;
        step < 4 * radius && Math.hypot(x - centreX, y - centreY) < 0.87 * radius;
        step++) {
      add((int) x, (int) y, 8);
      heading += bend;
      x += 0.25 * Math.cos(heading);
      y += 0.25 * Math.sin(heading);
    }
  }

  private void drawVesicle(int centreX, int centreY, double radius) {
    double angle = 2 * Math.PI * random.nextDouble();
    double distance = radius * (0.42 + 0.4 * random.nextDouble());
    int x = (int) (centreX + distance * Math.cos(angle));
    int y = (int) (centreY + distance * Math.sin(angle));
    double level = 25 + 40 * random.nextDouble();
    for (int i = 0; i < 9; i++) {
      add(x + i % 3, y + i / 3, level);
    }
  }

  private void add(int x, int y, double count) {
    if (x >= 0 && y >= 0 && x < SIZE && y < SIZE) {
      photons.setf(x, y, (float) (photons.getf(x, y) + count));
    }
  }
}
