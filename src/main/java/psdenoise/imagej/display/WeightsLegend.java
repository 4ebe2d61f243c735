package psdenoise.imagej.display;

import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import net.imglib2.Cursor;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** The colours of weights, and a legend with their scale and an enlarged copy. */
final class WeightsLegend {
  /** The smallest weight that is drawn. */
  static final float FAINTEST = 0.01f;

  /** Colour ramp from blue through green to yellow. It avoids black, which is transparent. */
  private static final int[] RAMP = {0x4a46f0, 0x1f9fe6, 0x2fd47c, 0xffe838};

  private static final int GROUND = 0xff202020;
  private static final int FRAME = 0xffffffff;

  private WeightsLegend() {}

  /** The parts of the legend, in the lower left corner. A single point's weights are enlarged. */
  static List<Roi> of(
      int width,
      int height,
      String caption,
      List<RandomAccessibleInterval<FloatType>> maps,
      List<long[]> points) {
    int text = Math.max(5, Math.min(width, height) / 36);
    int side = Math.max(2, Math.min(width - 4 * text, 8 * text));
    int top = height - 2 * text;
    // Weights that span a few pixels are too small to see in place, so an enlarged copy goes
    // above the caption.
    boolean enlarges =
        points.size() == 1 && maps.size() == 1 && 3 * side <= Math.min(width, height);
    int above = enlarges ? side + 2 * text : 0;
    ColorProcessor picture = new ColorProcessor(side, above + text * 3 / 4);
    for (int i = above * side; i < picture.getPixelCount(); i++) {
      picture.set(i, colour(i % side / (side - 1f)));
    }
    if (enlarges) {
      drawEnlarged(maps.get(0), points.get(0), picture);
    }
    ImageRoi scale = new ImageRoi(text * 3 / 2, top + text / 4 - above, picture);
    scale.setZeroTransparent(true);
    // The caption goes first, as its background reaches into the row below.
    return Arrays.asList(
        label(caption, text / 2, top - text * 4 / 3, text),
        label("0", text / 2, top, text),
        scale,
        label("1", text * 7 / 4 + side, top, text));
  }

  static int colour(float weight) {
    float position = Math.min(1, weight) * (RAMP.length - 1);
    int below = Math.min(RAMP.length - 2, (int) position);
    int colour = 0xff000000;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (RAMP[below] >> shift) & 0xff;
      int to = (RAMP[below + 1] >> shift) & 0xff;
      colour |= Math.round(from + (position - below) * (to - from)) << shift;
    }
    return colour;
  }

  /**
   * Fills the square at the top of the picture with the point's plane, as far as its weights reach.
   */
  private static void drawEnlarged(
      RandomAccessibleInterval<FloatType> map, long[] point, ColorProcessor picture) {
    RandomAccessibleInterval<FloatType> plane =
        Views.hyperSlice(Views.hyperSlice(map, 3, point[3]), 2, point[2]);
    long reach = 4;
    for (Cursor<FloatType> weight = plane.localizingCursor(); weight.hasNext(); ) {
      if (weight.next().get() >= FAINTEST) {
        for (int axis = 0; axis < 2; axis++) {
          reach = Math.max(reach, 1 + Math.abs(weight.getLongPosition(axis) - point[axis]));
        }
      }
    }
    RandomAccess<FloatType> weights = Views.extendZero(plane).randomAccess();
    int side = picture.getWidth();
    for (int y = 0; y < side; y++) {
      weights.setPosition(point[1] - reach + y * (2 * reach + 1) / side, 1);
      for (int x = 0; x < side; x++) {
        weights.setPosition(point[0] - reach + x * (2 * reach + 1) / side, 0);
        float weight = weights.get().get();
        boolean onEdge = x % (side - 1) == 0 || y % (side - 1) == 0;
        picture.set(x, y, onEdge ? FRAME : weight >= FAINTEST ? colour(weight) : GROUND);
      }
    }
  }

  private static Roi label(String text, int x, int y, int size) {
    TextRoi label = new TextRoi(x, y, text, new Font(Font.SANS_SERIF, Font.PLAIN, size));
    label.setStrokeColor(Color.WHITE);
    label.setFillColor(Color.BLACK);
    label.setAntialiased(true);
    return label;
  }
}
