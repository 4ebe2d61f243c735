package psdenoise.report;

import static psdenoise.report.Html.count;
import static psdenoise.report.Html.tag;
import static psdenoise.report.Html.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.commands.support.MethodsSentence;
import psdenoise.commands.support.Version;
import psdenoise.experiment.Experiment;
import psdenoise.noise.NoiseModel;

/** The report as one page of HTML, which has no script and may load nothing. */
final class Page {
  /** The first lines, by which an earlier report is recognised. */
  static final String START = "<!DOCTYPE html>\n<!-- A report of PS Denoise -->\n";

  /** The most names that follow one message; further ones are folded away. */
  private static final int MOST_NAMES = 12;

  private static final String GUIDE =
      "A part of each image was denoised again with the same values. What was removed from it"
          + " should look like noise; any structure there was taken from the specimen. To find what"
          + " survives, spots of known brightness were then added to calm places of that part, with"
          + " their photon noise. A share of 1 means that a spot keeps all its light. A spot's peak"
          + " is given over the noise's standard deviation at the part's median intensity. In a"
          + " time series the spots last for one frame, and joint channels all get the same spots."
          + " No result holds any of them.";

  private final Experiment experiment;
  private final Attention attention;
  private final Map<String, String> options;
  private final List<ReportedImage> images;
  private final List<ChannelView> views = new ArrayList<>();

  Page(Experiment experiment, Attention attention, Map<String, String> options) {
    this.experiment = experiment;
    this.attention = attention;
    this.options = options;
    images = ReportedImage.in(experiment);
    for (int place = 0; place < images.size(); place++) {
      for (int index = 0; index < images.get(place).channels.size(); index++) {
        views.add(new ChannelView(images.get(place), place + 1, index, attention));
      }
    }
  }

  /** The page in pieces. An image's is made only when it is asked for, which saves memory. */
  Stream<String> pieces() {
    String top = head() + attention() + (images.isEmpty() ? "" : overview());
    return Stream.concat(
        Stream.concat(Stream.of(top), views.stream().map(ChannelView::section)),
        Stream.of(methods() + "</body></html>\n"));
  }

  private String head() {
    List<String> counts = new ArrayList<>();
    counts.add(
        images.isEmpty() ? "No image was denoised" : count(images.size(), "image") + " denoised");
    if (!experiment.failures().isEmpty()) {
      counts.add(count(experiment.failures().size(), "file") + " failed");
    }
    if (!experiment.skipped().isEmpty()) {
      counts.add(count(experiment.skipped().size(), "file") + " skipped");
    }
    String links =
        tag("a href=\"#overview\"", "Overview")
            + tag("a href=\"#images\"", "Images")
            + tag("a href=\"#methods\"", "Methods");
    return START
        + "<html lang=\"en\"><head><meta charset=\"utf-8\">"
        + "<meta http-equiv=\"Content-Security-Policy\""
        + " content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        + tag("title", "PS Denoise report")
        + tag("style", style())
        + "</head><body>\n"
        + (images.isEmpty() ? "" : tag("nav", links))
        + tag("h1", "Denoising report")
        + tag("p", String.join(", ", counts), ". Made by PS Denoise ", text(Version.get()), ".");
  }

  /** Failures first, then unlike noise, other warnings and skipped files, each message once. */
  private String attention() {
    Map<String, List<String>> warnings = new LinkedHashMap<>();
    views.stream()
        .sorted(Comparator.comparing(view -> !attention.isUnlike(view.channel)))
        .forEach(
            view ->
                attention.about(view.channel).forEach(each -> add(warnings, each, view.link())));
    String items =
        items("failed", "Failed", byMessage(experiment.failures()))
            + items("warning", "", warnings)
            + items("skipped", "Skipped", byMessage(experiment.skipped()));
    return tag(
            "section id=\"attention\"",
            tag("h2", "What needs attention"),
            items.isEmpty() ? tag("p class=\"fine\"", "Nothing. No image drew a warning.") : items,
            images.size() > 1 && views.stream().noneMatch(view -> view.model().isPresent())
                ? tag(
                    "p class=\"small\"",
                    "The images' noise was not compared, as no model was fitted.")
                : "")
        + "\n";
  }

  private static Map<String, List<String>> byMessage(Map<String, String> byName) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    byName.forEach((name, message) -> add(names, message, tag("bdi", text(name))));
    return names;
  }

  private static void add(Map<String, List<String>> names, String message, String name) {
    names.computeIfAbsent(message, unused -> new ArrayList<>()).add(name);
  }

  private static String items(String style, String label, Map<String, List<String>> byMessage) {
    StringBuilder items = new StringBuilder();
    byMessage.forEach(
        (message, names) -> {
          int shown = Math.min(MOST_NAMES, names.size());
          String rest = String.join("; ", names.subList(shown, names.size()));
          items.append(
              tag(
                  "div class=\"" + style + "\"",
                  tag(
                      "b",
                      label.isEmpty() ? "" : label + ": ",
                      String.join("; ", names.subList(0, shown))),
                  rest.isEmpty()
                      ? "<br>"
                      : tag(
                          "details",
                          tag("summary", "and " + (names.size() - shown) + " more"),
                          rest),
                  text(message)));
        });
    return items.toString();
  }

  private String overview() {
    StringBuilder charts = new StringBuilder();
    int channels = attention.usual.size() < 2 ? 0 : attention.usual.get(0).channels.size();
    for (int index = 0; index < channels; index++) {
      charts.append(comparison(index, channels));
    }
    return tag("h2 id=\"overview\"", "Overview")
        + charts
        + tag(
            "table class=\"overview\"",
            tag("thead", ChannelView.overviewHeading()),
            tag(
                "tbody",
                views.stream().map(ChannelView::overviewRow).collect(Collectors.joining())))
        + tag(
            "p class=\"small\"",
            "Gain is in grey levels for a photon. Noise is its standard deviation, and Removed the"
                + " share of its variance that was taken away. Kept is the share of its light that"
                + " remains of a spot whose peak is 1, 2 or 3 times the noise.")
        + tag("h2 id=\"images\"", "Images")
        + tag("p class=\"small\"", text(GUIDE))
        + "\n";
  }

  /** The plots that hold one channel of all images that can be compared. */
  private String comparison(int index, int channels) {
    List<NoiseModel> models = new ArrayList<>();
    List<NoiseModel> unlike = new ArrayList<>();
    List<LightKept> curves = new ArrayList<>();
    for (ChannelView view : views) {
      if (view.index == index && view.image.channels.size() == channels) {
        view.model().ifPresent(models::add);
        view.model().filter(unused -> attention.isUnlike(view.channel)).ifPresent(unlike::add);
        view.channel.curve.ifPresent(curves::add);
      }
    }
    String where = channels == 1 ? "" : " in channel " + (index + 1);
    String noise = "A line for each image" + (unlike.isEmpty() ? "." : "; unlike ones are dashed.");
    return tag(
        "div class=\"row pair\"",
        models.isEmpty()
            ? ""
            : ChannelView.figure(Charts.noise(models, unlike), "Noise" + where, noise),
        curves.isEmpty()
            ? ""
            : ChannelView.figure(
                Charts.lightKept(curves),
                "What survives" + where,
                "A line for each image, and their median."));
  }

  private String methods() {
    List<MethodsSentence> sentences =
        images.stream().map(image -> image.methods).collect(Collectors.toList());
    String paragraph =
        images.isEmpty()
            ? ""
            : tag("h2 id=\"methods\"", "Methods")
                + tag("p class=\"methods\"", text(MethodsSentence.ofAll(sentences)));
    Stream<String> given =
        options.entrySet().stream()
            .filter(option -> !option.getValue().isEmpty())
            .map(option -> text(option.getKey() + "=" + option.getValue()));
    return paragraph
        + tag("h2", "Options")
        + tag(
            "p class=\"options\"",
            given.map(option -> tag("code", option)).collect(Collectors.joining(" ")));
  }

  private static String style() {
    try (Scanner sheet = new Scanner(Page.class.getResourceAsStream("report.css"), "UTF-8")) {
      return sheet.useDelimiter("\\A").next();
    }
  }
}
