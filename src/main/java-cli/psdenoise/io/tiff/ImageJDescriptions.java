package psdenoise.io.tiff;

import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.measure.Calibration;
import java.io.ByteArrayInputStream;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ImageDescription;
import psdenoise.io.dialect.PlaneLayout;

/** Lets ImageJ interpret a file's metadata, by having it open blank planes of 1×1 pixel. */
final class ImageJDescriptions {
  private ImageJDescriptions() {}

  /** Describes the image. {@code info} has the file's pixel type and metadata, and is changed. */
  static ImageDescription of(FileInfo info, PlaneLayout layout) {
    String own = info.description.startsWith("ImageJ") ? info.description : "";
    int channels = layout.channels() / (layout.isColour() ? 3 : 1);
    info.description = withShape(own, channels, layout.slices(), layout.frames());
    // ImageJ overwrites these fields, and drops the calibration if the description has no unit.
    double pixelWidth = info.pixelWidth;
    double pixelHeight = info.pixelHeight;
    String unit = info.unit;
    ImagePlus standIn = open(info, channels * layout.slices() * layout.frames());
    Calibration calibration = standIn.getCalibration();
    if (unit != null && !unit.isBlank()) {
      calibration.setUnit(unit);
      calibration.pixelWidth = pixelWidth;
      calibration.pixelHeight = pixelHeight;
    }
    ImageDescription found = ImagePluses.describe(standIn);
    return found
        .withAxis(X, found.axis(X).withLength(layout.first().width()))
        .withAxis(Y, found.axis(Y).withLength(layout.first().height()))
        // Beside a pixel of 1 micrometre, a missing z step would be taken for 1 micrometre.
        .withAxis(Z, own.isEmpty() ? found.axis(Z).withUnknownStep() : found.axis(Z));
  }

  private static ImagePlus open(FileInfo info, int planes) {
    info.width = 1;
    info.height = 1;
    info.nImages = planes;
    // A stored selection is a leftover, and must not limit a run that cannot show it.
    info.roi = null;
    info.plot = null;
    info.inputStream = new ByteArrayInputStream(new byte[4 * planes]);
    ImagePlus header = new FileOpener(info).openImage();
    if (header.getNChannels() == 1 || header.getBitDepth() == 24) {
      return header;
    }
    int mode = info.description.contains("mode=gray") ? IJ.GRAYSCALE : IJ.COLOR;
    return new CompositeImage(
        header, info.description.contains("mode=composite") ? IJ.COMPOSITE : mode);
  }

  /** ImageJ's description, if there is one, with the shape that the planes were found to have. */
  private static String withShape(String own, int channels, int slices, int frames) {
    boolean described =
        own.contains("\nchannels=" + channels + "\n") || (channels == 1 && !own.isEmpty());
    return (own.isEmpty() ? "ImageJ=" : own.replaceAll("\n(images|channels|slices|frames)=.*", ""))
        + "\nchannels=%s\nslices=%s\nframes=%s".formatted(channels, slices, frames)
        + (described ? "\n" : "\nhyperstack=true\nmode=composite\n");
  }
}
