package psdenoise.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Optional;
import psdenoise.io.FormatMetadata;
import psdenoise.io.ImageDescription;

/** What ImageJ knows of an image beyond an {@link ImageDescription}. Immutable. */
public final class ImageJMetadata implements FormatMetadata {
  /** Name of the overlay elements that show weights, which results do not inherit. */
  public static final String WEIGHTS = "PS weights";

  private static final ImageJMetadata NONE =
      new ImageJMetadata(new Calibration(), null, null, new boolean[0], false);

  /** Supplies the value function and the frame rate; the description overrules its axes. */
  private final Calibration calibration;

  /** The properties and the overlay are null if there are none, as in ImageJ. */
  private final String[] properties;

  private final Overlay overlay;
  private final boolean[] activeChannels;
  private final boolean opensAsHyperstack;

  private ImageJMetadata(
      Calibration calibration,
      String[] properties,
      Overlay overlay,
      boolean[] activeChannels,
      boolean opensAsHyperstack) {
    this.calibration = calibration;
    this.properties = properties;
    this.overlay = overlay == null ? null : overlay.duplicate();
    this.activeChannels = activeChannels;
    this.opensAsHyperstack = opensAsHyperstack;
  }

  static ImageJMetadata of(ImagePlus image) {
    return new ImageJMetadata(
        image.getCalibration().copy(),
        image.getPropertiesAsArray(),
        image.getOverlay() == null ? null : withoutWeights(image.getOverlay()),
        image.isComposite() ? ((CompositeImage) image).getActiveChannels().clone() : new boolean[0],
        image.getOpenAsHyperStack());
  }

  public static ImageJMetadata in(ImageDescription image) {
    return image.metadata(ImageJMetadata.class).orElse(NONE);
  }

  /** A copy of the overlay without the weights, but with the user's settings for labels. */
  public static Overlay withoutWeights(Overlay overlay) {
    Overlay others = overlay.create();
    Arrays.stream(overlay.toArray())
        .filter(roi -> !WEIGHTS.equals(roi.getName()))
        .forEach(others::add);
    return others;
  }

  public Optional<Overlay> overlay() {
    return Optional.ofNullable(overlay).map(Overlay::duplicate);
  }

  public static ImageDescription withOverlay(ImageDescription image, Overlay overlay) {
    ImageJMetadata old = in(image);
    return image.withMetadata(
        new ImageJMetadata(
            old.calibration, old.properties, overlay, old.activeChannels, old.opensAsHyperstack));
  }

  /** A copy without the overlay and active channels, for an image with other planes. */
  public ImageJMetadata forOtherPlanes() {
    return new ImageJMetadata(calibration, properties, null, new boolean[0], false);
  }

  public ImageJMetadata calibrationOnly() {
    return new ImageJMetadata(calibration, null, null, new boolean[0], false);
  }

  Calibration calibration() {
    return calibration.copy();
  }

  void applyTo(ImagePlus image) {
    image.setOpenAsHyperStack(image.getOpenAsHyperStack() || opensAsHyperstack);
    image.setProperties(properties);
    overlay().filter(shown -> shown.size() > 0).ifPresent(image::setOverlay);
    if (image.isComposite()) {
      boolean[] active = ((CompositeImage) image).getActiveChannels();
      System.arraycopy(activeChannels, 0, active, 0, activeChannels.length);
    }
  }
}
