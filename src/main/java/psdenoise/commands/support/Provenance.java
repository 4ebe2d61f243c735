package psdenoise.commands.support;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.stream.Collectors;
import psdenoise.Result;
import psdenoise.check.Numbers;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageDescription;

/** The lines of image info that say how a result came about. */
public final class Provenance {
  /** How the lines begin, in every release. */
  public static final String FIRST_LINE = "PS Denoise version: ";

  private final StringBuilder text = new StringBuilder();
  private final Geometry geometry;
  private final String subject;
  private final int channels;
  private boolean cited;

  public Provenance(SourceImage source, Geometry geometry) {
    this.geometry = geometry;
    subject = source.description().title();
    channels = source.description().valueChannels();
    text.append(FIRST_LINE).append(Version.get()).append('\n');
    line("source", source.description().title());
    source.reader().notes().forEach(note -> line("note", note));
    geometry.ambiguity().ifPresent(note -> line("note", note));
    if (source.selection().isPresent()) {
      Roi roi = source.roi();
      Rectangle box = roi.getBounds();
      line(
          "selection",
          roi.getTypeAsString()
              + " at "
              + box.x
              + ","
              + box.y
              + " of "
              + box.width
              + "x"
              + box.height);
    }
  }

  /**
   * {@code options} are the command's own. The result's notes and warnings go to the monitor too.
   */
  public Provenance channel(int channel, Result result, String options, Monitor monitor) {
    String about = subject + (channels > 1 ? ", channel " + (channel + 1) : "") + ": ";
    result.summary().ifPresent(summary -> monitor.note(about + summary));
    if (!cited) {
      line("methods", methods(result));
    }
    cited = true;
    for (String note : result.notes()) {
      line("note " + (channel + 1), note);
      monitor.note(about + note);
    }
    for (String warning : result.warnings()) {
      line("warning " + (channel + 1), warning);
      monitor.note("Warning for " + about + warning);
    }
    result
        .noise()
        .ifPresent(
            noise ->
                line(
                    "noise correlation " + (channel + 1),
                    Arrays.stream(result.axes())
                        .mapToObj(
                            axis ->
                                "xyzt".charAt(axis)
                                    + " "
                                    + Numbers.rounded(noise.correlation(axis, 1), 2))
                        .collect(Collectors.joining(", "))));
    return channel(channel, result.description(), options);
  }

  public Provenance channel(int channel, String smoother, String options) {
    line("channel " + (channel + 1), smoother + " " + geometry + " " + options);
    return this;
  }

  public ImageDescription addTo(ImageDescription image) {
    return image.withMoreInfo(text.toString());
  }

  /** A sentence for a paper. */
  private String methods(Result result) {
    boolean automatic = result.isGradual();
    return "Images were denoised along "
        + geometry.letters()
        + " with PS Denoise "
        + Version.get()
        + ", by "
        + (automatic
            ? "its automatic, patch-wise form of Propagation-Separation"
            : "the Propagation-Separation algorithm")
        + " (J. Polzehl and V. Spokoiny, Probability Theory and Related Fields 135, 335-362, 2006;"
        + " S. Becker, WIAS Preprint 1877), with a "
        + result.family().name()
        + " noise model, lambda "
        + Numbers.rounded(result.lambda(), 3)
        + " and a largest radius of "
        + Numbers.rounded(result.bandwidths()[result.bandwidths().length - 1], 3)
        + " pixels.";
  }

  private void line(String key, String value) {
    text.append("PS Denoise ")
        .append(key)
        .append(": ")
        .append(value.replaceAll("\\R", " "))
        .append('\n');
  }
}
