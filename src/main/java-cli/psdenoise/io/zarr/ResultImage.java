package psdenoise.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.io.Channel;
import psdenoise.io.ImageDescription;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.codec.Json;
import psdenoise.io.codec.SampleType;

/**
 * One image of a result's store. Its arrays can be written at once, but get their metadata only
 * when they are whole.
 */
final class ResultImage {
  private final Store store;
  private final Optional<NgffImage> source;
  private final NgffAxes axes;
  private final List<long[]> factors;

  /** The pyramid's levels, from the finest. */
  final List<ZarrArray> levels = new ArrayList<>();

  /** The metadata of the arrays, by the keys of their files. */
  private final Map<String, JsonObject> metadata = new LinkedHashMap<>();

  /** {@code shard} and {@code chunk} are along x, y and z. */
  ResultImage(
      Store store,
      String group,
      ImageDescription image,
      int[] shard,
      int[] chunk,
      OptionalInt labelLevels)
      throws IOException {
    image.requireNoFunction("OME-Zarr");
    this.store = store;
    source = image.metadata(NgffImage.class);
    axes = source.map(own -> own.axes).orElseGet(() -> NgffAxes.of(image));
    int own = source.map(given -> given.multiscale().get("datasets").items().size()).orElse(1);
    factors = Pyramid.factors(image, labelLevels.orElse(Pyramid.depth(image, own)));
    for (long[] factor : factors) {
      long[] shape = Arrays.copyOf(image.shape(), ZarrArray.CHANNEL + 1);
      shape[ZarrArray.CHANNEL] = image.valueChannels();
      long[] chunks = new long[chunk.length];
      long[] shards = new long[chunk.length];
      for (int axis = 0; axis < chunk.length; axis++) {
        shape[axis] = (shape[axis] - 1) / factor[axis] + 1;
        chunks[axis] = Math.min(chunk[axis], shape[axis]);
        shards[axis] = ((Math.min(shard[axis], shape[axis]) - 1) / chunks[axis] + 1) * chunks[axis];
      }
      JsonObject array =
          ArrayLayout.describe(
              store.version(),
              axes.names(),
              axes.inOrder(shape),
              axes.inOrder(shards),
              axes.inOrder(chunks),
              SampleType.of(image));
      String key = Store.join(group, Integer.toString(levels.size()));
      metadata.put(store.arrayFile(key), array);
      levels.add(new ZarrArray(store, key, new Json(array), axes.axisOf));
    }
  }

  /** Writes the metadata of the arrays, and returns the attributes of their group. */
  JsonObject finish(ImageDescription complete, String creator) {
    metadata.forEach(store::write);
    JsonObject attributes = source.map(own -> own.attributes.copy()).orElseGet(JsonObject::new);
    JsonObject ome = ResultStore.omeIn(attributes, store);
    ome.add("multiscales", Json.array(Stream.of(multiscale(complete))));
    ome.add("omero", omero(complete));
    JsonObject ours = Json.object("creator", creator);
    ours.addProperty("info", complete.info().orElse(""));
    attributes.add(NgffImage.OURS, ours);
    return attributes;
  }

  private JsonObject multiscale(ImageDescription image) {
    JsonObject multiscale = new JsonObject();
    if (store.version() == 2) {
      multiscale.addProperty("version", store.ngffVersion());
    }
    String name = source.map(own -> own.multiscale().get("name").text()).orElse("");
    multiscale.addProperty("name", name.isEmpty() ? image.title() : name);
    multiscale.add("axes", Json.array(axes.list.stream().map(Json::copy)));
    multiscale.add(
        "datasets", Json.array(IntStream.range(0, levels.size()).mapToObj(this::dataset)));
    multiscale.addProperty("type", "mean");
    String method = "Each level holds the means of the pixels of the one before.";
    multiscale.add("metadata", Json.object("description", method));
    return multiscale;
  }

  /** A level's entry in the multiscale. A coarse pixel is centred on those that it averages. */
  private JsonObject dataset(int level) {
    int[] factor = axes.inOrder(factors.get(level));
    double[] scale = new double[factor.length];
    double[] offsets = new double[factor.length];
    for (int axis = 0; axis < factor.length; axis++) {
      scale[axis] = axes.scale[axis] * factor[axis];
      offsets[axis] = axes.translation[axis] + axes.scale[axis] * (factor[axis] - 1) / 2;
    }
    JsonArray transformations = Json.array(Stream.of(transformation("scale", scale)));
    if (DoubleStream.of(offsets).anyMatch(offset -> offset != 0)) {
      transformations.add(transformation("translation", offsets));
    }
    JsonObject dataset = Json.object("path", Integer.toString(level));
    dataset.add("coordinateTransformations", transformations);
    return dataset;
  }

  private static JsonObject transformation(String type, double[] numbers) {
    JsonObject transformation = Json.object("type", type);
    transformation.add(type, Json.array(numbers));
    return transformation;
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
      if (shown.colours().isInverted()) {
        channel.addProperty("inverted", true);
      }
      channel.add(
          "window",
          window(own.get("window"), shown.displayMin() - shift, shown.displayMax() - shift));
      channels.add(channel);
    }
    JsonObject omero = given.copy();
    omero.add("channels", channels);
    return omero;
  }

  /** A channel's display range, and slider limits that include it. */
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
}
