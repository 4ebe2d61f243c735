package psdenoise.method.faint;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.optics.PointSpread;

/**
 * Makes the result proportional to the specimen, by adding back all that was removed at the scale
 * of a point or above, noise included.
 *
 * <p>What was removed is blurred and added, and that is repeated with what is still missing. After
 * n rounds with the blur G, the share 1 − (1 − G)ⁿ of each frequency comes from the data alone. So
 * no threshold decides about a spot's light, and only edges and finer detail come from the
 * smoother.
 */
public final class KeepProportions implements Stage {
  /** Least width of the blur, relative to a point's. It leaves room for an error in that width. */
  private static final double NARROWEST = 0.85;

  /** Share of white noise that may pass; the blur is widened until no more does. */
  private static final double PASSED_NOISE = 0.088;

  /** Greatest width of the blur, relative to a point's. A wider one would lose light from spots. */
  private static final double WIDEST = 1.55;

  /** Greatest relative width at which two rounds keep a spot's light. */
  private static final double WIDEST_FOR_TWO = 1.05;

  private final int rounds;
  private final GaussianWindow blur;
  private final double passed;

  public KeepProportions(PointSpread point) {
    // A third round cuts off more sharply, which sharp points and volumes need to keep their light.
    // But it leaves a darker ring around a faint spot, which makes that measure too bright.
    rounds =
        point.dimensions() <= 2 && passedNoise(point.sigmas(WIDEST_FOR_TWO), 2) <= PASSED_NOISE
            ? 2
            : 3;
    double factor = NARROWEST;
    while (factor < WIDEST && passedNoise(point.sigmas(factor), rounds) > PASSED_NOISE) {
      factor += 0.01;
    }
    blur = new GaussianWindow(point.sigmas(factor));
    passed = Math.min(1, passedNoise(point.sigmas(factor), rounds));
  }

  /** The share of white noise's variance that is added back. */
  public double passedNoise() {
    return passed;
  }

  /** The margin along an axis, beyond which all rounds together have next to no weight. */
  public int reach(int axis) {
    return 2 * blur.reach()[axis];
  }

  @Override
  public List<Pass> passes() {
    return Collections.nCopies(
        rounds,
        Pass.within(blur.reach(), this::addMissing)
            .reads(FieldName.VALUES, FieldName.PRESENCE)
            .updates(FieldName.ESTIMATE)
            .scratch(2)
            .work(3 * Pass.LOOP_WORK));
  }

  private void addMissing(Workspace work) {
    Block block = work.block();
    float[] presence = work.read(FieldName.PRESENCE);
    float[] estimate = work.write(FieldName.ESTIMATE);
    float[] missing = block.scratch();
    new LocalMean(work, blur, block.scratch()).ofRemoved(missing);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            estimate[i] += presence[i] * missing[i];
          }
        });
  }

  /** The mean of (1 − (1 − G)ⁿ)² over all frequencies, term by term in the powers of G. */
  private static double passedNoise(double[] sigmas, int rounds) {
    double sum = 0;
    for (int power = 2; power <= 2 * rounds; power++) {
      double mixed = power > rounds ? 0 : 2 * binomialCoefficientDouble(rounds, power);
      double term = binomialCoefficientDouble(2 * rounds, power) - mixed;
      for (double sigma : sigmas) {
        term /= Math.sqrt(2 * Math.PI * power) * sigma;
      }
      sum += power % 2 == 0 ? term : -term;
    }
    return sum;
  }
}
