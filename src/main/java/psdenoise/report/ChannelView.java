package psdenoise.report;

import static psdenoise.report.Html.tag;
import static psdenoise.report.Html.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import psdenoise.check.Numbers;
import psdenoise.io.ImageDescription;
import psdenoise.io.ResultDescriptions;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;

/** One channel of one image on the page: its link, its row in the overview and its section. */
final class ChannelView {
  /** The places, among the heights, of those that the overview lists. */
  private static final int[] LISTED = {0, 2, 3};

  final ReportedImage image;
  final int index;
  final ReportedChannel channel;
  private final Attention attention;
  private final String anchor;

  ChannelView(ReportedImage image, int number, int index, Attention attention) {
    this.image = image;
    this.index = index;
    this.attention = attention;
    channel = image.channels.get(index);
    anchor = "image-" + number + "-" + (index + 1);
  }

  static String overviewHeading() {
    Stream<String> kept =
        Arrays.stream(LISTED)
            .mapToObj(place -> "Kept at " + Numbers.exact(LightKept.HEIGHTS.get(place)) + "×");
    return tag(
        "tr",
        Html.each("th", Stream.concat(Stream.of("Image", "Gain", "Noise", "Removed"), kept)),
        tag("th", "Attention"));
  }

  /** The noise model, if it was measured on anything. */
  Optional<NoiseModel> model() {
    return image
        .noise
        .get(index)
        .filter(model -> !NoiseModels.findings(model).isNoiseless())
        .filter(model -> model.measuredMeans().length > 0);
  }

  String link() {
    return tag("a href=\"#" + anchor + "\"", title());
  }

  String overviewRow() {
    Stream<String> figures =
        Stream.of(
            link(),
            Html.number(channel.gain()),
            Html.number(channel.deviation),
            Html.percent(channel.removed));
    Stream<String> kept =
        Arrays.stream(LISTED)
            .mapToObj(
                place -> channel.curve.map(curve -> Html.share(curve.shares[place])).orElse("–"));
    return tag("tr", Html.each("td", Stream.concat(figures, kept)), tag("td", mark())) + "\n";
  }

  String section() {
    return tag(
            "section class=\"image\" id=\"" + anchor + "\"",
            tag("h3", title(), " ", mark(), tag("a class=\"up\" href=\"#overview\"", "Overview")),
            Html.each("p class=\"warning\"", attention.about(channel).stream().map(Html::text)),
            channel.pictures.map(this::pictures).orElse(""),
            tag("div class=\"row\"", noise(), curve(), check()),
            tag("p class=\"small\"", "Values used: ", tag("code", text(channel.plan))))
        + "\n";
  }

  private String title() {
    String name = image.channelNames.get(index);
    return tag("bdi", text(image.name))
        + (image.channels.size() == 1 ? "" : ", channel " + (index + 1))
        + (name.isEmpty() ? "" : " (" + tag("bdi", text(name)) + ")");
  }

  private String mark() {
    return attention.mark(channel).isEmpty() ? "" : tag("mark", attention.mark(channel));
  }

  private String pictures(Pictures pictures) {
    String range = Numbers.rounded(pictures.black, 4) + " to " + Numbers.rounded(pictures.white, 4);
    String[] names = {"Before", "After", "Removed"};
    String[] captions = {
      place(pictures.box),
      "Both are shown from " + range + ".",
      "Shown to ±" + Numbers.exact(ResultDescriptions.RESIDUAL_RANGE) + " times the noise."
    };
    int width = (int) pictures.box.dimension(0);
    String size = "width=\"" + width + "\" height=\"" + pictures.box.dimension(1) + "\"";
    StringBuilder figures = new StringBuilder();
    for (int i = 0; i < names.length; i++) {
      String address = Png.address(pictures.greys.get(i), width);
      String picture = "<img alt=\"" + names[i] + "\" " + size + " src=\"" + address + "\">";
      figures.append(figure(picture, names[i], captions[i]));
    }
    return tag("div class=\"row\"", figures.toString());
  }

  private String place(Interval box) {
    List<String> words = new ArrayList<>();
    words.add(
        box.dimension(0)
            + " × "
            + box.dimension(1)
            + " pixels at "
            + box.min(0)
            + ", "
            + box.min(1));
    for (int axis : new int[] {ImageDescription.Z, ImageDescription.T}) {
      if (image.shape[axis] > 1) {
        String kind = axis == ImageDescription.Z ? "slice " : "frame ";
        words.add(kind + (box.min(axis) + 1) + " of " + image.shape[axis]);
      }
    }
    return String.join("; ", words) + ".";
  }

  private String noise() {
    return model()
        .map(model -> figure(Charts.noise(model), "Noise", "Measured, and the model used."))
        .orElse(figure("", "Noise", "No noise model was fitted."));
  }

  private String curve() {
    return channel
        .curve
        .map(curve -> figure(Charts.lightKept(curve), "What survives", caption(curve)))
        .orElse(figure("", "What survives", "Not measured. " + text(channel.obstacle)));
  }

  private static String caption(LightKept curve) {
    String widths = curve.widths.stream().map(Numbers::brief).collect(Collectors.joining(" × "));
    return curve.spots + " added spots, " + widths + " pixels wide; 95% intervals.";
  }

  private String check() {
    String verdict =
        channel.removed.isPresent()
            ? "What was removed has " + Html.percent(channel.removed) + " of the noise's variance."
            : "No pixel was changed.";
    String size =
        IntStream.range(0, image.shape.length)
            .filter(axis -> axis < 2 || image.shape[axis] > 1)
            .mapToObj(axis -> Long.toString(image.shape[axis]))
            .collect(Collectors.joining(" × "));
    return tag(
        "div class=\"check\"",
        tag(
            "table",
            fact("Size", size),
            fact("Family", channel.family.name()),
            fact("Gain", Html.number(channel.gain())),
            fact("Offset", Html.number(channel.family.parameter("offset"))),
            fact("Read noise", Html.number(channel.family.parameter("readnoise"))),
            fact("Noise", Html.number(channel.deviation))),
        tag(
            "p",
            tag("b", "Check. "),
            text(verdict),
            channel.warnings.isEmpty() ? " The run gave no warning." : " See the warning above."),
        Html.each("p", channel.notes.stream().map(Html::text)),
        model()
            .flatMap(NoiseModel::remark)
            .map(remark -> tag("p class=\"small\"", text(remark)))
            .orElse(""));
  }

  private static String fact(String name, String value) {
    return tag("tr", tag("td", name), tag("td", value));
  }

  static String figure(String content, String name, String caption) {
    return tag("figure", content, tag("figcaption", tag("b", name + ". "), caption));
  }
}
