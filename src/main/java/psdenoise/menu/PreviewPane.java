package psdenoise.menu;

import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Label;
import java.awt.Panel;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.function.Supplier;

/**
 * One labelled picture of the preview. It keeps its picture, in its place in the image, until it
 * gets another.
 */
final class PreviewPane extends Canvas {
  private static final long serialVersionUID = 1L;

  private final Label label;
  private final transient Supplier<AffineTransform> toPane;
  private transient PreviewPicture picture;

  PreviewPane(String name, String title, Supplier<AffineTransform> toPane) {
    this.toPane = toPane;
    label = new Label(title);
    setName(name);
    setPreferredSize(new Dimension(Viewport.SIDE, Viewport.SIDE));
  }

  Panel withLabel() {
    return OptionsForm.stacked(0, label, this);
  }

  void setTitle(String title) {
    label.setText(title);
  }

  /** Shows a picture, or none for null. */
  void display(PreviewPicture next) {
    picture = next;
    repaint();
  }

  /** Paints without clearing the pane first, which would flicker while it is dragged. */
  @Override
  public void update(Graphics graphics) {
    paint(graphics);
  }

  @Override
  public void paint(Graphics graphics) {
    BufferedImage whole =
        new BufferedImage(Viewport.SIDE, Viewport.SIDE, BufferedImage.TYPE_INT_RGB);
    Graphics2D pane = whole.createGraphics();
    pane.setColor(Color.GRAY);
    pane.fillRect(0, 0, Viewport.SIDE, Viewport.SIDE);
    if (picture != null) {
      picture.paint(pane, toPane.get());
    }
    pane.dispose();
    graphics.drawImage(whole, 0, 0, null);
  }
}
