package psdenoise.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.io.Channel;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.codec.Json;
import psdenoise.io.codec.SampleType;

/**
 * One image of a result's store. Its arrays can be written at once, but get their metadata only
 * when they are whole.
 */
public final class ResultImage {
  private final Store store;
  private final String group;
  private final Optional<NgffImage> source;
  private final NgffAxes axes;
  private final List<long[]> factors;
  private final List<JsonObject> metadata = new ArrayList<>();
  private final List<ZarrArray> levels = new ArrayList<>();

  /** {@code shard} and {@code chunk} are along x, y and z. */
  ResultImage(Store store, String group, ImageDescription image, int[] shard, int[] chunk)
      throws IOException {
    if (image.valueTable().isPresent() && !image.isSigned()) {
      throw new BadInputException(
          "OME-Zarr cannot hold the calibration function of "
              + image.title()
              + "; use output=float, or an ImageJ TIFF.");
    }
    this.store = store;
    this.group = group;
    source = image.metadata(NgffImage.class);
    axes = source.map(own -> own.axes).orElseGet(() -> NgffAxes.of(image));
    // Labels are copied with their levels, and should have as many as their image.
    factors =
        Pyramid.factors(
            image, source.map(own -> own.multiscale().get("datasets").items().size()).orElse(1));
    for (long[] factor : factors) {
      long[] shape =
          IntStream.rangeClosed(0, ZarrArray.CHANNEL)
              .mapToLong(
                  axis ->
                      axis == ZarrArray.CHANNEL
                          ? image.valueChannels()
                          : (image.axis(axis).length() - 1) / factor[axis] + 1)
              .toArray();
      long[] chunks =
          IntStream.range(0, chunk.length)
              .mapToLong(axis -> Math.min(chunk[axis], shape[axis]))
              .toArray();
      long[] shards =
          IntStream.range(0, chunk.length)
              .mapToLong(
                  axis ->
                      ((Math.min(shard[axis], shape[axis]) - 1) / chunks[axis] + 1) * chunks[axis])
              .toArray();
      metadata.add(
          ArrayLayout.describe(
              store.version(),
              axes.names(),
              axes.inOrder(shape),
              axes.inOrder(shards),
              axes.inOrder(chunks),
              typeOf(image)));
      levels.add(
          new ZarrArray(
              store,
              Store.join(group, Integer.toString(levels.size())),
              new Json(metadata.get(levels.size())),
              axes.axisOf));
    }
  }

  /** From the finest. */
  public List<ZarrArray> levels() {
    return List.copyOf(levels);
  }

  /** Writes the metadata of the arrays, and returns the attributes of their group. */
  JsonObject finish(ImageDescription complete, String creator) {
    for (int level = 0; level < levels.size(); level++) {
      store.write(store.arrayFile(Store.join(group, Integer.toString(level))), metadata.get(level));
    }
    JsonObject attributes = source.map(own -> own.attributes.copy()).orElseGet(JsonObject::new);
    JsonObject ome = ResultStore.omeIn(attributes, store);
    ome.add("multiscales", Json.array(Stream.of(multiscale(complete))));
    ome.add("omero", omero(complete));
    JsonObject ours = Json.object("creator", new JsonPrimitive(creator));
    ours.addProperty("info", complete.info().orElse(""));
    attributes.add(NgffImage.OURS, ours);
    return attributes;
  }

  private JsonObject multiscale(ImageDescription image) {
    JsonObject multiscale = new JsonObject();
    if (store.version() == 2) {
      multiscale.addProperty("version", store.ngffVersion());
    }
    multiscale.addProperty(
        "name",
        source
            .map(own -> own.multiscale().get("name").text())
            .filter(name -> !name.isEmpty())
            .orElse(image.title()));
    multiscale.add("axes", Json.array(axes.list.stream().map(Json::copy)));
    multiscale.add(
        "datasets", Json.array(IntStream.range(0, levels.size()).mapToObj(this::dataset)));
    multiscale.addProperty("type", "mean");
    multiscale.add(
        "metadata",
        Json.object(
            "description",
            new JsonPrimitive("Each level holds the means of the pixels of the one before.")));
    return multiscale;
  }

  /** A coarse pixel lies in the middle of those that it averages. */
  private JsonObject dataset(int level) {
    int[] factor = axes.inOrder(factors.get(level));
    JsonObject scale = Json.object("type", new JsonPrimitive("scale"));
    scale.add(
        "scale",
        Json.array(
            IntStream.range(0, factor.length)
                .mapToDouble(axis -> axes.scale[axis] * factor[axis])
                .toArray()));
    double[] offsets =
        IntStream.range(0, factor.length)
            .mapToDouble(axis -> axes.translation[axis] + axes.scale[axis] * (factor[axis] - 1) / 2)
            .toArray();
    JsonObject translation = Json.object("type", new JsonPrimitive("translation"));
    translation.add("translation", Json.array(offsets));
    JsonObject dataset = Json.object("path", new JsonPrimitive(Integer.toString(level)));
    dataset.add(
        "coordinateTransformations",
        Json.array(
            DoubleStream.of(offsets).allMatch(offset -> offset == 0)
                ? Stream.of(scale)
                : Stream.of(scale, translation)));
    return dataset;
  }

  private JsonObject omero(ImageDescription image) {
    Json given = source.map(own -> own.ome().get("omero")).orElse(Json.MISSING);
    ImageDescription split =
        image.type().colours() > 1 ? ResultDescriptions.floats(image, image.title()) : image;
    int shift = image.isSigned() ? SampleType.SIGNED_SHIFT : 0;
    JsonArray channels = new JsonArray();
    for (int index = 0; index < split.channels().size(); index++) {
      Channel shown = split.channels().get(index);
      Json own =
          given.get("channels").items().size() == split.channels().size()
              ? given.get("channels").item(index)
              : Json.parse("{active: true}");
      JsonObject channel = own.copy();
      split.channelName(index).ifPresent(name -> channel.addProperty("label", name));
      channel.addProperty(
          "color", HexFormat.of().withUpperCase().toHexDigits(shown.colours().tint()).substring(2));
      channel.add(
          "window",
          window(own.get("window"), shown.displayMin() - shift, shown.displayMax() - shift));
      channels.add(channel);
    }
    JsonObject omero = given.copy();
    omero.add("channels", channels);
    return omero;
  }

  /** The limits of the slider hold at least the range that is shown. */
  private static JsonObject window(Json given, double start, double end) {
    double min = given.get("min").number();
    double max = given.get("max").number();
    JsonArray numbers =
        Json.array(
            DoubleStream.of(min < start ? min : start, max > end ? max : end, start, end)
                .map(number -> Double.isFinite(number) ? number : 0)
                .toArray());
    JsonObject window = new JsonObject();
    List.of("min", "max", "start", "end")
        .forEach(key -> window.add(key, numbers.get(window.size())));
    return window;
  }

  private static SampleType typeOf(ImageDescription image) {
    return image.type() == PixelType.FLOAT32
        ? SampleType.FLOAT32
        : image.isSigned()
            ? SampleType.INT16
            : image.type() == PixelType.UINT16 ? SampleType.UINT16 : SampleType.UINT8;
  }
}
