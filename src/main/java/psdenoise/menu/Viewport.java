package psdenoise.menu;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** The part of an image that the preview's panes show. It belongs to the event thread. */
final class Viewport {
  /** The side of a pane, in pixels of the screen. */
  static final int SIDE = 272;

  static final int MOST_ZOOM = 8;

  private final Rectangle image;
  private final Point2D.Double centre;
  private int zoom = 2;

  Viewport(Rectangle image, Rectangle focus) {
    this.image = image;
    centre = new Point2D.Double(focus.getCenterX(), focus.getCenterY());
    drag(0, 0);
  }

  int zoom() {
    return zoom;
  }

  void setZoom(int factor) {
    zoom = Math.max(1, Math.min(MOST_ZOOM, factor));
    drag(0, 0);
  }

  /** The image follows the mouse, as far as it fills the pane. */
  void drag(int right, int down) {
    centre.setLocation(
        within(centre.x - (double) right / zoom, image.width),
        within(centre.y - (double) down / zoom, image.height));
  }

  /** The pixels that show, with a margin around them. */
  Rectangle region(int margin) {
    double half = SIDE / 2.0 / zoom;
    Rectangle region =
        new Rectangle2D.Double(centre.x - half, centre.y - half, 2 * half, 2 * half).getBounds();
    region.grow(margin, margin);
    return region.intersection(image);
  }

  /** From the image's coordinates to a pane's. */
  AffineTransform toPane() {
    return new AffineTransform(
        zoom,
        0,
        0,
        zoom,
        Math.rint(SIDE / 2.0 - zoom * centre.x),
        Math.rint(SIDE / 2.0 - zoom * centre.y));
  }

  private double within(double position, int length) {
    double half = Math.min(length, (double) SIDE / zoom) / 2;
    return Math.max(half, Math.min(length - half, position));
  }
}
