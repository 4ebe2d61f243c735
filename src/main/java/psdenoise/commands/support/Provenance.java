package psdenoise.commands.support;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.check.Numbers;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageDescription;
import psdenoise.noise.NoiseModel;
import psdenoise.run.Outcome;

/** The lines of image info that say how a result came about. */
public final class Provenance {
  /** The start of the first line, by which a result of any release is recognised. */
  public static final String FIRST_LINE = "PS Denoise version: ";

  private static final Pattern SOURCE_LINE = Pattern.compile("(?m)^PS Denoise source: (.*)");

  private final StringBuilder text = new StringBuilder();
  private final Geometry geometry;
  private final BiFunction<Integer, Optional<NoiseModel>, List<String>> doubts;
  private final String subject;
  private final int channels;
  private final MethodsSentence methods;
  private final List<String> imageWarnings = new ArrayList<>();
  private final Map<Integer, List<String>> channelWarnings = new HashMap<>();

  /** The index in the text at which the methods sentence goes, once all channels are known. */
  private final int methodsAt;

  /** {@code doubts} gives the command's own warnings for a channel with its noise model. */
  public Provenance(
      SourceImage source,
      Geometry geometry,
      BiFunction<Integer, Optional<NoiseModel>, List<String>> doubts) {
    this.doubts = doubts;
    this.geometry = geometry;
    methods = new MethodsSentence(geometry.letters());
    geometry.shapeOfVoxel().ifPresent(ratio -> methods.add("voxel edges of " + ratio));
    subject = source.description().title();
    channels = source.description().valueChannels();
    text.append(FIRST_LINE).append(Version.get()).append('\n');
    line("source", source.description().title());
    imageWarnings.addAll(source.reader().notes());
    geometry.ambiguity().ifPresent(imageWarnings::add);
    imageWarnings.forEach(note -> line("note", note));
    doubtAbout(source).ifPresent(imageWarnings::add);
    doubtAbout(source).ifPresent(warning -> line("warning", warning));
    if (source.selection().isPresent()) {
      Roi roi = source.roi();
      Rectangle box = roi.getBounds();
      String place = box.x + "," + box.y + " of " + box.width + "x" + box.height;
      line("selection", roi.getTypeAsString() + " at " + place);
      methods.add("only the selected area changed");
    }
    methodsAt = text.length();
  }

  /** The title of the image from which a result of ours was first made; empty for any other. */
  public static Optional<String> sourceOf(ImageDescription image) {
    Matcher line = SOURCE_LINE.matcher(image.info().orElse(""));
    return line.find() ? Optional.of(line.group(1)) : Optional.empty();
  }

  /** A warning if the source's own info says that it is one of our results. */
  public static Optional<String> doubtAbout(SourceImage source) {
    return source
        .description()
        .info()
        .filter(info -> info.contains(FIRST_LINE))
        .map(
            unused ->
                "This image was itself made by PS Denoise, so what is left in it is no ordinary"
                    + " noise; use the original image.");
  }

  /**
   * Adds a channel's lines, with the command's own {@code options}. Notes and warnings also go to
   * the monitor.
   */
  public Provenance channel(int channel, Outcome result, String options, Monitor monitor) {
    String about = subject + (channels > 1 ? ", channel " + (channel + 1) : "") + ": ";
    result.summary().ifPresent(summary -> monitor.note(about + summary));
    methods.add(channel, result.plan);
    for (String note : result.notes()) {
      line("note " + (channel + 1), note);
      monitor.note(about + note);
    }
    List<String> warnings = new ArrayList<>(doubts.apply(channel, result.plan.noise()));
    warnings.addAll(result.warnings());
    channelWarnings.put(channel, warnings);
    for (String warning : warnings) {
      line("warning " + (channel + 1), warning);
      monitor.note("Warning for " + about + warning);
    }
    Optional<NoiseModel> noise = result.plan.noise();
    if (noise.isPresent()) {
      StringJoiner byAxis = new StringJoiner(", ");
      for (int axis : result.plan.mapping().usedAxes()) {
        byAxis.add(
            "xyzt".charAt(axis) + " " + Numbers.rounded(noise.get().correlation(axis, 1), 2));
      }
      line("noise correlation " + (channel + 1), byAxis.toString());
    }
    return channel(channel, result.plan.toString(), options);
  }

  public Provenance channel(int channel, String smoother, String options) {
    line("channel " + (channel + 1), smoother + " " + geometry + " " + options);
    return this;
  }

  /** Adds to the sentence for a paper what the command itself did; it follows the word "with". */
  public void mention(String phrase) {
    methods.add(phrase);
  }

  /** What had to be assumed to read the image, and any doubt about it as a whole. */
  public List<String> warnings() {
    return imageWarnings;
  }

  /** The warnings for a channel that has been added. */
  public List<String> warnings(int channel) {
    return channelWarnings.get(channel);
  }

  public MethodsSentence methods() {
    return methods;
  }

  public ImageDescription addTo(ImageDescription image) {
    String sentence = methods.isEmpty() ? "" : lineOf("methods", methods.text());
    return image.withMoreInfo(new StringBuilder(text).insert(methodsAt, sentence).toString());
  }

  public void line(String key, String value) {
    text.append(lineOf(key, value));
  }

  private static String lineOf(String key, String value) {
    return "PS Denoise " + key + ": " + value.replaceAll("\\R", " ") + "\n";
  }
}
