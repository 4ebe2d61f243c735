package psdenoise.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;

/**
 * The image that a command works on, with the user's selection and position if it is open in
 * ImageJ. A file has no selection, and is at its first plane.
 */
public final class SourceImage {
  private final ImageReader reader;
  private final Optional<ImagePlus> opened;
  private final Roi roi;
  private final int currentChannel;

  private SourceImage(ImageReader reader, Optional<ImagePlus> opened, boolean selected) {
    this.reader = reader;
    this.opened = opened;
    // The user may go on clicking while a command runs.
    roi =
        opened
            .filter(unused -> selected)
            .map(ImagePlus::getRoi)
            .map(own -> (Roi) own.clone())
            .orElse(null);
    int colours = reader.description().type().colours();
    currentChannel = (opened.map(ImagePlus::getC).orElse(1) - 1) * colours + colours / 2;
  }

  public static SourceImage of(ImageReader file) {
    return new SourceImage(file, Optional.empty(), false);
  }

  public static SourceImage of(ImagePlus image) {
    if (image == null || image.getProcessor() == null) {
      throw new BadInputException("There is no open image; open one, or try PS Sample Image.");
    }
    return new SourceImage(new ImagePlusReader(image), Optional.of(image), true);
  }

  public SourceImage withoutSelection() {
    return new SourceImage(reader, opened, false);
  }

  public ImageReader reader() {
    return reader;
  }

  public ImageDescription description() {
    return reader.description();
  }

  public Optional<ImagePlus> opened() {
    return opened;
  }

  /** The channel that was on display when the command began; of a colour image, the green. */
  public int currentChannel() {
    return currentChannel;
  }

  /** The {@link #currentChannel}, or all three colours of a colour image. */
  public List<Integer> shownChannels() {
    int colours = description().type().colours();
    return IntStream.range(0, colours)
        .mapToObj(colour -> currentChannel / colours * colours + colour)
        .collect(Collectors.toList());
  }

  /** The slice on display now, from 0. */
  public int currentSlice() {
    return opened.map(ImagePlus::getZ).orElse(1) - 1;
  }

  public int currentFrame() {
    return opened.map(ImagePlus::getT).orElse(1) - 1;
  }

  /** The selection as it was when the command began, or null. */
  public Roi roi() {
    return roi;
  }

  /** See {@link ImageValues#channel}. */
  public RandomAccessibleInterval<FloatType> channel(int channel) {
    return ImageValues.channel(reader, channel);
  }

  /** The area selection, repeated over slices and frames. */
  public Optional<RandomAccessible<BoolType>> selection() {
    if (roi == null || !roi.isArea()) {
      return Optional.empty();
    }
    Rectangle bounds = roi.getBounds();
    if (!bounds.intersects(new Rectangle(description().width(), description().height()))) {
      throw new BadInputException("The selection lies outside the image; move it or select none.");
    }
    ImageProcessor mask = roi.getMask();
    return Optional.of(
        new FunctionRandomAccessible<>(
            4,
            (position, selected) -> {
              int x = position.getIntPosition(0);
              int y = position.getIntPosition(1);
              selected.set(
                  bounds.contains(x, y)
                      && (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0));
            },
            BoolType::new));
  }
}
