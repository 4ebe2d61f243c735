package psdenoise.method.joint;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The joint Wiener filter of one cell. Its arrays are by channel and coefficient, in noise σ. */
final class CellMixer {
  /**
   * The χ² of the sign agreement of two pilots at which their covariance gets half its weight. A
   * lower value would let chance mix unrelated channels.
   */
  private static final double HALF_RELATED = 8;

  final double[][] pilots;
  final double[][] residuals;

  /** The result of filtering the channels together, less that of filtering each alone. */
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

  /** Sets the changes, and returns the mean noise variance that the filter lets through. */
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
   * Computes the covariance matrix of the pilots, damped so that no single strong coefficient
   * decides it. Returns whether any two channels are significantly related.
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

  /** Filters one principal component of the channels, and adds it to their changes. */
  private double addFiltered(double[] mixture, double[] leftOver) {
    Arrays.fill(mixedPilot, 0);
    Arrays.fill(mixedResidual, 0);
    double ifIndependent = Double.MIN_NORMAL;
    for (int channel = 0; channel < mixture.length; channel++) {
      addMultiple(mixedPilot, mixture[channel], pilots[channel]);
      addMultiple(mixedResidual, mixture[channel], residuals[channel]);
      ifIndependent += mixture[channel] * mixture[channel] * leftOver[channel];
    }
    // Noise that the channels share, as in a colour camera, is stronger in a component.
    double noise = Math.max(1, dot(mixedResidual, mixedResidual) / ifIndependent);
    double passed = shrink(mixedPilot, mixedResidual, noise, mixedResidual);
    for (int channel = 0; channel < mixture.length; channel++) {
      addMultiple(changes[channel], mixture[channel], mixedResidual);
    }
    return passed;
  }

  /** Writes the Wiener filter's change to a pilot; returns the noise variance that it passes. */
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
