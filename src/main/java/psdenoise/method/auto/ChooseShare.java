package psdenoise.method.auto;

import java.util.List;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Binning;
import psdenoise.engine.filter.TentWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.Bandwidths;
import psdenoise.method.FieldName;
import psdenoise.method.LocalMeans;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Decides, for each sample, what share of a proposal to take in place of the present estimate.
 *
 * <p>With d = proposal − present, the squared error of present + α d is least at α = Σ d (truth −
 * present) / Σ d², summed over a window. By Stein's lemma the data can stand in for the truth once
 * the covariance of d with the noise is taken off, and the {@link PerturbedPair}s measure that. The
 * window spans thousands of samples, so the sums and α are kept on bins.
 */
final class ChooseShare implements Stage {
  /** The share α, from 0 to 1. Until the last pass the field holds its numerator. */
  static final FieldName SHARE = FieldName.onBins("share");

  private static final FieldName CHANGE = FieldName.onBins("squared change");
  private static final FieldName SPREAD = FieldName.onBins("variance of the numerator");

  /**
   * Least size of the window in which the risk is estimated: in samples, and in a step's kernels.
   */
  private static final double RISK_SAMPLES = 2000;

  private static final double RISK_KERNELS = 64;

  /**
   * The largest risk window, which ends within a region's margin. The errors of one bright object
   * can outweigh all others in a window, so a wider one would leave seams between blocks.
   */
  private static final double MOST_RISK_SAMPLES = 16000;

  /** Standard errors added to α, since smoothing on loses less than stopping where in doubt. */
  private static final double STEP_BENEFIT_OF_DOUBT = 0.9;

  private static final double PILOT_BENEFIT_OF_DOUBT = 1;

  /**
   * Factor on the pilot's measured response to the noise. The measurement is too low, because both
   * sides were blended with the same shares, and those follow the noise too.
   */
  private static final double PILOT_RESPONSE_FACTOR = 1.5;

  private final PerturbedPair present;
  private final PerturbedPair proposal;
  private final TentWindow window;
  private final AssumedNoise noise;
  private final double benefitOfDoubt;
  private final float responseFactor;

  private ChooseShare(
      PerturbedPair present,
      PerturbedPair proposal,
      TentWindow window,
      AssumedNoise noise,
      double benefitOfDoubt,
      double responseFactor) {
    this.present = present;
    this.proposal = proposal;
    this.window = window;
    this.noise = noise;
    this.benefitOfDoubt = benefitOfDoubt;
    this.responseFactor = (float) responseFactor;
  }

  /** How much of a step's candidate to take in place of the estimate. */
  static ChooseShare ofStep(AutoStep step, Grid grid, AssumedNoise noise) {
    double doubt =
        STEP_BENEFIT_OF_DOUBT * Math.sqrt(noise.correlation.inflation(step.bandwidth, grid));
    return new ChooseShare(
        PerturbedPair.ESTIMATE,
        PerturbedPair.CANDIDATE,
        windowFor(step, grid, noise),
        noise,
        doubt,
        1);
  }

  /** How much of the estimate that guided the Wiener filter to keep in place of its result. */
  static ChooseShare ofPilot(TentWindow window, AssumedNoise noise) {
    return new ChooseShare(
        PerturbedPair.CANDIDATE,
        PerturbedPair.ESTIMATE,
        window,
        noise,
        PILOT_BENEFIT_OF_DOUBT,
        PILOT_RESPONSE_FACTOR);
  }

  /**
   * The window over which a step's risk is estimated. Under uneven noise only its loudest samples
   * count, so it needs its full width.
   */
  static TentWindow windowFor(AutoStep step, Grid grid, AssumedNoise noise) {
    double samples = samplesFor(step, grid);
    return TentWindow.averaging(
        noise.uneven ? samples : Math.min(MOST_RISK_SAMPLES, samples), grid);
  }

  /** The number of samples over which the errors of a step's estimates average out. */
  static double samplesFor(AutoStep step, Grid grid) {
    return Math.max(
        RISK_SAMPLES, RISK_KERNELS * Bandwidths.varianceReduction(step.bandwidth, grid));
  }

  @Override
  public List<Pass> passes() {
    return new LocalMeans(window, SHARE, CHANGE, SPREAD)
        .between(
            noise
                .usedBy(Pass.within(window.binReach(), this::writeTerms))
                .reads(PerturbedPair.SAMPLES.both())
                .reads(present.both())
                .reads(proposal.both())
                .creates(SHARE, CHANGE, SPREAD),
            Pass.onBins(new int[0], this::divide).reads(CHANGE, SPREAD).updates(SHARE));
  }

  private void writeTerms(Workspace work) {
    LocalNoise local = noise.in(work);
    float[] y = work.read(PerturbedPair.SAMPLES.data);
    float[] yPerturbed = work.read(PerturbedPair.SAMPLES.perturbed);
    float[] old = work.read(present.data);
    float[] oldPerturbed = work.read(present.perturbed);
    float[] fresh = work.read(proposal.data);
    float[] freshPerturbed = work.read(proposal.perturbed);
    new Binning(work.block())
        .average(
            (row, sums) -> {
              float[] before = row.copy(old);
              float[] change = row.copy(fresh);
              float[] response = row.copy(freshPerturbed);
              int length = row.length();
              subtract(change, response, before, row.copy(oldPerturbed), responseFactor, length);
              addNumerator(
                  sums[0], change, response, before, row.copy(y), row.copy(yPerturbed), length);
              addSquares(sums[1], sums[2], change, local.variances(row, before), length);
            },
            work.write(SHARE),
            work.write(CHANGE),
            work.write(SPREAD));
  }

  /** Turns the proposal into d, and its perturbed side into d's response; 0 at missing samples. */
  private static void subtract(
      float[] fresh,
      float[] freshPerturbed,
      float[] old,
      float[] oldPerturbed,
      float factor,
      int length) {
    for (int x = 0; x < length; x++) {
      float proposed = fresh[x];
      float present = old[x];
      freshPerturbed[x] = factor * (freshPerturbed[x] - proposed) - (oldPerturbed[x] - present);
      fresh[x] = proposed - present;
    }
  }

  private static void addNumerator(
      float[] sums,
      float[] d,
      float[] response,
      float[] old,
      float[] y,
      float[] yPerturbed,
      int length) {
    float perSquare = 1 / (PerturbedPair.PERTURBATION * PerturbedPair.PERTURBATION);
    for (int x = 0; x < length; x++) {
      sums[x] += d[x] * (y[x] - old[x]) - (yPerturbed[x] - y[x]) * response[x] * perSquare;
    }
  }

  private static void addSquares(
      float[] change, float[] spread, float[] d, float[] variances, int length) {
    for (int x = 0; x < length; x++) {
      float square = d[x] * d[x];
      change[x] += square;
      spread[x] += square * variances[x];
    }
  }

  private void divide(Workspace work) {
    double doubt = benefitOfDoubt * Math.sqrt(2 / window.samples());
    float[] share = work.write(SHARE);
    float[] change = work.read(CHANGE);
    float[] spread = work.read(SPREAD);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double best = (share[i] + doubt * Math.sqrt(Math.abs(spread[i]))) / change[i];
                // Where the two do not differ this is NaN, which counts as 1.
                share[i] = best < 0 ? 0 : best < 1 ? (float) best : 1;
              }
            });
  }
}
