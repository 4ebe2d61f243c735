package psdenoise.regions;

import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.Z;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.PixelType;

/**
 * The regions of a label image, in which 0 and NaN are background. Labels of one slice reach
 * through all slices, and those of one frame hold in all frames.
 */
final class LabelOutlines implements Outlines {
  private final ImageSet file;
  private final ImageReader reader;
  private final ImageDescription labels;
  private final long[] shape;

  /** Whether the labels' slices are the image's frames, or the reverse, as in a plain stack. */
  private final boolean swapped;

  private Optional<List<Region>> still = Optional.empty();

  /** Takes the first image of a file, which it closes, for an image of this description. */
  LabelOutlines(ImageSet file, ImageDescription image) {
    this.file = file;
    try {
      reader = file.open(0);
      labels = reader.description();
      shape = image.shape();
      long[] own = labels.shape();
      swapped = Math.min(own[Z], own[T]) == 1 && own[Z] == shape[T] && own[T] == shape[Z];
      requireFit(image);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public List<Region> in(int frame) {
    if (length(T) > 1) {
      return read(frame);
    }
    still = Optional.of(still.orElseGet(() -> read(0)));
    return still.get();
  }

  @Override
  public void close() {
    reader.close();
    file.close();
  }

  private void requireFit(ImageDescription image) {
    if (labels.channels().size() > 1 || labels.type() == PixelType.RGB || file.count() > 1) {
      throw new BadInputException(
          labels.title()
              + " has several channels, colours or series; give one label image, with a number for"
              + " each region.");
    }
    for (int axis = 0; axis < shape.length; axis++) {
      if (length(axis) != shape[axis] && (axis < Z || length(axis) > 1)) {
        throw new BadInputException(
            String.format(
                "The labels %s measure %s along %s, and %s measures %s; give labels of the same"
                    + " size.",
                labels.title(), length(axis), "xyzt".charAt(axis), image.title(), shape[axis]));
      }
    }
  }

  private long length(int axis) {
    return labels.shape()[swapped && axis >= Z ? Z + T - axis : axis];
  }

  private List<Region> read(int frame) {
    Map<Long, Region> regions = new TreeMap<>();
    int width = labels.width();
    float[] row = new float[width];
    // The number of an indexed pixel is its label, whatever colour it is shown in.
    Optional<float[]> table = labels.valueTable().filter(unused -> labels.isSigned());
    for (int slice = 0; slice < shape[Z]; slice++) {
      int own = length(Z) > 1 ? slice : 0;
      int z = swapped ? frame : own;
      int t = swapped ? own : frame;
      for (int y = 0; y < labels.height(); y++) {
        reader.read(0, Intervals.createMinMax(0, y, z, t, width - 1, y, z, t), row);
        for (int x = 0; x < width; x++) {
          long label = labelOf(table.isPresent() ? table.get()[(int) row[x]] : row[x]);
          if (label != 0) {
            regions
                .computeIfAbsent(label, key -> new Region(key, ""))
                .add(x, Region.rowKey(y, slice));
          }
        }
      }
    }
    return new ArrayList<>(regions.values());
  }

  private long labelOf(float value) {
    if (value < 0 || Float.isInfinite(value) || value > Math.floor(value)) {
      throw new BadInputException(
          String.format(
              "%s holds the value %s, so it is no label image; give one of whole numbers, with 0"
                  + " for the background.",
              labels.title(), Numbers.brief(value)));
    }
    return Float.isNaN(value) ? 0 : (long) value;
  }
}
