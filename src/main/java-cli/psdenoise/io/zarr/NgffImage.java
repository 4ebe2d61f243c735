package psdenoise.io.zarr;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.FormatMetadata;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.codec.Json;
import psdenoise.io.codec.LostDigits;
import psdenoise.io.codec.SampleType;

/** The finest level of one image in a store. It travels with the image to a result's store. */
final class NgffImage implements ImageReader, FormatMetadata {
  /** The attribute under which a result keeps its version and info. */
  static final String OURS = "ps-denoise";

  private static final int MOST_PLANES = 1 << 30;
  private static final int MOST_CHANNELS = 1 << 12;

  final Json attributes;
  final NgffAxes axes;

  private final Store store;
  private final ZarrArray array;
  private final List<LostDigits> digits = new ArrayList<>();
  private ImageDescription description;

  /** {@code details} adds what the store says elsewhere. */
  NgffImage(Store store, String group, String title, UnaryOperator<ImageDescription> details)
      throws IOException {
    this.store = store;
    attributes = store.attributes(group);
    String version = ome().get("version").or(multiscale().get("version")).text();
    if (!version.matches("|0\\.[1-5](\\D.*)?")) {
      throw new IOException("it is of NGFF " + version + ", and only versions up to 0.5 are known");
    }
    axes = NgffAxes.read(multiscale());
    String key = Store.join(group, multiscale().get("datasets").item(0).get("path").text());
    Json metadata = store.json(store.arrayFile(key));
    if (!metadata.get("shape").exists()) {
      throw new IOException("it lacks the array '" + key + "'");
    }
    array = new ZarrArray(store, key, withSeparatorInUse(metadata, key), axes.axisOf);
    requireAllAxes();
    description = details.apply(describe(title));
    requireDigits();
    description = ImageValues.withDisplayRanges(this);
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public void read(int band, Interval box, float[] into) {
    try {
      array.read(band, box, digits.get(band).into(into, 0));
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(store.root(), e);
    }
  }

  @Override
  public List<String> notes() {
    int pyramids = ome().get("multiscales").items().size();
    return pyramids > 1
        ? List.of("The image has " + pyramids + " pyramids, of which the first is read.")
        : List.of();
  }

  Json ome() {
    return Store.ome(attributes);
  }

  Json multiscale() {
    return ome().get("multiscales").item(0);
  }

  /**
   * The metadata of an array of Zarr 2, with the separator that its chunks have. NGFF 0.2 nests
   * them without saying so, and with the wrong separator all would pass for the fill value.
   */
  private Json withSeparatorInUse(Json metadata, String key) throws IOException {
    boolean nested = metadata.get("dimension_separator").text().equals("/");
    if (store.version() != 2 || hasChunks(key, nested) || !hasChunks(key, !nested)) {
      return metadata;
    }
    JsonObject corrected = metadata.copy();
    corrected.addProperty("dimension_separator", nested ? "." : "/");
    return new Json(corrected);
  }

  private boolean hasChunks(String key, boolean nested) throws IOException {
    try (Stream<Path> files = Files.list(store.resolve(key))) {
      return files.anyMatch(
          file -> file.getFileName().toString().matches(nested ? "\\d+" : "\\d+\\.[\\d.]+"));
    }
  }

  private void requireAllAxes() throws IOException {
    int[] shape = array.layout.shape;
    if (shape.length != axes.list.size()) {
      throw new IOException(
          "it names " + axes.list.size() + " axes, and its array has " + shape.length);
    }
    int[] known =
        axes.inOrder(
            IntStream.rangeClosed(0, ZarrArray.CHANNEL).mapToLong(array::length).toArray());
    int other = Arrays.mismatch(shape, known);
    if (other >= 0) {
      throw new IOException(
          "its axis '" + axes.names().get(other) + "' is none of x, y, z, time and channel");
    }
    int channels = array.length(ZarrArray.CHANNEL);
    if (channels > MOST_CHANNELS
        || (double) channels * array.length(ImageDescription.Z) * array.length(ImageDescription.T)
            > MOST_PLANES) {
      throw new IOException("its shape " + Arrays.toString(shape) + " is absurdly large");
    }
  }

  private ImageDescription describe(String title) {
    int shift = array.layout.type == SampleType.INT16 ? SampleType.SIGNED_SHIFT : 0;
    List<Json> shown = ome().get("omero").get("channels").items();
    List<Channel> channels = new ArrayList<>(Channel.defaults(array.length(ZarrArray.CHANNEL), 0));
    for (int channel = 0; channel < channels.size() && shown.size() == channels.size(); channel++) {
      Json window = shown.get(channel).get("window");
      double start = window.get("start").number();
      double end = window.get("end").number();
      if (end > start) {
        channels.set(channel, channels.get(channel).withDisplayRange(start + shift, end + shift));
      }
    }
    ImageDescription image =
        array
            .layout
            .type
            .describe(title, 1, 1)
            .withPlanes(channels, ChannelDisplay.COMPOSITE, 1, 1);
    for (int axis = 0; axis < ZarrArray.CHANNEL; axis++) {
      image = image.withAxis(axis, axes.describe(axis, array.length(axis)));
    }
    return image
        .withHyperstack(true)
        .withChannelNames(shown.stream().map(channel -> channel.get("label").text()).toList())
        .withChannelColours(shown.stream().mapToInt(NgffImage::colour).toArray())
        .withWhiteAsZero(channel -> channel < shown.size() && isWhiteAsZero(shown.get(channel)))
        .withInfo(
            Optional.of(attributes.get(OURS).get("info").text()).filter(info -> !info.isEmpty()))
        .withMetadata(this);
  }

  /** A channel's colour as 0xRRGGBB, or -1 if it has none. */
  private static int colour(Json channel) {
    String text = channel.get("color").text();
    return text.matches("#?\\p{XDigit}{6}") ? Integer.parseInt(text.replace("#", ""), 16) : -1;
  }

  private static boolean isWhiteAsZero(Json channel) {
    return channel.get("inverted").text().equals("true") && colour(channel) == 0xffffff;
  }

  private void requireDigits() throws IOException {
    for (int channel = 0; channel < description.channels().size(); channel++) {
      LostDigits lost = new LostDigits();
      if (array.layout.type.exceedsFloat()) {
        array.read(channel, description.middle(), lost);
      }
      lost.requireFew();
      digits.add(lost);
    }
  }
}
