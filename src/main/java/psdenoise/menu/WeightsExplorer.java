package psdenoise.menu;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.Button;
import java.awt.Frame;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Collections;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.WeightsView;
import psdenoise.imagej.Points;

/**
 * Shows the weights of whichever pixel is clicked, until its small window or the image is closed.
 */
final class WeightsExplorer extends MouseAdapter {
  private static final String TITLE = "PS Weights";

  private static WeightsExplorer active;

  private final WeightsView view;
  private final ImagePlus image;
  private final ImageCanvas canvas;
  private final String earlierTool = IJ.getToolName();
  private final Frame frame = new Frame(TITLE);
  private final AtomicReference<long[]> wanted = new AtomicReference<>();
  private final ExecutorService background =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "ps-denoise-weights"));
  private final WindowAdapter closer =
      new WindowAdapter() {
        @Override
        public void windowClosing(WindowEvent event) {
          if (event.getWindow() == frame) {
            stop();
          }
        }

        @Override
        public void windowClosed(WindowEvent event) {
          stop();
        }
      };
  private final Window imageWindow;

  private WeightsExplorer(WeightsView view) {
    this.view = view;
    image = view.source().opened().orElseThrow(IllegalStateException::new);
    canvas = image.getCanvas();
    imageWindow = image.getWindow();
  }

  static synchronized void attach(WeightsView view) {
    if (active != null) {
      active.stop();
    }
    active = new WeightsExplorer(view);
    active.start();
  }

  @Override
  public void mousePressed(MouseEvent event) {
    int x = canvas.offScreenX(event.getX());
    int y = canvas.offScreenY(event.getY());
    if (new Rectangle(image.getWidth(), image.getHeight()).contains(x, y)
        && !background.isShutdown()) {
      wanted.set(Points.at(view.source(), x, y));
      background.execute(this::drawLatest);
    }
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    mousePressed(event);
  }

  private void start() {
    Button done = new Button("Done");
    done.addActionListener(event -> stop());
    Panel panel = new Panel();
    panel.add(new Label("Click a pixel to see its weights."));
    panel.add(done);
    frame.add(panel);
    frame.pack();
    frame.setLocation(imageWindow.getX(), Math.max(0, imageWindow.getY() - frame.getHeight()));
    frame.addWindowListener(closer);
    imageWindow.addWindowListener(closer);
    canvas.addMouseListener(this);
    canvas.addMouseMotionListener(this);
    frame.setVisible(true);
    // With a selection tool, a click would also replace the user's selection.
    IJ.setTool("hand");
  }

  /** Clicks that came while the last was being drawn are skipped. */
  private void drawLatest() {
    long[] point = wanted.getAndSet(null);
    try {
      if (point != null) {
        image.setOverlay(view.overlay(Collections.singletonList(point), new ImageJMonitor()));
      }
    } catch (BadInputException | CancellationException | OutOfMemoryError e) {
      IJ.showStatus(TITLE + ": " + e.getMessage());
    }
  }

  private void stop() {
    synchronized (WeightsExplorer.class) {
      active = active == this ? null : active;
    }
    frame.removeWindowListener(closer);
    imageWindow.removeWindowListener(closer);
    canvas.removeMouseListener(this);
    canvas.removeMouseMotionListener(this);
    background.shutdownNow();
    IJ.setTool(earlierTool);
    frame.dispose();
  }
}
