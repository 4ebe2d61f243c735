package psdenoise.menu;

import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.Result;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.commands.SmoothingAction;
import psdenoise.imagej.Planes;
import psdenoise.imagej.SourceImage;

/** A magnified part of the image before and after, computed in the background on a copy. */
final class Preview {
  private static final int SIDE = 104;
  private static final int ZOOM = 2;

  /** Typing should not start a run for each key. */
  private static final int DELAY_MILLISECONDS = 120;

  private final Panel panel = new Panel(new GridBagLayout());
  private final Pane before = new Pane();
  private final Pane after = new Pane();
  private final Checkbox enabled = new Checkbox("Preview (drag to move)", true);
  private final BiConsumer<String, Boolean> report;
  private final AtomicInteger latest = new AtomicInteger();
  private final ScheduledExecutorService background =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "ps-denoise-preview"));
  private SmoothingAction action;
  private Future<?> scheduled;
  private Point centre;

  /** {@code report} gets, on the event thread, a sentence and whether it is a problem. */
  Preview(BiConsumer<String, Boolean> report) {
    this.report = report;
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = 0;
    cell.insets = new Insets(2, 0, 2, 0);
    for (Component part : new Component[] {enabled, before, after}) {
      panel.add(part, cell);
    }
    after.setName("preview");
    enabled.addItemListener(event -> refresh());
    MouseAdapter drag =
        new MouseAdapter() {
          private Point start;

          @Override
          public void mousePressed(MouseEvent event) {
            start = event.getPoint();
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            if (centre != null) {
              centre.translate((start.x - event.getX()) / ZOOM, (start.y - event.getY()) / ZOOM);
              refresh();
            }
          }
        };
    before.addMouseListener(drag);
    after.addMouseListener(drag);
  }

  Panel panel() {
    return panel;
  }

  void request(SmoothingAction options) {
    action = options;
    refresh();
  }

  void clear() {
    action = null;
    refresh();
  }

  void close() {
    latest.incrementAndGet();
    background.shutdownNow();
  }

  private void refresh() {
    int ticket = latest.incrementAndGet();
    if (scheduled != null) {
      scheduled.cancel(false);
    }
    after.display(null);
    if (action == null || background.isShutdown()) {
      return;
    }
    SmoothingAction options = action;
    String reading = options.geometry().ambiguity().map(note -> note + " ").orElse("");
    report.accept(reading, false);
    if (enabled.getState()) {
      Interval region = region(options.source());
      scheduled =
          background.schedule(
              () -> compute(options, region, ticket, reading),
              DELAY_MILLISECONDS,
              TimeUnit.MILLISECONDS);
    }
  }

  private Interval region(SourceImage source) {
    if (centre == null) {
      Roi roi = source.roi();
      Rectangle focus =
          roi != null
              ? roi.getBounds()
              : new Rectangle(source.description().width(), source.description().height());
      centre = new Point((int) focus.getCenterX(), (int) focus.getCenterY());
    }
    int width = Math.min(SIDE, source.description().width());
    int height = Math.min(SIDE, source.description().height());
    int x = Math.max(0, Math.min(source.description().width() - width, centre.x - width / 2));
    int y = Math.max(0, Math.min(source.description().height() - height, centre.y - height / 2));
    centre.setLocation(x + width / 2, y + height / 2);
    return Intervals.createMinSize(
        x, y, source.currentSlice(), source.currentFrame(), width, height, 1, 1);
  }

  private void compute(SmoothingAction options, Interval region, int ticket, String reading) {
    SourceImage source = options.source();
    RandomAccessibleInterval<FloatType> channel = source.channel(source.currentChannel());
    try {
      FloatProcessor original = Planes.first(Views.interval(channel, region));
      DoubleSummaryStatistics range =
          IntStream.range(0, original.getPixelCount())
              .mapToDouble(original::getf)
              .filter(Double::isFinite)
              .summaryStatistics();
      publish(ticket, () -> before.display(picture(original, range)));
      Result result = options.preview(region, () -> latest.get() != ticket);
      publish(
          ticket,
          () -> {
            after.display(picture(Planes.first(result.estimate()), range));
            report.accept(reading + findings(result) + summary(result), false);
          });
    } catch (CancellationException overtaken) {
      return;
    } catch (RuntimeException | OutOfMemoryError e) {
      boolean refused = e instanceof BadInputException;
      publish(ticket, () -> report.accept(refused ? e.getMessage() : "No preview: " + e, refused));
    }
  }

  private void publish(int ticket, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (latest.get() == ticket) {
            update.run();
          }
        });
  }

  /** Warnings come first, as the dialog has room for only a few lines. */
  private static String findings(Result result) {
    String found =
        Stream.concat(
                result.warnings().stream().map(warning -> "Warning: " + warning),
                result.notes().stream())
            .map(sentence -> sentence + " ")
            .collect(Collectors.joining());
    // Counts are those of the part that was computed.
    return found.isEmpty() ? "" : "Around the preview: " + found;
  }

  private static String summary(Result result) {
    StringBuilder text = new StringBuilder("Using " + result.family().name() + " noise");
    for (String key : new String[] {"sigma", "gain"}) {
      result
          .family()
          .parameter(key)
          .ifPresent(
              value -> text.append(", ").append(key).append(' ').append(Numbers.rounded(value, 3)));
    }
    double[] bandwidths = result.bandwidths();
    return text
        + ", lambda "
        + Numbers.rounded(result.lambda(), 3)
        + ", "
        + bandwidths.length
        + " steps up to h = "
        + Numbers.rounded(bandwidths[bandwidths.length - 1], 3)
        + ".";
  }

  private static BufferedImage picture(FloatProcessor pixels, DoubleSummaryStatistics range) {
    pixels.setMinAndMax(range.getMin(), range.getMax());
    return pixels.getBufferedImage();
  }

  private static final class Pane extends Canvas {
    private static final long serialVersionUID = 1L;

    private transient BufferedImage picture;

    Pane() {
      setPreferredSize(new Dimension(SIDE * ZOOM, SIDE * ZOOM));
      setBackground(Color.GRAY);
    }

    void display(BufferedImage next) {
      picture = next;
      repaint();
    }

    @Override
    public void paint(Graphics graphics) {
      if (picture != null) {
        graphics.drawImage(
            picture, 0, 0, picture.getWidth() * ZOOM, picture.getHeight() * ZOOM, null);
      }
    }
  }
}
