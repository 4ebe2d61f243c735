package psdenoise.imagej.display;

import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.engine.volume.FloatImages;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.io.ImageDescription;

/** Weights and outlines as elements of an ImageJ overlay. All survive saving as TIFF. */
public final class Overlays {
  private static final double OPACITY = 0.8;

  private Overlays() {}

  /**
   * A copy of the earlier overlay that shows these x, y, z, t maps of weights in place of any
   * before. Where maps overlap, the largest weight is shown.
   *
   * @param points the x, y, z, t of the sample that each map belongs to
   */
  public static Overlay withWeights(
      Optional<Overlay> earlier,
      ImageDescription image,
      List<long[]> points,
      List<RandomAccessibleInterval<FloatType>> maps,
      String caption) {
    // Work on a copy, as ImageJ may draw the original at any time.
    Overlay overlay = earlier.map(ImageJMetadata::withoutWeights).orElseGet(Overlay::new);
    for (int t = 0; t < image.frames(); t++) {
      for (int z = 0; z < image.slices(); z++) {
        Optional<Roi> tint =
            tint(Intervals.createMinSize(0, 0, z, t, image.width(), image.height(), 1, 1), maps);
        if (tint.isPresent()) {
          overlay.add(placed(tint.get(), image, 0, z, t), ImageJMetadata.WEIGHTS);
        }
      }
    }
    for (long[] point : points) {
      // A ring, as a cross would hide the few pixels that a fine structure averages.
      PointRoi marker = new PointRoi((int) point[0], (int) point[1], "xxxl magenta circle");
      overlay.add(placed(marker, image, 0, (int) point[2], (int) point[3]), ImageJMetadata.WEIGHTS);
    }
    for (Roi part : WeightsLegend.of(image.width(), image.height(), caption, maps, points)) {
      overlay.add(part, ImageJMetadata.WEIGHTS);
    }
    return overlay;
  }

  /** The borders between the labels of one plane. */
  public static Path2D borders(FloatProcessor labels) {
    Path2D.Float borders = new Path2D.Float();
    for (int y = 0; y < labels.getHeight(); y++) {
      for (int x = 0; x < labels.getWidth(); x++) {
        if (x > 0 && labels.getf(x, y) != labels.getf(x - 1, y)) {
          borders.moveTo((float) x, (float) y);
          borders.lineTo((float) x, y + 1f);
        }
        if (y > 0 && labels.getf(x, y) != labels.getf(x, y - 1)) {
          borders.moveTo((float) x, (float) y);
          borders.lineTo(x + 1f, (float) y);
        }
      }
    }
    return borders;
  }

  public static Optional<Roi> outlines(FloatProcessor labels) {
    Path2D borders = borders(labels);
    if (borders.getCurrentPoint() == null) {
      return Optional.empty();
    }
    Roi outlines = new ShapeRoi(borders);
    outlines.setName("PS steps");
    outlines.setStrokeColor(Color.YELLOW);
    return Optional.of(outlines);
  }

  /**
   * Ties an element to a plane. The channel counts from 1, with 0 for all; z and t count from 0.
   */
  public static Roi placed(Roi roi, ImageDescription image, int channel, int z, int t) {
    if (image.channels().size() > 1
        || image.isHyperstack()
        || (image.slices() > 1 && image.frames() > 1)) {
      roi.setPosition(channel, z + 1, t + 1);
    } else if (image.planes() > 1) {
      roi.setPosition(z + t + 1);
    }
    return roi;
  }

  private static Optional<Roi> tint(
      Interval plane, List<RandomAccessibleInterval<FloatType>> maps) {
    Map<Integer, Float> weights = new HashMap<>();
    int width = (int) plane.dimension(0);
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    for (RandomAccessibleInterval<FloatType> map : maps) {
      Interval part = Intervals.intersect(plane, map);
      if (Intervals.isEmpty(part)) {
        continue;
      }
      float[] values = FloatImages.flat(Views.interval(map, part));
      for (int i = 0; i < values.length; i++) {
        if (values[i] >= WeightsLegend.FAINTEST) {
          int y = (int) part.min(1) + i / width;
          weights.merge(y * width + i % width, values[i], Math::max);
          bounds.add(new Rectangle(i % width, y, 1, 1));
        }
      }
    }
    if (weights.isEmpty()) {
      return Optional.empty();
    }
    ColorProcessor colours = new ColorProcessor(bounds.width, bounds.height);
    weights.forEach(
        (index, weight) ->
            colours.set(
                index % width - bounds.x, index / width - bounds.y, WeightsLegend.colour(weight)));
    ImageRoi tint = new ImageRoi(bounds.x, bounds.y, colours);
    tint.setZeroTransparent(true);
    tint.setOpacity(OPACITY);
    return Optional.of(tint);
  }
}
