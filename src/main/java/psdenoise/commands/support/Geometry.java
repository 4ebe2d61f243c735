package psdenoise.commands.support;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;

/** Which axes of an image are smoothed, and how far apart their samples are. */
public final class Geometry {
  private static final String AXES = "xyzt";

  private final ImageDescription image;
  private final String axes;
  private final double[] spacing;

  /**
   * @param axes letters of "xyzt", or empty for the spatial axes
   * @param given an edge for each of those axes, or none for the image's calibration
   */
  public Geometry(ImageDescription image, Optional<String> axes, double[] given) {
    this.image = image;
    this.axes = axes.orElse(image.slices() > 1 ? "xyz" : "xy");
    spacing = given.length == 0 ? calibrated() : new double[] {1, 1, 1, 1};
    if (given.length > 0 && given.length != this.axes.length()) {
      throw new BadInputException(
          "spacing="
              + Numbers.list(given)
              + " does not fit axes="
              + this.axes
              + "; give "
              + this.axes.length()
              + " numbers, with commas between them and a point for decimals.");
    }
    boolean lacksZ = this.axes.equals("xyz") && image.slices() == 1 && image.frames() > 1;
    if (lacksZ
        || (this.axes.equals("xyt")
            && image.frames() == 1
            && image.slices() > 1
            && !isPlainStack())) {
      throw new BadInputException(
          "axes="
              + this.axes
              + " does not fit an image of "
              + image.slices()
              + " slices and "
              + image.frames()
              + " frames; use axes="
              + (lacksZ ? "xyt" : "xyz")
              + " or axes=xy.");
    }
    int[] smoothed = axes();
    for (int i = 0; i < given.length; i++) {
      spacing[smoothed[i]] = given[i];
    }
  }

  public int[] axes() {
    // A plain stack has one axis beyond x and y, and the user may know that it is time.
    boolean slicesAreTime = axes.equals("xyt") && isPlainStack();
    return axes.chars()
        .map(letter -> slicesAreTime && letter == 't' ? 2 : AXES.indexOf(letter))
        .toArray();
  }

  public double[] spacing() {
    return spacing.clone();
  }

  /** How the third axis was read, if the image itself does not say. */
  public Optional<String> ambiguity() {
    if (!isPlainStack()) {
      return Optional.empty();
    }
    String planes = "The stack's " + image.slices() + " planes are ";
    if (axes.contains("z")) {
      return Optional.of(
          planes
              + "read as z, "
              + Numbers.rounded(spacing[2] / spacing[0], 3)
              + " pixels apart; if they are time points, use axes=xy or axes=xyt.");
    }
    return Optional.of(
        planes
            + (axes.contains("t")
                ? "read as time points and smoothed together."
                : "denoised one by one."));
  }

  @Override
  public String toString() {
    return "axes="
        + axes
        + " spacing="
        + Arrays.stream(axes())
            .mapToObj(axis -> Numbers.exact(spacing[axis]))
            .collect(Collectors.joining(","));
  }

  private boolean isPlainStack() {
    return image.slices() > 1 && image.frames() == 1 && !image.isHyperstack();
  }

  private double[] calibrated() {
    double x = edge(ImageDescription.X);
    double y = edge(ImageDescription.Y);
    double z = edge(ImageDescription.Z);
    // Time has no length, so a frame counts as one pixel.
    double frame = Math.min(x, y);
    return new double[] {x, y, axes.contains("z") && image.slices() > 1 ? z : frame, frame};
  }

  /** In the unit of x, if both units are known lengths. */
  private double edge(int axis) {
    double ratio =
        Units.micrometres(image.axis(axis).unit())
            / Units.micrometres(image.axis(ImageDescription.X).unit());
    return Math.abs(image.axis(axis).step()) * (Double.isNaN(ratio) ? 1 : ratio);
  }
}
