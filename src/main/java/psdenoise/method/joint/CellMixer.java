package psdenoise.method.joint;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Filters the coefficients of one cell in all channels together. They are by channel and
 * coefficient, in σ.
 */
final class CellMixer {
  /**
   * Two channels count as related by half if the agreement of their signs has this χ². Less would
   * let chance mix unrelated ones.
   */
  private static final double HALF_RELATED = 8;

  final double[][] pilots;
  final double[][] residuals;

  /** What filtering them together gives beyond filtering each alone. */
  final double[][] changes;

  private final double[][] relations;
  private final double[] damping;
  private final double[] mixedPilot;
  private final double[] mixedResidual;

  CellMixer(int channels, int coefficients) {
    pilots = new double[channels][coefficients];
    residuals = new double[channels][coefficients];
    changes = new double[channels][coefficients];
    relations = new double[channels][channels];
    damping = new double[coefficients];
    mixedPilot = new double[coefficients];
    mixedResidual = new double[coefficients];
  }

  /**
   * Sets the changes, and returns the variance of the noise that the filter lets into a channel.
   */
  double mix() {
    boolean related = relate();
    double passed = 0;
    for (int channel = 0; channel < pilots.length; channel++) {
      passed += shrink(pilots[channel], residuals[channel], 1, mixedResidual);
      for (int k = 0; k < damping.length; k++) {
        changes[channel][k] = related ? -mixedResidual[k] : 0;
      }
    }
    if (related) {
      EigenDecomposition mixtures =
          new EigenDecomposition(new Array2DRowRealMatrix(relations, false));
      double[] leftOver =
          Arrays.stream(residuals).mapToDouble(residual -> dot(residual, residual)).toArray();
      passed = 0;
      for (int index = 0; index < pilots.length; index++) {
        passed += addFiltered(mixtures.getEigenvector(index).toArray(), leftOver);
      }
    }
    return passed / pilots.length;
  }

  /**
   * Finds how the pilots vary together, and tells whether any two do. No single strong coefficient
   * decides.
   */
  private boolean relate() {
    Arrays.fill(damping, 1);
    for (double[] pilot : pilots) {
      for (int k = 0; k < damping.length; k++) {
        damping[k] += pilot[k] * pilot[k];
      }
    }
    Arrays.setAll(damping, k -> 1 / damping[k]);
    boolean any = false;
    for (int first = 0; first < pilots.length; first++) {
      for (int second = 0; second <= first; second++) {
        double sum = 0;
        double squares = Double.MIN_NORMAL;
        for (int k = 0; k < damping.length; k++) {
          double product = pilots[first][k] * pilots[second][k] * damping[k];
          sum += product;
          squares += product * product;
        }
        double trust =
            first == second
                ? 1
                : Math.max(0, Math.min(1, sum * sum / squares / HALF_RELATED - 0.5));
        relations[first][second] = trust * sum;
        relations[second][first] = trust * sum;
        any |= first != second && trust > 0;
      }
    }
    return any;
  }

  private double addFiltered(double[] mixture, double[] leftOver) {
    Arrays.fill(mixedPilot, 0);
    Arrays.fill(mixedResidual, 0);
    double ifIndependent = Double.MIN_NORMAL;
    for (int channel = 0; channel < mixture.length; channel++) {
      addMultiple(mixedPilot, mixture[channel], pilots[channel]);
      addMultiple(mixedResidual, mixture[channel], residuals[channel]);
      ifIndependent += mixture[channel] * mixture[channel] * leftOver[channel];
    }
    // Noise that the channels share, as those of a colour camera can, is stronger in a mixture.
    double noise = Math.max(1, dot(mixedResidual, mixedResidual) / ifIndependent);
    double passed = shrink(mixedPilot, mixedResidual, noise, mixedResidual);
    for (int channel = 0; channel < mixture.length; channel++) {
      addMultiple(changes[channel], mixture[channel], mixedResidual);
    }
    return passed;
  }

  /**
   * Writes what the Wiener filter adds to a pilot, and returns the variance of the noise that it
   * lets through.
   */
  private static double shrink(double[] pilot, double[] residual, double noise, double[] added) {
    double passed = 0;
    for (int k = 0; k < pilot.length; k++) {
      double kept = pilot[k] * pilot[k] / (pilot[k] * pilot[k] + noise);
      added[k] = kept * residual[k] - (1 - kept) * pilot[k];
      passed += kept * kept * noise;
    }
    return passed;
  }

  private static void addMultiple(double[] sums, double factor, double[] terms) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += factor * terms[k];
    }
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }
}
