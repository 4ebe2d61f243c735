package psdenoise.menu;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import psdenoise.io.Channel;
import psdenoise.io.ColourTable;

/** A part of the image as the preview draws it, with its place. */
final class PreviewPicture {
  /**
   * The display range of what was removed, in its standard deviations on either side of mid-grey.
   */
  private static final double REMOVED_RANGE = 3;

  private final Rectangle place;
  private final BufferedImage pixels;
  private final List<Shape> outlines = new ArrayList<>();

  private PreviewPicture(Rectangle place, IntUnaryOperator colourOfPixel) {
    this.place = place;
    pixels = new BufferedImage(place.width, place.height, BufferedImage.TYPE_INT_RGB);
    int[] colours = IntStream.range(0, place.width * place.height).map(colourOfPixel).toArray();
    pixels.setRGB(0, 0, place.width, place.height, colours, 0, place.width);
  }

  /** The values of one channel, or of three colours, through their tables and display ranges. */
  static PreviewPicture of(Rectangle place, List<float[]> values, List<Channel> channels) {
    return new PreviewPicture(
        place,
        pixel -> {
          int colour = 0;
          for (int index = 0; index < values.size(); index++) {
            Channel shown = channels.get(index);
            double range = shown.displayMax() - shown.displayMin();
            int entry = entry((values.get(index)[pixel] - shown.displayMin()) / range);
            for (int part = 0; part < 3; part++) {
              colour |= shown.colours().get(entry, part) << (16 - Byte.SIZE * part);
            }
          }
          return colour;
        });
  }

  /** A grey picture of what was removed, summed over the channels. */
  static PreviewPicture ofRemoved(Rectangle place, List<float[]> before, List<float[]> after) {
    double[] removed =
        IntStream.range(0, place.width * place.height)
            .mapToDouble(
                pixel ->
                    IntStream.range(0, before.size())
                        .mapToDouble(index -> before.get(index)[pixel] - after.get(index)[pixel])
                        .sum())
            .map(difference -> Double.isFinite(difference) ? difference : 0)
            .toArray();
    double power = Arrays.stream(removed).map(value -> value * value).average().orElse(0);
    double spread = Math.max(Double.MIN_NORMAL, Math.sqrt(power));
    return new PreviewPicture(
        place, pixel -> 0x010101 * entry(0.5 + removed[pixel] / spread / (2 * REMOVED_RANGE)));
  }

  /** {@code borders} count from the picture's corner. */
  void outline(Shape borders) {
    outlines.add(
        AffineTransform.getTranslateInstance(place.x, place.y).createTransformedShape(borders));
  }

  void paint(Graphics2D pane, AffineTransform toPane) {
    Rectangle shown = toPane.createTransformedShape(place).getBounds();
    pane.drawImage(pixels, shown.x, shown.y, shown.width, shown.height, null);
    pane.setColor(Color.YELLOW);
    outlines.forEach(borders -> pane.draw(toPane.createTransformedShape(borders)));
  }

  private static int entry(double share) {
    return (int) Math.max(0, Math.min(ColourTable.SIZE - 1, share * ColourTable.SIZE));
  }
}
