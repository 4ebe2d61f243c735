package psdenoise.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.io.Axis;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ColourTable;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;
import psdenoise.io.Units;

/** Translates between an {@link ImagePlus}'s metadata and an {@link ImageDescription}. */
public final class ImagePluses {
  /** ImageJ's composite modes, which it numbers from 1. */
  private static final List<ChannelDisplay> COMPOSITE_MODES =
      Arrays.asList(ChannelDisplay.COMPOSITE, ChannelDisplay.COLOUR, ChannelDisplay.GREY);

  /** Finds a z step of exactly 1 in ImageJ's or OME's description of a file. */
  private static final Pattern GIVEN_DEPTH =
      Pattern.compile("(\nspacing=|PhysicalSizeZ=\")1(\\.0*)?(\\s|\"|$)");

  private ImagePluses() {}

  public static ImageDescription describe(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    List<Channel> channels = channelsOf(image);
    ImageStack stack = image.getImageStack();
    int width = image.getWidth();
    int height = image.getHeight();
    Axis x = new Axis(width, calibration.pixelWidth, calibration.xOrigin, calibration.getXUnit());
    Axis y = new Axis(height, calibration.pixelHeight, calibration.yOrigin, calibration.getYUnit());
    Axis t = new Axis(image.getNFrames(), calibration.frameInterval, 0, calibration.getTimeUnit());
    return ImageDescription.of(image.getTitle(), typeOf(image, channels.get(0)), width, height)
        .withAxis(ImageDescription.X, x)
        .withAxis(ImageDescription.Y, y)
        .withAxis(ImageDescription.Z, depthOf(image))
        .withAxis(ImageDescription.T, t)
        .withChannels(channels)
        .withDisplay(
            image.isComposite() ? displayOf(image.getCompositeMode()) : ChannelDisplay.SHARED)
        .withHyperstack(image.isHyperStack())
        .withValueTable(
            image.getBitDepth() <= 16 && calibration.calibrated()
                ? Optional.ofNullable(calibration.getCTable())
                : Optional.empty())
        .withValueUnit(
            Optional.ofNullable(calibration.getValueUnit())
                .filter(unit -> !unit.equals(Calibration.DEFAULT_VALUE_UNIT)))
        .withLabels(plane -> labelOf(stack, plane, image.getTitle()))
        .withInfo(Optional.ofNullable(image.getInfoProperty()))
        .withMetadata(ImageJMetadata.of(image));
  }

  /** An image of the given planes, which may have any size, with all that a description says. */
  public static ImagePlus assemble(ImageDescription description, ImageStack planes) {
    for (int plane = 0; plane < planes.getSize(); plane++) {
      planes.setSliceLabel(description.label(plane).orElse(null), plane + 1);
    }
    ImagePlus image = new ImagePlus(description.title(), planes);
    image.setDimensions(description.channels().size(), description.slices(), description.frames());
    image.setOpenAsHyperStack(description.isHyperstack());
    if (description.display() != ChannelDisplay.SHARED) {
      image = new CompositeImage(image, COMPOSITE_MODES.indexOf(description.display()) + 1);
    }
    copyProperties(description, image);
    if (description.type() != PixelType.RGB) {
      setLuts(image, description.channels());
    }
    return image;
  }

  /** Planes of zeros, of the description's type and number. */
  public static ImageStack blankPlanes(ImageDescription description, int width, int height) {
    int bitDepth = Byte.SIZE * description.type().sampleBytes() * description.type().samples();
    return ImageStack.create(width, height, description.planes(), bitDepth);
  }

  /** Copies the calibration, info, properties and overlay. */
  public static void copyProperties(ImageDescription from, ImagePlus to) {
    to.setCalibration(calibrationOf(from));
    Calibration calibration = to.getLocalCalibration();
    if (from.isSigned() && !calibration.calibrated()) {
      // ImageJ saves this calibration with the image, which it does not do with a table.
      calibration.setSigned16BitCalibration();
    }
    if (!calibration.calibrated()) {
      from.valueTable()
          .ifPresent(table -> calibration.setCTable(table, calibration.getValueUnit()));
    }
    from.info().ifPresent(info -> to.setProperty("Info", info));
    ImageJMetadata.in(from).applyTo(to);
  }

  /**
   * The z axis. ImageJ stores an unknown step as 1, so a step of 1 counts as known only if the
   * pixel is 1 unit wide too, or the image's file states it.
   */
  private static Axis depthOf(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    int slices = image.getNSlices();
    Axis z = new Axis(slices, calibration.pixelDepth, calibration.zOrigin, calibration.getZUnit());
    boolean cubic =
        calibration.pixelWidth == 1 && !Double.isNaN(Units.micrometres(calibration.getXUnit()));
    FileInfo file = image.getOriginalFileInfo();
    boolean given =
        file != null && file.description != null && GIVEN_DEPTH.matcher(file.description).find();
    return z.step() != 1 || cubic || given ? z : z.withUnknownStep();
  }

  private static PixelType typeOf(ImagePlus image, Channel first) {
    switch (image.getType()) {
      case ImagePlus.GRAY16:
        return PixelType.UINT16;
      case ImagePlus.GRAY32:
        return PixelType.FLOAT32;
      case ImagePlus.COLOR_RGB:
        return PixelType.RGB;
      case ImagePlus.COLOR_256:
        return PixelType.INDEXED;
      default:
        return image.isComposite() ? PixelType.UINT8 : PixelType.ofBytes(first.colours());
    }
  }

  private static ChannelDisplay displayOf(int mode) {
    return mode >= 1 && mode <= COMPOSITE_MODES.size()
        ? COMPOSITE_MODES.get(mode - 1)
        : ChannelDisplay.COLOUR;
  }

  /** Each channel's LUT and display range. RGB has none; a non-composite shares one. */
  private static List<Channel> channelsOf(ImagePlus image) {
    LUT[] luts = image.getBitDepth() == 24 ? new LUT[0] : image.getLuts();
    if (luts.length == 0) {
      return Channel.defaults(image.getNChannels(), ColourTable.SIZE - 1);
    }
    return IntStream.range(0, image.getNChannels())
        .mapToObj(channel -> luts[Math.min(channel, luts.length - 1)])
        .map(lut -> new Channel(ColourTable.of(lut), lut.min, lut.max))
        .collect(Collectors.toList());
  }

  /** A plane's label, unless ImageJ made it up for a lone plane from the title and the info. */
  private static Optional<String> labelOf(ImageStack stack, int plane, String title) {
    return Optional.ofNullable(stack.getSliceLabel(plane + 1))
        .filter(label -> stack.getSize() > 1 || !label.startsWith(title + "\n"));
  }

  private static Calibration calibrationOf(ImageDescription image) {
    Calibration calibration = ImageJMetadata.in(image).calibration();
    Axis x = image.axis(ImageDescription.X);
    Axis y = image.axis(ImageDescription.Y);
    Axis z = image.axis(ImageDescription.Z);
    calibration.pixelWidth = x.step();
    calibration.pixelHeight = y.step();
    calibration.pixelDepth = z.step();
    calibration.xOrigin = x.origin();
    calibration.yOrigin = y.origin();
    calibration.zOrigin = z.origin();
    calibration.setXUnit(x.unit());
    // Unless they are set, these units follow that of x.
    if (!y.unit().equals(calibration.getYUnit())) {
      calibration.setYUnit(y.unit());
    }
    if (!z.unit().equals(calibration.getZUnit())) {
      calibration.setZUnit(z.unit());
    }
    calibration.frameInterval = image.axis(ImageDescription.T).step();
    calibration.setTimeUnit(image.axis(ImageDescription.T).unit());
    calibration.setValueUnit(image.valueUnit().orElse(Calibration.DEFAULT_VALUE_UNIT));
    return calibration;
  }

  private static void setLuts(ImagePlus image, List<Channel> channels) {
    LUT[] luts =
        channels.stream()
            .map(shown -> new LUT(shown.colours().model(), shown.displayMin(), shown.displayMax()))
            .toArray(LUT[]::new);
    if (image.isComposite()) {
      ((CompositeImage) image).setLuts(luts);
    } else {
      image.getProcessor().setColorModel(luts[0].getColorModel());
      double max = Arrays.stream(luts).mapToDouble(lut -> lut.max).max().getAsDouble();
      image.getProcessor().setMinAndMax(luts[0].min, max);
      image.getImageStack().update(image.getProcessor());
    }
  }
}
