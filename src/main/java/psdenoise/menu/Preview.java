package psdenoise.menu;

import ij.gui.Roi;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.event.KeyListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.Plan;
import psdenoise.Result;
import psdenoise.check.BadInputException;
import psdenoise.commands.SmoothingAction;
import psdenoise.commands.support.Previewed;
import psdenoise.commands.support.Provenance;
import psdenoise.engine.volume.FloatImages;
import psdenoise.imagej.Planes;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Overlays;
import psdenoise.io.Channel;
import psdenoise.io.ImageDescription;
import psdenoise.io.ResultDescriptions;

/**
 * A magnified part of the image before and after, and what was removed. It is computed in the
 * background.
 */
final class Preview {
  /** The pause before a run starts, so that typing and dragging do not start one for each event. */
  private static final int DELAY_MILLISECONDS = 120;

  /** The pixels of the original that are drawn around what shows, for dragging to reveal. */
  private static final int SURROUNDINGS = 600;

  private static final String AFTER = "After";

  private final Panel panel = new Panel(new GridLayout(2, 2, 6, 2));
  private final PreviewPane before = pane("original", "Before");
  private final PreviewPane after = pane("preview", AFTER);
  private final PreviewPane removed = pane("removed", "Removed (should look like noise alone)");
  private final Checkbox enabled = new Checkbox("Preview", true);
  private final Choice zoom = new Choice();
  private final Label plane = new Label();
  private final BiConsumer<String, Boolean> report;
  private final AtomicInteger latest = new AtomicInteger();
  private final ScheduledExecutorService background =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "ps-denoise-preview"));

  /**
   * The command with the dialog's options; null before the first request and while they are wrong.
   */
  private SmoothingAction action;

  private Viewport viewport;
  private Future<?> scheduled;

  /** The last plan of each channel, which holds for one selection. Only the background uses it. */
  private Map<Integer, Plan> plans = new HashMap<>();

  private Roi selection;

  /**
   * {@code report} gets, on the event thread, a sentence and whether it is a problem. It writes to
   * {@code status}, which stands beside the pictures.
   */
  Preview(BiConsumer<String, Boolean> report, Component status, KeyListener keys) {
    this.report = report;
    for (int factor = 1; factor <= Viewport.MOST_ZOOM; factor *= 2) {
      zoom.add("Zoom " + 100 * factor + "%");
    }
    zoom.select(1);
    zoom.setName("zoom");
    zoom.addItemListener(event -> move(view -> view.setZoom(1 << zoom.getSelectedIndex())));
    enabled.addItemListener(event -> refresh());
    Panel controls = new Panel(new GridLayout(0, 1));
    Panel switches = new Panel(new FlowLayout(FlowLayout.LEFT, 2, 0));
    switches.add(enabled);
    switches.add(zoom);
    Stream.of(
            switches,
            plane,
            new Label("Drag a picture to move, and scroll to zoom."),
            new Label("The plane and contrast follow the image."))
        .forEach(controls::add);
    Stream.of(
            before.withLabel(),
            after.withLabel(),
            OptionsForm.stacked(4, controls, status),
            removed.withLabel())
        .forEach(panel::add);
    Stream.of(before, after, removed, enabled, zoom).forEach(part -> part.addKeyListener(keys));
  }

  Panel panel() {
    return OptionsForm.stacked(0, panel);
  }

  void request(SmoothingAction options) {
    action = options;
    SourceImage source = options.source();
    Rectangle whole = new Rectangle(source.description().width(), source.description().height());
    if (viewport == null) {
      viewport = new Viewport(whole, source.roi() != null ? source.roi().getBounds() : whole);
    }
    plans = Objects.equals(selection, source.roi()) ? plans : new HashMap<>();
    selection = source.roi();
    plane.setText(planeOf(source));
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

  private PreviewPane pane(String name, String title) {
    PreviewPane pane = new PreviewPane(name, title, () -> viewport.toPane());
    Mouse mouse = new Mouse();
    pane.addMouseListener(mouse);
    pane.addMouseMotionListener(mouse);
    pane.addMouseWheelListener(mouse);
    return pane;
  }

  private void move(Consumer<Viewport> change) {
    if (viewport != null) {
      change.accept(viewport);
      zoom.select(Integer.numberOfTrailingZeros(viewport.zoom()));
      Stream.of(before, after, removed).forEach(Component::repaint);
      refresh();
    }
  }

  private void refresh() {
    int ticket = latest.incrementAndGet();
    boolean running = action != null && enabled.getState() && !background.isShutdown();
    after.setTitle(running ? AFTER + " (computing...)" : AFTER);
    if (!running) {
      Stream.of(after, removed).forEach(pane -> pane.display(null));
    }
    if (action != null && !background.isShutdown()) {
      Computation run = new Computation(ticket, running);
      report.accept(run.reading, false);
      if (scheduled != null) {
        scheduled.cancel(false);
      }
      scheduled = background.schedule(run::perform, DELAY_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
  }

  private static String planeOf(SourceImage source) {
    ImageDescription image = source.description();
    return "Showing"
        + (image.channels().size() > 1
            ? " channel " + (source.currentChannel() / image.type().colours() + 1)
            : "")
        + (image.slices() > 1 ? " slice " + (source.currentSlice() + 1) : "")
        + (image.frames() > 1 ? " frame " + (source.currentFrame() + 1) : "")
        + (image.planes() == 1 ? " the only plane" : "");
  }

  /**
   * The text under the preview. Warnings come first, as the dialog has room for only a few lines.
   */
  private static String findings(Result result) {
    // Counts are those of the part that was computed.
    return Stream.of(
            result.warnings().stream().map(warning -> "Warning: " + warning),
            result.notes().stream(),
            result.summary().map(Stream::of).orElseGet(Stream::empty))
        .flatMap(sentences -> sentences)
        .collect(Collectors.joining(" ", "Around the preview: ", ""));
  }

  /** One computation, with what it needs of the event thread's state. */
  private final class Computation {
    private final SmoothingAction options = action;
    private final SourceImage source = action.source();
    private final Map<Integer, Plan> earlier = plans;
    private final Rectangle shown = viewport.region(0);
    private final Rectangle around = viewport.region(SURROUNDINGS);
    private final int slice = source.currentSlice();
    private final int frame = source.currentFrame();
    private final String reading =
        Provenance.doubtAbout(source).map(doubt -> "Warning: " + doubt + " ").orElse("")
            + action.geometry().ambiguity().map(note -> note + " ").orElse("");
    private final int ticket;
    private final boolean denoises;

    Computation(int ticket, boolean denoises) {
      this.ticket = ticket;
      this.denoises = denoises;
    }

    void perform() {
      try {
        draw();
      } catch (CancellationException overtaken) {
        return;
      } catch (Exception | OutOfMemoryError e) {
        boolean refused = e instanceof BadInputException;
        publish(
            () -> {
              after.setTitle(AFTER);
              Stream.of(after, removed).forEach(pane -> pane.display(null));
              report.accept(refused ? e.getMessage() : "No preview: " + e, refused);
            });
      }
    }

    private void draw() {
      List<Channel> all = ResultDescriptions.floats(source.description(), "").channels();
      List<Channel> channels =
          source.shownChannels().stream().map(all::get).collect(Collectors.toList());
      PreviewPicture original = PreviewPicture.of(around, originals(around), channels);
      publish(() -> before.display(original));
      if (!denoises) {
        return;
      }
      List<Previewed> results = options.preview(box(shown), earlier, () -> latest.get() != ticket);
      List<float[]> values =
          results.stream()
              .map(result -> FloatImages.flat(result.image))
              .collect(Collectors.toList());
      PreviewPicture result = PreviewPicture.of(shown, values, channels);
      Previewed middle = results.get(results.size() / 2);
      middle.groups.ifPresent(groups -> result.outline(Overlays.borders(Planes.first(groups))));
      PreviewPicture difference = PreviewPicture.ofRemoved(shown, originals(shown), values);
      publish(
          () -> {
            after.setTitle(AFTER);
            after.display(result);
            removed.display(difference);
            report.accept(reading + findings(middle.result), false);
          });
    }

    private List<float[]> originals(Rectangle region) {
      return source.shownChannels().stream()
          .map(channel -> FloatImages.flat(Views.interval(source.channel(channel), box(region))))
          .collect(Collectors.toList());
    }

    private Interval box(Rectangle region) {
      return Intervals.createMinSize(
          region.x, region.y, slice, frame, region.width, region.height, 1, 1);
    }

    private void publish(Runnable update) {
      EventQueue.invokeLater(
          () -> {
            if (latest.get() == ticket) {
              update.run();
            }
          });
    }
  }

  private final class Mouse extends MouseAdapter {
    private int x;
    private int y;

    @Override
    public void mousePressed(MouseEvent event) {
      x = event.getX();
      y = event.getY();
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      move(view -> view.drag(event.getX() - x, event.getY() - y));
      mousePressed(event);
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      if (event.getWheelRotation() != 0) {
        move(
            view -> view.setZoom(event.getWheelRotation() < 0 ? 2 * view.zoom() : view.zoom() / 2));
      }
    }
  }
}
