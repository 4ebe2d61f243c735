package psdenoise.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.family.Family;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageValues;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.sample.Quantiles;

/**
 * The offset and read noise of each channel, from exposures without light. The read noise includes
 * the camera's fixed pattern, as a single image does.
 */
public final class DarkFrames {
  /** The most samples of a channel that are read, in whole rows from all over the stack. */
  private static final int MOST_SAMPLES = 1 << 21;

  /** The distance from the median, in standard deviations, beyond which a pixel is hot or dead. */
  private static final double OUTLIER = 8;

  /** Half the distance between the 1st and the 99th percentile of a standard Gaussian. */
  private static final double ONE_IN_HUNDRED = 2.326;

  /** The share of samples at the lowest value from which the noise counts as cut off. */
  private static final double CLIPPED_SHARE = 0.05;

  private final Path file;
  private final List<SummaryStatistics> channels = new ArrayList<>();
  private final List<Double> sharesAtLowest = new ArrayList<>();

  private DarkFrames(Path file, ImageReader frames) {
    this.file = file;
    for (int channel = 0; channel < frames.description().valueChannels(); channel++) {
      double[] values = sample(ImageValues.channel(frames, channel));
      if (values.length < 2) {
        throw new BadInputException(file + " has no pixels with a value; give other dark frames.");
      }
      double median = Quantiles.median(values.clone());
      double spread =
          Quantiles.percentile(values.clone(), 99) - Quantiles.percentile(values.clone(), 1);
      double limit = OUTLIER * spread / 2 / ONE_IN_HUNDRED;
      SummaryStatistics kept = new SummaryStatistics();
      Arrays.stream(values).filter(y -> Math.abs(y - median) <= limit).forEach(kept::addValue);
      channels.add(kept);
      double lowest = kept.getMin();
      sharesAtLowest.add(
          Arrays.stream(values).filter(y -> y == lowest).count() / (double) values.length);
    }
  }

  static DarkFrames in(Path file, Experiment experiment) {
    try (ImageSet images = experiment.open(file);
        ImageReader frames = images.open(0)) {
      return new DarkFrames(file, frames);
    }
  }

  /** Refuses an image with other channels. Dark frames of one channel serve for all. */
  public void requireChannels(int count) {
    if (channels.size() != 1 && channels.size() != count) {
      throw new BadInputException(
          String.format(
              "%s has %s channels and the image %s; give dark frames of the same, or of one.",
              file, channels.size(), count));
    }
  }

  /** A camera with the offset and read noise of a channel, where it leaves them open. */
  public Family complete(Family camera, int channel) {
    SummaryStatistics dark = channels.get(indexOf(channel));
    return camera
        .withOffset(camera.parameter("offset").orElse(dark.getMean()))
        .withReadNoise(camera.parameter("readnoise").orElse(dark.getStandardDeviation()));
  }

  /** Why these frames may not tell the offset and read noise of an image's channel. */
  public Optional<String> doubtAbout(int channel, NoiseModel image) {
    SummaryStatistics dark = channels.get(indexOf(channel));
    double darkest = Arrays.stream(image.measuredMeans()).min().orElse(Double.NaN);
    if (image.gain() >= 0 && dark.getMean() - darkest > dark.getStandardDeviation() + 1) {
      return Optional.of(
          String.format(
              "The dark frames have a mean of %s, but parts of the image only %s; take them without"
                  + " light, and with the same settings.",
              Numbers.rounded(dark.getMean(), 4), Numbers.rounded(darkest, 4)));
    }
    boolean clipped =
        dark.getMin() == 0
            && dark.getMean() > 0.5
            && sharesAtLowest.get(indexOf(channel)) > CLIPPED_SHARE;
    return Optional.of(
            "The dark frames are cut off at 0, so the offset is too high and the read noise too"
                + " low; raise the detector's offset.")
        .filter(unused -> clipped);
  }

  private int indexOf(int channel) {
    return channels.size() == 1 ? 0 : channel;
  }

  private static double[] sample(RandomAccessibleInterval<FloatType> frames) {
    long rows = frames.dimension(1) * frames.dimension(2) * frames.dimension(3);
    long taken = Math.min(rows, Math.max(1, MOST_SAMPLES / frames.dimension(0)));
    double[] values = new double[(int) (taken * frames.dimension(0))];
    int count = 0;
    for (long index = 0; index < taken; index++) {
      long row = index * rows / taken;
      long plane = row / frames.dimension(1);
      RandomAccessibleInterval<FloatType> volume =
          Views.hyperSlice(frames, 3, plane / frames.dimension(2));
      for (FloatType value :
          Views.hyperSlice(
              Views.hyperSlice(volume, 2, plane % frames.dimension(2)),
              1,
              row % frames.dimension(1))) {
        if (Float.isFinite(value.get())) {
          values[count++] = value.get();
        }
      }
    }
    return Arrays.copyOf(values, count);
  }
}
