package psdenoise.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import psdenoise.family.Sampler;

/**
 * Measures what survives in a part of an image. Spots are added to it, and it is denoised again.
 * The light by which the result has grown at a spot is compared with the light that was added.
 */
final class SpotTrial {
  /**
   * The heights in one run. Bright spots shelter faint ones near them from smoothing, so only
   * neighbours on the curve are mixed.
   */
  private static final int HEIGHTS_IN_RUN = 2;

  /** How often all runs are made, at most, if the part is small or holds too few spots. */
  private static final int MOST_ROUNDS = 4;

  private final Part part;
  private final List<SpotSource> sources;
  private final List<float[]> plain;
  private final Lattice lattice;
  private final Sampler sampler = new Sampler(2);

  /** For each channel and height, the share kept against the noise that lay under each spot. */
  private final SimpleRegression[][] shares;

  /** {@code plain} is the estimate of each channel without spots. */
  SpotTrial(Part part, List<SpotSource> sources, List<float[]> plain) {
    this.part = part;
    this.sources = sources;
    this.plain = plain;
    lattice = new Lattice(part.region.dimensionsAsLongArray(), sources, plain);
    shares = new SimpleRegression[sources.size()][LightKept.HEIGHTS.size()];
    for (SimpleRegression[] channel : shares) {
      Arrays.setAll(channel, height -> new SimpleRegression());
    }
  }

  /** The curve of each channel; empty if too few spots found room. */
  List<Optional<LightKept>> run() {
    long usual = (long) Placement.SIDE * Placement.SIDE;
    long affordable = usual / Intervals.numElements(part.region);
    for (int round = 0; round < MOST_ROUNDS && (round < affordable || lacksSpots()); round++) {
      for (int first = 0; first < LightKept.HEIGHTS.size(); first += HEIGHTS_IN_RUN) {
        runFrom(first);
      }
    }
    return IntStream.range(0, sources.size())
        .mapToObj(channel -> LightKept.of(sources.get(channel), shares[channel]))
        .collect(Collectors.toList());
  }

  private boolean lacksSpots() {
    return Arrays.stream(shares).anyMatch(lines -> !LightKept.suffice(lines));
  }

  private void runFrom(int firstHeight) {
    List<List<double[]>> centres = lattice.deal(HEIGHTS_IN_RUN);
    List<List<List<Spot>>> spots = new ArrayList<>();
    List<float[]> lights = new ArrayList<>();
    List<float[]> additions = new ArrayList<>();
    for (SpotSource source : sources) {
      float[] light = new float[plain.get(0).length];
      List<List<Spot>> byHeight = new ArrayList<>();
      for (List<double[]> some : centres) {
        double peak = source.peak(LightKept.HEIGHTS.get(firstHeight + byHeight.size()));
        List<Spot> alike =
            some.stream().map(source::at).filter(Spot::isMeasurable).collect(Collectors.toList());
        alike.forEach(spot -> spot.addTo(light, peak));
        byHeight.add(alike);
      }
      spots.add(byHeight);
      lights.add(light);
      additions.add(source.exposed(light, sampler));
    }
    List<float[]> results = part.denoisedWith(additions);
    for (int channel = 0; channel < sources.size(); channel++) {
      float[] without = plain.get(channel);
      float[] with = results.get(channel);
      float[] noise = part.raw(channel);
      for (int i = 0; i < noise.length; i++) {
        noise[i] += additions.get(channel)[i] - lights.get(channel)[i] - without[i];
      }
      for (int place = 0; place < HEIGHTS_IN_RUN; place++) {
        double peak = sources.get(channel).peak(LightKept.HEIGHTS.get(firstHeight + place));
        for (Spot spot : spots.get(channel).get(place)) {
          shares[channel][firstHeight + place].addData(
              spot.fit(i -> noise[i]) / peak, spot.photometry(i -> with[i] - without[i]) / peak);
        }
      }
    }
  }
}
