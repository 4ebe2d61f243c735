package psdenoise.commands;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import net.imglib2.Interval;
import net.imglib2.img.array.ArrayImgs;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.WeightSchemes;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.check.Parse;
import psdenoise.check.Require;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.WeightsView;
import psdenoise.engine.block.Heap;
import psdenoise.engine.volume.FloatImages;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.Planes;
import psdenoise.imagej.Points;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Plots;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;

/** PS Weights... */
@Plugin(
    type = Command.class,
    label = "PS Weights",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description =
        "Shows which pixels are averaged: as an overlay for chosen points, or as matrices for a"
            + " one-row image or a line selection.")
public final class ShowWeights extends SmoothingAction {
  private static final WeightSchemes.Kind[] KINDS = WeightSchemes.Kind.values();

  @Parameter(
      label = "Points (x,y;x,y)",
      description =
          "The pixels whose weights are shown, as x,y or x,y,z counted from 0, with semicolons"
              + " between. Empty takes the point selection.",
      persist = false,
      required = false)
  private String at = "";

  @Parameter(
      label = "Show",
      description = "The weights that were used, or one of their two factors.",
      choices = {"product", "location", "adaptation"},
      persist = false,
      required = false)
  private String show = "product";

  @Parameter(
      label = "Step",
      description = "The step, counted from 1; auto is the last.",
      persist = false,
      required = false)
  private String step = Option.AUTO;

  @Parameter(
      label = "Channel",
      description = "The channel, counted from 1; auto is the one on display.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String channel = Option.AUTO;

  @Parameter(
      label = "Follow mouse clicks",
      description = "Keeps the weights, and shows at once those of any pixel that you click.",
      persist = false,
      required = false)
  private boolean interactive;

  @Parameter(
      label = "Weights as images",
      description =
          "32-bit images with location, adaptation and product as channels, and a frame for each"
              + " point.",
      attrs = @Attr(name = Option.IMAGE),
      persist = false,
      required = false)
  private boolean weights;

  @Parameter(
      label = "Plot a signal's fit",
      description = "For a one-row image or a line selection, a plot of the data and the estimate.",
      attrs = {@Attr(name = Option.IMAGE, value = Option.PICTURE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  private boolean plot = true;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus matrices;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus weightsImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus plotImage;

  @Override
  public void validate() {
    super.validate();
    view();
    boolean signal = Points.signal(source(), chosenChannel()).isPresent();
    WeightsView.points(source(), at, !signal && (!interactive || weights));
    if (signal && namesGeometry() && source().description().height() > 1) {
      throw new BadInputException(
          "axes and spacing do not apply to the profile of a line; leave them out.");
    }
    if (interactive && !canFollowClicks()) {
      throw new BadInputException(
          "interactive needs an image window without a line selection; leave it out.");
    }
  }

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    begin(monitor);
    SourceImage source = source();
    WeightsView view = view();
    Optional<float[]> signal = Points.signal(source, chosenChannel());
    List<long[]> points = WeightsView.points(source, at, false);
    if (signal.isPresent()) {
      deliverMatrices(view, signal.get(), delivery, monitor);
    } else {
      if (points.isEmpty()) {
        ImageDescription image = source.description();
        points =
            Collections.singletonList(Points.at(source, image.width() / 2.0, image.height() / 2.0));
      }
      long[] first = points.get(0);
      int slice = (int) first[ImageDescription.Z];
      int frame = (int) first[ImageDescription.T];
      delivery.annotated(source, view.overlay(points, monitor), slice, frame);
    }
    if (weights && !points.isEmpty()) {
      delivery.image("weights", maps(view, points, monitor));
    }
    if (interactive) {
      delivery.explore(view);
    }
  }

  @Override
  public Map<String, String> proposals() {
    return canFollowClicks()
        ? Collections.singletonMap("interactive", "true")
        : Collections.emptyMap();
  }

  @Override
  public Set<String> idleOptions() {
    Set<String> idle = new HashSet<>();
    if (!canFollowClicks()) {
      idle.add("interactive");
    }
    if (!isSignal()) {
      idle.add("plot");
    }
    if (source().description().valueChannels() == 1) {
      idle.add("channel");
    }
    return idle;
  }

  private boolean isSignal() {
    return Points.signal(source(), source().currentChannel()).isPresent();
  }

  private boolean canFollowClicks() {
    return !isSignal() && source().opened().map(ImagePlus::getWindow).isPresent();
  }

  private int chosenChannel() {
    int number = Parse.optionalWhole("channel", channel).orElse(source().currentChannel() + 1);
    return Require.between("channel", number, 1, source().description().valueChannels()) - 1;
  }

  private WeightsView view() {
    OptionalInt index =
        Parse.optionalWhole("step", step)
            .map(number -> OptionalInt.of(number - 1))
            .orElse(OptionalInt.empty());
    return new WeightsView(
        source(), chosenChannel(), smoother(chosenChannel()), index, shownKind());
  }

  private WeightSchemes.Kind shownKind() {
    return Parse.constant("show", show, WeightSchemes.Kind.class);
  }

  /**
   * The weights of the points as images. A volume that spans z and time becomes a stack of slices.
   */
  private ImagePlus maps(WeightsView view, List<long[]> points, Monitor monitor) {
    ImageDescription image = source().description();
    ImageStack stack = new ImageStack(image.width(), image.height());
    WeightSchemes schemes = view.schemes(points.get(0), monitor);
    Interval volume = schemes.at(WeightSchemes.Kind.LOCATION, points.get(0));
    long depth = volume.dimension(2) * volume.dimension(3);
    Heap.require(
        (points.size() + 1) * depth * KINDS.length * Float.BYTES * image.width() * image.height(),
        "The image of the weights",
        "use fewer points");
    for (long[] point : points) {
      schemes = view.schemes(point, monitor);
      List<List<FloatProcessor>> byKind = new ArrayList<>();
      for (WeightSchemes.Kind kind : KINDS) {
        byKind.add(Planes.all(schemes.at(kind, point), image.height()));
      }
      for (int plane = 0; plane < depth; plane++) {
        for (int kind = 0; kind < KINDS.length; kind++) {
          stack.addSlice(
              name(KINDS[kind]) + " at " + Arrays.toString(point), byKind.get(kind).get(plane));
        }
      }
    }
    ImageDescription planes =
        weightPlanes(title("weights"), stack, KINDS.length, (int) depth, schemes);
    for (int axis = ImageDescription.X; axis <= ImageDescription.T; axis++) {
      planes = planes.withAxis(axis, image.axis(axis).withLength(planes.axis(axis).length()));
    }
    return ImagePluses.assemble(
        planes.withMetadata(ImageJMetadata.in(image).calibrationOnly()), stack);
  }

  /** Row i of each matrix holds the weights of sample i. */
  private void deliverMatrices(
      WeightsView view, float[] signal, Delivery delivery, Monitor monitor) {
    int n = signal.length;
    Heap.require(
        (KINDS.length + 1L) * Float.BYTES * n * n,
        "The matrix of " + n + " samples",
        "use a shorter signal");
    WeightSchemes schemes =
        view.run(configured(chosenChannel()), ArrayImgs.floats(signal, n), new long[1], monitor);
    ImageStack stack = new ImageStack(n, n);
    for (WeightSchemes.Kind kind : KINDS) {
      float[] matrix = new float[Math.multiplyExact(n, n)];
      for (int row = 0; row < n; row++) {
        monitor.checkCancelled();
        System.arraycopy(FloatImages.flat(schemes.at(kind, row)), 0, matrix, row * n, n);
      }
      stack.addSlice(name(kind), matrix);
    }
    ImagePlus image =
        ImagePluses.assemble(
            weightPlanes(title("matrices"), stack, 1, KINDS.length, schemes), stack);
    image.setSlice(Arrays.asList(KINDS).indexOf(shownKind()) + 1);
    delivery.picture(Delivery.MAIN, image);
    if (plot) {
      String curve = "h = " + Numbers.rounded(schemes.step().bandwidth(), 3);
      float[] estimate = FloatImages.flat(schemes.step().estimate());
      delivery.picture(
          "plot", Plots.fit(title("fit"), signal, Collections.singletonMap(curve, estimate)));
    }
  }

  private ImageDescription weightPlanes(
      String title, ImageStack stack, int channels, int slices, WeightSchemes schemes) {
    return provenance()
        .channel(chosenChannel(), schemes.description(), "step=" + (schemes.step().index() + 1))
        .addTo(
            ImageDescription.of(title, PixelType.FLOAT32, stack.getWidth(), stack.getHeight())
                .withPlanes(
                    Channel.defaults(channels, 1),
                    ChannelDisplay.GREY,
                    slices,
                    stack.getSize() / channels / slices)
                .withLabels(plane -> Optional.of(stack.getSliceLabel(plane + 1))));
  }

  private static String name(WeightSchemes.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
