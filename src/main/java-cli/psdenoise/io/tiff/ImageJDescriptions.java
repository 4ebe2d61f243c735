package psdenoise.io.tiff;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.process.LUT;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.engine.volume.FloatRows;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.SourceImage;

/** Lets ImageJ interpret a file's metadata, by having it open blank planes of 1×1 pixel. */
public final class ImageJDescriptions {
  private ImageJDescriptions() {}

  /** {@code info} has the file's pixel type and metadata, and is used up. */
  public static ImagePlus of(FileInfo info, int planes, Path path) {
    info.fileName = path.getFileName().toString();
    info.width = 1;
    info.height = 1;
    info.nImages = planes;
    info.offset = 0;
    info.longOffset = 0;
    info.gapBetweenImages = 0;
    info.longGap = 0;
    info.stripOffsets = null;
    info.compression = FileInfo.COMPRESSION_NONE;
    // A stored selection is a leftover, and must not limit a run that cannot show it.
    info.roi = null;
    info.plot = null;
    info.inputStream = new ByteArrayInputStream(new byte[4 * planes]);
    ImagePlus header = new FileOpener(info).openImage();
    if (header.getNChannels() == 1 || header.getBitDepth() == 24) {
      return header;
    }
    String description = String.valueOf(info.description);
    return new CompositeImage(
        header,
        description.contains("mode=composite")
            ? IJ.COMPOSITE
            : description.contains("mode=gray") ? IJ.GRAYSCALE : IJ.COLOR);
  }

  /** The description with which ImageJ opens planes as a hyperstack. */
  public static String hyperstack(int channels, int slices, int frames, boolean composite) {
    return "ImageJ=\nchannels="
        + channels
        + "\nslices="
        + slices
        + "\nframes="
        + frames
        + "\nhyperstack=true\nmode="
        + (composite ? "composite" : "gray")
        + "\n";
  }

  /** Where the file gives no display range, takes that of each channel's middle plane. */
  public static SourceImage withDisplayRanges(SourceImage image) {
    ImagePlus header = image.header();
    if (header.getBitDepth() == 8 || header.getBitDepth() == 24) {
      return image;
    }
    LUT[] luts = header.getLuts();
    double shift = header.getCalibration().isSigned16Bit() ? 32768 : 0;
    for (int channel = 0; channel < luts.length; channel++) {
      if (luts[channel].max <= luts[channel].min) {
        FiniteRange range = new FiniteRange();
        FloatRows rows = image.channel(channel);
        float[] row = new float[image.width()];
        for (int y = 0; y < image.height(); y++) {
          rows.read(new long[] {0, y, image.slices() / 2, 0}, row);
          for (float value : row) {
            range.add(value);
          }
        }
        luts[channel].min = range.isEmpty() ? 0 : range.bottom() + shift;
        luts[channel].max = range.isEmpty() ? 0 : range.top() + shift;
      }
    }
    ImagePluses.setLuts(header, luts);
    return image;
  }
}
