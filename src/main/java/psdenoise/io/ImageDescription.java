package psdenoise.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;

/**
 * Everything about an image but its pixels, in the terms of no one format. Immutable.
 *
 * <p>Planes are counted from 0, with the channel fastest, then the slice, then the frame.
 */
public final class ImageDescription {
  /** The positions of the axes in {@link #axis} and in every box of pixels. */
  public static final int X = 0;

  public static final int Y = 1;
  public static final int Z = 2;
  public static final int T = 3;

  /** Stands for the channels in {@link #subAxis}. */
  public static final int C = 4;

  private static final int LONGEST_MIDDLE = 4096;

  private String title;
  private PixelType type;
  private Axis[] axes;
  private List<Channel> channels;
  private ChannelDisplay display = ChannelDisplay.SHARED;
  private boolean hyperstack;
  private String[] subAxes = new String[C + 1];
  private Optional<float[]> valueTable = Optional.empty();
  private Optional<String> valueUnit = Optional.empty();

  /** Plane labels: one for each plane, or one for each channel, repeated over z and t. */
  private String[] labels = new String[0];

  private Optional<String> info = Optional.empty();
  private List<FormatMetadata> metadata = Collections.emptyList();

  private ImageDescription() {}

  /** A single grey plane without calibration. */
  public static ImageDescription of(String title, PixelType type, int width, int height) {
    ImageDescription plane = new ImageDescription();
    plane.title = title;
    plane.type = type;
    plane.axes =
        new Axis[] {
          Axis.inPixels(width), Axis.inPixels(height), Axis.inPixels(1), Axis.inFrames(1)
        };
    plane.channels = Channel.defaults(1, 0);
    return plane;
  }

  public String title() {
    return title;
  }

  public PixelType type() {
    return type;
  }

  public Axis axis(int axis) {
    return axes[axis];
  }

  public int width() {
    return axes[X].length();
  }

  public int height() {
    return axes[Y].length();
  }

  public int slices() {
    return axes[Z].length();
  }

  public int frames() {
    return axes[T].length();
  }

  /** The shape of a channel: x, y, z, t. */
  public long[] shape() {
    return Arrays.stream(axes).mapToLong(Axis::length).toArray();
  }

  /** The first frame's middle plane, or the middle of that if it is huge. */
  public Interval middle() {
    int width = Math.min(width(), LONGEST_MIDDLE);
    int height = Math.min(height(), LONGEST_MIDDLE);
    return Intervals.createMinSize(
        (width() - width) / 2, (height() - height) / 2, slices() / 2, 0, width, height, 1, 1);
  }

  /** The stored channels. A colour image has one for its three colours. */
  public List<Channel> channels() {
    return channels;
  }

  /** How many channels are denoised: red, green and blue each count as one. */
  public int valueChannels() {
    return channels.size() * type.colours();
  }

  public int planes() {
    return channels.size() * slices() * frames();
  }

  public ChannelDisplay display() {
    return display;
  }

  /** Whether the image says what its axes are. The planes of a plain stack may be z or time. */
  public boolean isHyperstack() {
    return hyperstack;
  }

  /**
   * What else changes along z, t or the channels, such as "phase". Neighbours along such an axis
   * show different things, and must not be averaged.
   */
  public Optional<String> subAxis(int axis) {
    return Optional.ofNullable(subAxes[axis]);
  }

  /** The value that each stored number stands for, if they differ. */
  public Optional<float[]> valueTable() {
    return valueTable.map(float[]::clone);
  }

  /**
   * Whether the numbers are signed 16-bit ones, which ImageJ stores shifted and shifts back by a
   * table.
   */
  public boolean isSigned() {
    return type == PixelType.UINT16
        && valueTable.isPresent()
        && valueTable.get()[0] == Short.MIN_VALUE
        && valueTable.get()[valueTable.get().length - 1] == Short.MAX_VALUE;
  }

  /** Refuses an image with a calibration function, for a format that has no place for one. */
  public void requireNoFunction(String format) {
    if (valueTable.isPresent() && !isSigned()) {
      throw new BadInputException(
          String.format(
              "%s cannot hold the calibration function of %s; use output=float, or an ImageJ TIFF.",
              format, title));
    }
  }

  public Optional<String> valueUnit() {
    return valueUnit;
  }

  public Optional<String> label(int plane) {
    return labels.length > 0
        ? Optional.ofNullable(labels[plane % labels.length])
        : Optional.empty();
  }

  /** The label of each plane, or null where it has none, as ImageJ lists them. */
  public String[] labels() {
    return IntStream.range(0, planes())
        .mapToObj(plane -> label(plane).orElse(null))
        .toArray(String[]::new);
  }

  /** The first line of the label that all planes of a channel share, if they do. */
  public Optional<String> channelName(int channel) {
    Optional<String> first = label(channel);
    return IntStream.range(0, labels.length / channels.size())
            .allMatch(index -> label(channel + index * channels.size()).equals(first))
        ? first.map(label -> label.split("\\R", 2)[0]).filter(name -> !name.isEmpty())
        : Optional.empty();
  }

  /** Free text, to which a result's provenance is added. */
  public Optional<String> info() {
    return info;
  }

  public <M extends FormatMetadata> Optional<M> metadata(Class<M> kind) {
    return metadata.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  public ImageDescription withTitle(String value) {
    return with(copy -> copy.title = value);
  }

  public ImageDescription withType(PixelType value) {
    return with(copy -> copy.type = value);
  }

  public ImageDescription withAxis(int axis, Axis value) {
    return with(copy -> copy.axes[axis] = value);
  }

  public ImageDescription withChannels(List<Channel> value) {
    return with(copy -> copy.channels = Collections.unmodifiableList(new ArrayList<>(value)));
  }

  /**
   * A copy with other channels, slices and frames, and no labels. With two or more axes beyond x
   * and y it is a hyperstack.
   */
  public ImageDescription withPlanes(
      List<Channel> newChannels, ChannelDisplay shown, int slices, int frames) {
    long longAxes = IntStream.of(newChannels.size(), slices, frames).filter(n -> n > 1).count();
    return withChannels(newChannels)
        .withDisplay(newChannels.size() > 1 ? shown : ChannelDisplay.SHARED)
        .withAxis(Z, axes[Z].withLength(slices))
        .withAxis(T, axes[T].withLength(frames))
        .withHyperstack(longAxes > 1)
        .with(copy -> copy.labels = new String[0]);
  }

  public ImageDescription withDisplay(ChannelDisplay value) {
    return with(copy -> copy.display = value);
  }

  public ImageDescription withHyperstack(boolean value) {
    return with(copy -> copy.hyperstack = value);
  }

  public ImageDescription withSubAxis(int axis, Optional<String> kind) {
    return with(copy -> copy.subAxes[axis] = kind.orElse(null));
  }

  public ImageDescription withValueTable(Optional<float[]> value) {
    return with(copy -> copy.valueTable = value.map(float[]::clone));
  }

  public ImageDescription withValueUnit(Optional<String> value) {
    return with(copy -> copy.valueUnit = value);
  }

  public ImageDescription withLabels(IntFunction<Optional<String>> ofPlane) {
    String[] all =
        IntStream.range(0, planes())
            .mapToObj(plane -> ofPlane.apply(plane).orElse(null))
            .toArray(String[]::new);
    return with(copy -> copy.labels = all);
  }

  /** Labels each plane with its channel's name, unless that is empty. */
  public ImageDescription withChannelNames(List<String> names) {
    if (names.size() != channels.size()) {
      return this;
    }
    String[] all = new String[labels.length > channels.size() ? planes() : channels.size()];
    for (int plane = 0; plane < all.length; plane++) {
      String name = names.get(plane % names.size());
      all[plane] = name.isEmpty() ? label(plane).orElse(null) : name;
    }
    return with(copy -> copy.labels = all);
  }

  /** Shows each channel from black to its colour, 0xRRGGBB, unless that is negative. */
  public ImageDescription withChannelColours(int[] colours) {
    List<Channel> tinted = new ArrayList<>(channels);
    boolean fits = colours.length == tinted.size() && type.colours() == 1;
    for (int i = 0; fits && i < colours.length; i++) {
      if (colours[i] >= 0) {
        tinted.set(i, tinted.get(i).withColours(ColourTable.ramp(colours[i])));
      }
    }
    return withChannels(tinted);
  }

  /** Shows the chosen channels from white to black. */
  public ImageDescription withWhiteAsZero(IntPredicate chosen) {
    List<Channel> shown = new ArrayList<>(channels);
    IntStream.range(0, shown.size())
        .filter(chosen)
        .forEach(i -> shown.set(i, shown.get(i).withColours(ColourTable.inverted())));
    return withChannels(shown);
  }

  /** Sets the voxel size in micrometres. An edge of 0 or less is unknown; y defaults to x. */
  public ImageDescription withVoxel(double x, double y, double z) {
    double[] edges = {x, y > 0 ? y : x, z};
    ImageDescription found = this;
    for (int axis = X; axis <= Z; axis++) {
      if (edges[axis] > 0 && Double.isFinite(edges[axis])) {
        found = found.withAxis(axis, axes[axis].withStep(edges[axis], "micron"));
      } else if (axis == Z) {
        found = found.withAxis(Z, axes[Z].withStep(1, found.axes[X].unit()).withUnknownStep());
      }
    }
    return found;
  }

  /** Places the first voxel, in micrometres. A coordinate of NaN is unknown. */
  public ImageDescription withPosition(double x, double y, double z) {
    return withAxis(X, axes[X].startingAt(x))
        .withAxis(Y, axes[Y].startingAt(y))
        .withAxis(Z, axes[Z].startingAt(z));
  }

  /** Sets the time between frames, unless it is 0 or less, which means unknown. */
  public ImageDescription withFrameInterval(double seconds) {
    return seconds > 0 && Double.isFinite(seconds)
        ? withAxis(T, axes[T].withStep(seconds, "sec"))
        : this;
  }

  public ImageDescription withInfo(Optional<String> value) {
    return with(copy -> copy.info = value);
  }

  /** Adds lines to the info. */
  public ImageDescription withMoreInfo(String lines) {
    String earlier = info.map(text -> text.endsWith("\n") ? text : text + "\n").orElse("");
    return withInfo(Optional.of(earlier + lines));
  }

  /** Adds format metadata, in place of any of the same class. */
  public ImageDescription withMetadata(FormatMetadata value) {
    List<FormatMetadata> all = new ArrayList<>(metadata);
    all.removeIf(value.getClass()::isInstance);
    all.add(value);
    return with(copy -> copy.metadata = all);
  }

  private ImageDescription with(Consumer<ImageDescription> change) {
    ImageDescription copy = new ImageDescription();
    copy.title = title;
    copy.type = type;
    copy.axes = axes.clone();
    copy.channels = channels;
    copy.display = display;
    copy.hyperstack = hyperstack;
    copy.subAxes = subAxes.clone();
    copy.valueTable = valueTable;
    copy.valueUnit = valueUnit;
    copy.labels = labels;
    copy.info = info;
    copy.metadata = metadata;
    change.accept(copy);
    return copy;
  }
}
