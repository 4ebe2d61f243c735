package psdenoise.noise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import psdenoise.noise.sample.Interpolation;
import psdenoise.noise.sample.JpegBlocks;
import psdenoise.noise.sample.SampleView;

/**
 * The second step of the noise fit: which view of the sample shows the noise.
 *
 * <p>The specimen can only add to what a view measures, so the view with the least power wins. The
 * plain view drops out where processing has taken the noise out of neighbouring pixels, but only
 * for a coarser view whose cells do look like the noise that it claims.
 */
final class ViewChoice {
  /** The fewest planes that show whether their noise is independent. */
  private static final int LEAST_PLANES = 3;

  /** The least share of the plain view's cells that another must have to stand for the image. */
  private static final double LEAST_SHARE_OF_CELLS = 1 / 8.0;

  /**
   * The highest correlation of neighbours in an enlarged image that the plain view measures well.
   */
  private static final double MOST_PLAIN_CORRELATION = 0.6;

  /** The distances between the values of a thinned view that are tried, in pixels. */
  private static final int[] GRAINS = {2, 3, 4, 6, 8, 12};

  final SampleView pixels;
  final NoiseFit plain;
  final NoiseFit best;

  /** Whether the image holds fringes or a lattice, which the other views would take for noise. */
  final boolean patterned;

  /** Whether the image shows the blocks of JPEG compression. */
  final boolean compressed;

  ViewChoice(SampleView pixels, boolean correlated) {
    this.pixels = pixels;
    NoiseFit first = NoiseFit.withoutHotPixels(pixels, correlated);
    Optional<SampleView> flattened = first.cells.view.withoutPattern();
    patterned = flattened.isPresent();
    plain = flattened.map(view -> NoiseFit.ofFlattened(view, correlated)).orElse(first);
    boolean choosable = plain.isInPlane() && !pixels.content.noiseless && !patterned;
    compressed = choosable && JpegBlocks.showIn(pixels.levels);
    List<NoiseFit> views = new ArrayList<>();
    if (compressed) {
      views.add(NoiseFit.ofCompressed(plain));
    } else if (choosable && isEnlarged()) {
      thinned(correlated).ifPresent(views::add);
    }
    if (views.isEmpty()) {
      views.add(plain);
      if (choosable && plain.seesCorrelation()) {
        views.addAll(acrossPlanes(correlated));
      }
    }
    best = Collections.min(views, Comparator.comparingDouble(fit -> fit.cells.roughness()));
  }

  /** Whether there are signs of an enlargement that the plain view cannot measure. */
  private boolean isEnlarged() {
    double found = plain.correlationInPlane();
    // Noise that differs much between places fits no one spectrum, and so passes for white.
    return plain.isFilteredInPlaces()
        || (found <= 0 && plain.search.filter(CorrelationSearch::seesFiltering).isPresent())
        || ((found <= 0 || found > MOST_PLAIN_CORRELATION)
            && (plain.seesCorrelation() || plain.findsOnlyRounding())
            && Interpolation.showsIn(pixels.levels));
  }

  /** The fit at the finest grain with independent noise, if that does look like noise. */
  private Optional<NoiseFit> thinned(boolean correlated) {
    for (int grain : GRAINS) {
      Optional<SampleView> view = pixels.thinned(grain);
      if (view.isPresent()) {
        Optional<SampleView> credible = view.filter(SampleView::looksLikeNoise);
        // After a fivefold enlargement, neither of the grains beside 5 meets the original pixels.
        if (!credible.isPresent() && Math.abs(grain - 5) == 1) {
          credible = pixels.thinned(5).filter(SampleView::looksLikeNoise);
        }
        return credible
            .map(found -> NoiseFit.withoutHotPixels(found, correlated))
            .filter(NoiseFit::isInPlane);
      }
    }
    return Optional.empty();
  }

  /**
   * One plane cannot always tell correlated noise from fine texture, but differences between planes
   * can. White noise needs no such help, and they would miss a camera's fixed pattern.
   */
  private List<NoiseFit> acrossPlanes(boolean correlated) {
    Interval image = pixels.content.source.selectedBounds(pixels.content.workers);
    return IntStream.range(0, image.numDimensions())
        .filter(axis -> pixels.levels.shape(2)[axis] == 1 && image.dimension(axis) >= LEAST_PLANES)
        .filter(axis -> DepthCorrelation.measure(axis, plain.cells).lags().length == 1)
        .mapToObj(axis -> new NoiseFit(pixels.acrossPlanes(axis), correlated))
        .filter(
            fit ->
                fit.isInPlane()
                    && fit.cells.cells.size() >= LEAST_SHARE_OF_CELLS * plain.cells.cells.size())
        .collect(Collectors.toList());
  }
}
