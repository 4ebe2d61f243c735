package psdenoise.commands.support;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.check.Parse;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;

/** Which axes of an image are smoothed, and how far apart their samples are. */
public final class Geometry {
  private static final String AXES = "xyzt";

  private final ImageDescription image;
  private final boolean named;
  private final String axes;
  private final double[] spacing;
  private final boolean calibrated;

  /** Whether the data decide how far to reach along the last axis. */
  private final boolean series;

  /**
   * @param axes letters of "xyzt", or empty for the spatial axes
   * @param given an edge for each of those axes, or none for the image's calibration
   * @param adaptive whether the method can do without the step of time, or of z
   */
  public Geometry(ImageDescription image, Optional<String> axes, double[] given, boolean adaptive) {
    this.image = image;
    named = axes.isPresent();
    this.axes = axes.orElse(image.slices() > 1 && !isDivided(ImageDescription.Z) ? "xyz" : "xy");
    requireFitting(given);
    calibrated = given.length == 0;
    int[] smoothed = axes();
    boolean open =
        given.length == 0 ? adaptive && lacksLastStep() : Double.isNaN(given[given.length - 1]);
    if (open && !(adaptive && smoothed.length > 2)) {
      throw new BadInputException(
          "Only z or t can have the spacing auto, and only with method=auto; give a number for"
              + " it.");
    }
    series = open && image.axis(smoothed[smoothed.length - 1]).length() > 1;
    spacing = given.length == 0 ? calibrated() : new double[] {1, 1, 1, 1};
    for (int i = 0; i < given.length; i++) {
      spacing[smoothed[i]] = Double.isNaN(given[i]) ? given[0] : given[i];
    }
  }

  /** Reads the spacing option. Its last edge may be "auto", which becomes NaN. */
  public static double[] parseSpacing(String text) {
    Matcher open =
        Pattern.compile("(.*\\d.*),\\s*auto\\s*", Pattern.CASE_INSENSITIVE)
            .matcher(String.valueOf(text));
    return open.matches()
        ? DoubleStream.concat(
                Arrays.stream(Parse.numbers("spacing", open.group(1))), DoubleStream.of(Double.NaN))
            .toArray()
        : Parse.numbers("spacing", text);
  }

  String letters() {
    return axes;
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

  /** The ratio of the voxel's edges, such as 1:1:3; empty if they are equal. */
  Optional<String> shapeOfVoxel() {
    double[] edges =
        Arrays.stream(axes())
            .filter(axis -> !isSeries(axis))
            .mapToDouble(axis -> spacing[axis])
            .toArray();
    double finest = Arrays.stream(edges).min().orElse(1);
    List<String> ratios =
        Arrays.stream(edges)
            .mapToObj(edge -> Numbers.rounded(edge / finest, 3))
            .collect(Collectors.toList());
    return ratios.stream().allMatch("1"::equals)
        ? Optional.empty()
        : Optional.of(String.join(":", ratios));
  }

  public OptionalInt seriesAxis() {
    return series ? OptionalInt.of(axes()[axes.length() - 1]) : OptionalInt.empty();
  }

  /** The axes that would add time, if the image has frames and the user has left the axes open. */
  public Optional<String> withTime() {
    return named || image.frames() == 1 || isDivided(ImageDescription.T)
        ? Optional.empty()
        : Optional.of(axes + "t");
  }

  /** How the third axis was read, if the image itself does not say. */
  public Optional<String> ambiguity() {
    return Stream.of(meaningOfPlanes(), assumedStep(), dividedSlices())
        .filter(Optional::isPresent)
        .map(Optional::get)
        .reduce((first, second) -> first + " " + second);
  }

  /** Refuses to denoise channels together that are phases or the like. */
  public void requireJoinable() {
    requireUndivided(ImageDescription.C, "channels=joint", "leave it out");
  }

  private Optional<String> dividedSlices() {
    return image
        .subAxis(ImageDescription.Z)
        .map(kind -> "The slices differ in " + kind + ", so they are denoised one by one.");
  }

  private boolean isDivided(int axis) {
    return image.subAxis(axis).isPresent();
  }

  private void requireUndivided(int axis, String option, String remedy) {
    if (isDivided(axis)) {
      throw new BadInputException(
          String.format(
              "%s would average planes that differ in %s; %s.",
              option, image.subAxis(axis).get(), remedy));
    }
  }

  /** A note that the z step was assumed. An image without any calibration gets none. */
  private Optional<String> assumedStep() {
    if (!calibrated
        || !axes.contains("z")
        || image.slices() == 1
        || hasDepth()
        || Double.isNaN(image.axis(ImageDescription.X).micrometres())) {
      return Optional.empty();
    }
    return Optional.of(
        "The z step is not known, so "
            + (series && axes.endsWith("z")
                ? "the data decide how far to reach along z"
                : "it is taken as one pixel")
            + "; if you know it, give the voxel's edges as spacing.");
  }

  private Optional<String> meaningOfPlanes() {
    if (!isPlainStack()) {
      return Optional.empty();
    }
    String planes = "The stack's " + image.slices() + " planes are ";
    if (axes.contains("z")) {
      return Optional.of(
          planes
              + "read as z, "
              + (series
                  ? "at an unknown distance"
                  : "with a step of "
                      + Numbers.rounded(spacing[2] / spacing[0], 3)
                      + " times the pixel size")
              + "; if they are time points, use axes=xy or axes=xyt.");
    }
    return Optional.of(
        planes
            + (axes.contains("t")
                ? "read as time points and smoothed together."
                : "denoised one by one."));
  }

  @Override
  public String toString() {
    return Arrays.stream(axes())
        .mapToObj(axis -> isSeries(axis) ? Parse.AUTO : Numbers.exact(spacing[axis]))
        .collect(Collectors.joining(",", "axes=" + axes + " spacing=", ""));
  }

  private boolean isSeries(int axis) {
    return seriesAxis().equals(OptionalInt.of(axis));
  }

  private void requireFitting(double[] given) {
    if (given.length > 0 && given.length != axes.length()) {
      throw new BadInputException(
          String.format(
              "spacing=%s does not fit axes=%s; give %s numbers, with commas between them and a"
                  + " point for decimals.",
              Numbers.list(given).replace("NaN", Parse.AUTO), axes, axes.length()));
    }
    for (int axis : axes()) {
      requireUndivided(axis, "axes=" + axes, "leave out " + AXES.charAt(axis));
    }
    boolean lacksZ = axes.equals("xyz") && image.slices() == 1 && image.frames() > 1;
    if (lacksZ
        || (axes.equals("xyt") && image.frames() == 1 && image.slices() > 1 && !isPlainStack())) {
      throw new BadInputException(
          String.format(
              "axes=%s does not fit an image of %s slices and %s frames; use axes=%s or axes=xy.",
              axes, image.slices(), image.frames(), lacksZ ? "xyt" : "xyz"));
    }
  }

  private boolean lacksLastStep() {
    return axes.endsWith("t") || (axes.endsWith("z") && !hasDepth());
  }

  /** Whether the z step can be compared with the pixel size, which needs both to be known. */
  private boolean hasDepth() {
    Axis x = image.axis(ImageDescription.X);
    Axis z = image.axis(ImageDescription.Z);
    return z.hasStep()
        && (x.unit().equals(z.unit())
            || Double.isNaN(x.micrometres()) == Double.isNaN(z.micrometres()));
  }

  private boolean isPlainStack() {
    return image.slices() > 1 && image.frames() == 1 && !image.isHyperstack();
  }

  private double[] calibrated() {
    double x = edge(ImageDescription.X);
    double y = edge(ImageDescription.Y);
    double z = edge(ImageDescription.Z);
    // A frame, and a slice at an unknown distance, count as one pixel.
    double frame = Math.min(x, y);
    return new double[] {
      x, y, axes.contains("z") && image.slices() > 1 && hasDepth() ? z : frame, frame
    };
  }

  /** The voxel edge along an axis, converted to the unit of x if both units are known lengths. */
  private double edge(int axis) {
    double ratio =
        Units.micrometres(image.axis(axis).unit())
            / Units.micrometres(image.axis(ImageDescription.X).unit());
    return Math.abs(image.axis(axis).step()) * (Double.isNaN(ratio) ? 1 : ratio);
  }
}
