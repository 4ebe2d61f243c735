package psdenoise.io.zarr;

import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;
import static psdenoise.io.zarr.ZarrArray.CHANNEL;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import psdenoise.check.Numbers;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;
import psdenoise.io.codec.Json;

/** The axes of an image in OME-Zarr, with the scale and translation of its finest level. */
final class NgffAxes {
  private static final String LETTERS = "xyztc";

  /** The axes as the metadata list them. */
  final List<Json> list;

  /** The place in that list of each of x, y, z, t and the channel; -1 if there is none. */
  final int[] axisOf = {-1, -1, -1, -1, -1};

  final double[] scale;
  final double[] translation;

  private NgffAxes(List<Json> list) {
    this.list = list;
    scale = DoubleStream.generate(() -> 1).limit(list.size()).toArray();
    translation = new double[list.size()];
  }

  /** Reads a multiscale's axes. Before NGFF 0.4 they had only names, or were always five. */
  static NgffAxes read(Json multiscale) throws IOException {
    List<Json> given =
        multiscale.get("axes").exists()
            ? multiscale.get("axes").items()
            : Json.parse("{axes: [t, c, z, y, x]}").get("axes").items();
    NgffAxes axes =
        new NgffAxes(
            given.stream()
                .map(axis -> axis.keys().isEmpty() ? named(axis.text(), "") : axis)
                .toList());
    axes.assign();
    axes.transform(multiscale.get("datasets").item(0).get("coordinateTransformations"));
    axes.transform(multiscale.get("coordinateTransformations"));
    return axes;
  }

  /** The axes of an image from another format. Those of length 1 are left out, except x and y. */
  static NgffAxes of(ImageDescription image) {
    int[] present =
        IntStream.of(T, CHANNEL, Z, Y, X)
            .filter(
                axis ->
                    axis <= Y
                        || (axis == CHANNEL ? image.valueChannels() : image.shape()[axis]) > 1)
            .toArray();
    List<Json> list = new ArrayList<>();
    for (int axis : present) {
      String unit = axis == T ? "second" : "micrometer";
      list.add(named(LETTERS.substring(axis, axis + 1), physicalStep(image, axis) > 0 ? unit : ""));
    }
    NgffAxes axes = new NgffAxes(list);
    for (int place = 0; place < present.length; place++) {
      int axis = present[place];
      axes.axisOf[axis] = place;
      if (axis != CHANNEL) {
        Axis own = image.axis(axis);
        double inPixels =
            own.hasStep() && own.unit().startsWith("pixel") ? Math.abs(own.step()) : 1;
        double step = physicalStep(image, axis) > 0 ? physicalStep(image, axis) : inPixels;
        axes.scale[place] = Double.parseDouble(Numbers.rounded(step, 12));
        axes.translation[place] =
            Double.parseDouble(Numbers.rounded(0 - own.origin() * axes.scale[place], 12));
      }
    }
    return axes;
  }

  /** Describes x, y, z or t. A scale of 1 without a unit is what writers put for an unknown one. */
  Axis describe(int axis, int length) {
    boolean time = axis == T;
    Axis unknown = new Axis(length, time ? 0 : 1, 0, time ? "sec" : "pixel").withUnknownStep();
    if (axisOf[axis] < 0) {
      return unknown;
    }
    double step = scale[axisOf[axis]];
    String unit = list.get(axisOf[axis]).get("unit").text();
    double size = time ? Units.seconds(unit) : Units.micrometres(unit);
    double origin = 0 - translation[axisOf[axis]] / step;
    if (size > 0) {
      return new Axis(length, step * size, origin, time ? "sec" : "micron");
    }
    Axis plain = new Axis(length, step, origin, unit.isEmpty() ? "pixel" : unit);
    return time ? unknown : step == 1 ? plain.withUnknownStep() : plain;
  }

  /** The values along x, y, z, t and the channel, in the order of the list. */
  int[] inOrder(long... values) {
    int[] ordered = IntStream.generate(() -> 1).limit(list.size()).toArray();
    IntStream.range(0, values.length)
        .filter(axis -> axisOf[axis] >= 0)
        .forEach(axis -> ordered[axisOf[axis]] = (int) values[axis]);
    return ordered;
  }

  List<String> names() {
    return list.stream().map(axis -> axis.get("name").text()).toList();
  }

  /**
   * Fills {@link #axisOf}. Without a channel axis, one of another type, such as lifetime, serves.
   */
  private void assign() throws IOException {
    List<Integer> space = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int place = list.size() - 1; place >= 0; place--) {
      String type = typeAt(place);
      int axis = type.equals("time") ? T : type.equals("channel") ? CHANNEL : -1;
      if (axis >= 0 && axisOf[axis] < 0) {
        axisOf[axis] = place;
      } else {
        (type.equals("space") ? space : others).add(place);
      }
    }
    if (space.size() < 2 || space.size() > 3) {
      throw new IOException("it has " + space.size() + " axes of space, and 2 or 3 are needed");
    }
    List<String> letters =
        space.stream().map(place -> names().get(place).toLowerCase(Locale.ROOT)).toList();
    boolean byName = letters.containsAll(List.of("x", "y", "z").subList(0, space.size()));
    for (int axis = 0; axis < space.size(); axis++) {
      axisOf[axis] = space.get(byName ? letters.indexOf(LETTERS.substring(axis, axis + 1)) : axis);
    }
    if (axisOf[CHANNEL] < 0 && !others.isEmpty()) {
      axisOf[CHANNEL] = others.get(0);
    }
  }

  /** An axis's type, read leniently so that "Space" does not turn slices into channels. */
  private String typeAt(int place) {
    String given = list.get(place).get("type").text().strip().toLowerCase(Locale.ROOT);
    return given.isEmpty() ? named(names().get(place), "").get("type").text() : given;
  }

  private void transform(Json transformations) throws IOException {
    for (Json step : transformations.items()) {
      String type = step.get("type").text();
      double[] numbers = step.get(type).numbers();
      boolean scales = type.equals("scale");
      if (type.equals("identity")) {
        continue;
      }
      if (!(scales || type.equals("translation"))
          || numbers.length != list.size()
          || DoubleStream.of(numbers).anyMatch(number -> !Double.isFinite(number))) {
        throw new IOException(
            "its transformation of type '"
                + type
                + "' is no scale or translation with a number for each axis");
      }
      for (int place = 0; place < numbers.length; place++) {
        double factor = scales && numbers[place] != 0 ? numbers[place] : 1;
        translation[place] = translation[place] * factor + (scales ? 0 : numbers[place]);
        scale[place] *= factor;
      }
    }
  }

  /** An axis's step in micrometres or seconds; NaN or 0 if it is not known. */
  private static double physicalStep(ImageDescription image, int axis) {
    if (axis == CHANNEL) {
      return 0;
    }
    return axis == T ? image.axis(T).seconds() : image.axis(axis).micrometres();
  }

  private static Json named(String name, String unit) {
    JsonObject axis = Json.object("name", name);
    if (name.matches("(?i)[xyztc]")) {
      axis.addProperty(
          "type",
          name.equalsIgnoreCase("t") ? "time" : name.equalsIgnoreCase("c") ? "channel" : "space");
    }
    if (!unit.isEmpty()) {
      axis.addProperty("unit", unit);
    }
    return new Json(axis);
  }
}
