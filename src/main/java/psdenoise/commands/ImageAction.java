package psdenoise.commands;

import ij.ImagePlus;
import org.scijava.plugin.Parameter;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Provenance;
import psdenoise.imagej.SourceImage;

/** A command that works on an image. */
public abstract class ImageAction extends Action {
  @Parameter(label = "Image", persist = false)
  private ImagePlus image;

  private SourceImage source;

  /**
   * Sets the image in place of the {@code image} parameter, also for pixels that ImageJ does not
   * hold.
   */
  public final void setSource(SourceImage source) {
    this.source = meant(source);
  }

  /** The image to work on when the user has given this one. */
  SourceImage meant(SourceImage given) {
    return given;
  }

  public final SourceImage source() {
    return source;
  }

  @Override
  public final void run() {
    setSource(SourceImage.of(image));
    super.run();
  }

  final void warnIfOurResult(Monitor monitor) {
    Provenance.doubtAbout(source())
        .ifPresent(
            doubt -> monitor.note("Warning for " + source().description().title() + ": " + doubt));
  }

  /** The source's title with a suffix in place of its file extension. */
  final String title(String suffix) {
    return source().description().title().replaceFirst("(?i)(\\.ome)?\\.(tiff?|png|jpe?g)$", "")
        + "-"
        + suffix;
  }
}
