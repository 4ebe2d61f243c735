package psdenoise.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;

/**
 * Describes results before they have pixels. A header is an image of 1×1 planes with all the
 * metadata, so ImageJ can keep and encode that for results too large to hold.
 */
public final class ImagePluses {
  private static final String[] COLOUR_NAMES = {"Red", "Green", "Blue"};
  private static final Color[] COLOURS = {Color.RED, Color.GREEN, Color.BLUE};

  private ImagePluses() {}

  /** For a result in the source's units: its own pixel type, or 32-bit. */
  public static ImagePlus like(SourceImage source, String title, boolean sameType) {
    ImagePlus from = source.header();
    if (source.isColour() && !sameType) {
      return splitColours(source, title);
    }
    int bitDepth = !sameType ? 32 : source.isColour() ? 24 : from.getBitDepth();
    ImagePlus header = dressLike(from, title, blankStack(1, 1, from.getImageStackSize(), bitDepth));
    float[] table = SourceImage.valueTable(from);
    if (bitDepth == 32 && table != null) {
      LUT[] luts = from.getLuts();
      for (LUT lut : luts) {
        double first = table[(int) Math.max(0, Math.min(table.length - 1, lut.min))];
        double second = table[(int) Math.max(0, Math.min(table.length - 1, lut.max))];
        lut.min = Math.min(first, second);
        lut.max = Math.max(first, second);
      }
      setLuts(header, luts);
    }
    return header;
  }

  /** For a 32-bit map over the source, such as the weight sum. */
  public static ImagePlus map(SourceImage source, String title) {
    ImagePlus header = like(source, title, false);
    header.getLocalCalibration().setValueUnit(Calibration.DEFAULT_VALUE_UNIT);
    return header;
  }

  /** An image of the given planes with all metadata of {@code from}, which has as many. */
  public static ImagePlus dressLike(ImagePlus from, String title, ImageStack planes) {

    for (int plane = 1; plane <= planes.getSize(); plane++) {
      planes.setSliceLabel(label(from, plane), plane);
    }
    ImagePlus image = new ImagePlus(title, planes);
    image.setDimensions(from.getNChannels(), from.getNSlices(), from.getNFrames());
    image.setOpenAsHyperStack(from.isHyperStack() || from.getOpenAsHyperStack());
    if (from.isComposite()) {
      CompositeImage composite = new CompositeImage(image, from.getCompositeMode());
      boolean[] active = ((CompositeImage) from).getActiveChannels();
      System.arraycopy(active, 0, composite.getActiveChannels(), 0, active.length);
      image = composite;
    }
    copyProperties(from, image);
    if (image.getBitDepth() != 24 && from.getBitDepth() != 24) {
      setLuts(image, from.getLuts());
    }
    return image;
  }

  /** A hyperstack of the given planes, with as many frames as they make. */
  public static ImagePlus hyperstack(
      String title, ImageStack planes, int channels, int slices, int compositeMode) {
    ImagePlus image = new ImagePlus(title, planes);
    image.setDimensions(channels, slices, planes.getSize() / channels / slices);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    return channels > 1 ? new CompositeImage(image, compositeMode) : image;
  }

  /** A plane's label or null. For a lone plane, ImageJ would make one up from title and info. */
  public static String label(ImagePlus image, int plane) {
    String label = image.getImageStack().getSliceLabel(plane);
    return label != null
            && image.getImageStackSize() == 1
            && label.startsWith(image.getTitle() + "\n")
        ? null
        : label;
  }

  /** Adds lines to the text under Image › Show Info. */
  public static void addInfo(ImagePlus image, String lines) {
    String earlier = image.getInfoProperty();
    image.setProperty(
        "Info", earlier == null ? lines : earlier + (earlier.endsWith("\n") ? "" : "\n") + lines);
  }

  public static void setLuts(ImagePlus image, LUT[] luts) {
    if (image.isComposite()) {
      ((CompositeImage) image).setLuts(luts);
    } else {
      image.getProcessor().setColorModel(luts[0].getColorModel());
      image.getProcessor().setMinAndMax(luts[0].min, luts[0].max);
      image.getImageStack().update(image.getProcessor());
    }
  }

  public static ImageStack blankStack(int width, int height, int planes, int bitDepth) {
    ImageStack stack = new ImageStack(width, height);
    int size = width * height;
    for (int plane = 0; plane < planes; plane++) {
      stack.addSlice(
          null,
          bitDepth == 8
              ? new byte[size]
              : bitDepth == 16
                  ? new short[size]
                  : bitDepth == 24 ? new int[size] : new float[size]);
    }
    return stack;
  }

  /** Calibration, info, properties and overlay. */
  public static void copyProperties(ImagePlus from, ImagePlus to) {
    to.setCalibration(from.getCalibration());
    to.setProperties(from.getPropertiesAsArray());
    if (from.getInfoProperty() != null) {
      to.setProperty("Info", from.getInfoProperty());
    }
    if (from.getOverlay() != null) {
      to.setOverlay(from.getOverlay().duplicate());
    }
  }

  private static ImagePlus splitColours(SourceImage source, String title) {
    ImagePlus from = source.header();
    ImageStack planes = blankStack(1, 1, 3 * from.getImageStackSize(), 32);
    for (int plane = 0; plane < planes.getSize(); plane++) {
      String label = label(from, plane / 3 + 1);
      planes.setSliceLabel(label == null ? COLOUR_NAMES[plane % 3] : label, plane + 1);
    }
    ImagePlus composite =
        hyperstack(title, planes, source.channels(), source.slices(), IJ.COMPOSITE);
    copyProperties(from, composite);
    LUT[] luts = new LUT[source.channels()];
    for (int channel = 0; channel < luts.length; channel++) {
      luts[channel] = LUT.createLutFromColor(COLOURS[channel % 3]);
      luts[channel].max = 255;
    }
    setLuts(composite, luts);
    return composite;
  }
}
