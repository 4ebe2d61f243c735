package psdenoise.commands.support;

import ij.gui.Overlay;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.WeightSchemes;
import psdenoise.check.Numbers;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.display.Overlays;
import psdenoise.io.ImageDescription;
import psdenoise.run.Weights;

/** Gathers the weights of some points, volume by volume, and draws them. */
public final class WeightsOverlay {
  private final List<long[]> points;
  private final WeightSchemes.Kind kind;
  private final List<long[]> missing;
  private final List<RandomAccessibleInterval<FloatType>> maps = new ArrayList<>();
  private double bandwidth;

  public WeightsOverlay(List<long[]> points, WeightSchemes.Kind kind) {
    this.points = points;
    this.kind = kind;
    missing = new ArrayList<>(points);
  }

  /** Takes the maps of the points in one volume. The weights themselves are too large to keep. */
  public void add(Weights volume) {
    boolean located = kind != WeightSchemes.Kind.ADAPTATION;
    boolean adaptive = kind != WeightSchemes.Kind.LOCATION;
    missing.stream()
        .filter(volume::covers)
        .forEach(point -> maps.add(volume.at(point, located, adaptive)));
    missing.removeIf(volume::covers);
    bandwidth = volume.step.bandwidth;
  }

  public ImageDescription addTo(ImageDescription image) {
    return ImageJMetadata.withOverlay(image, drawOver(ImageJMetadata.in(image).overlay(), image));
  }

  Overlay drawOver(Optional<Overlay> earlier, ImageDescription image) {
    String caption = kind.name().toLowerCase(Locale.ROOT) + ", h=" + Numbers.rounded(bandwidth, 3);
    return Overlays.withWeights(earlier, image, points, maps, caption);
  }
}
