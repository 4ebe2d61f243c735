package psdenoise.noise;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.VarianceLaw;

/** The noise's correlation along the two axes of the cells, and the power that it gives them. */
final class PlaneCorrelation {
  /** Correlation below which it is ignored: it changes nothing, and may be structure or chance. */
  static final double NEGLIGIBLE = 0.1;

  /** The autocorrelation along each axis, from lag 0. */
  final double[][] lags;

  /** Each coefficient's noise power relative to the variance. */
  final double[] spectrum;

  private PlaneCorrelation(double[][] lags, double[] spectrum) {
    this.lags = lags;
    this.spectrum = spectrum;
  }

  boolean isWhite() {
    return lags[0].length + lags[1].length == 2;
  }

  static PlaneCorrelation white(CellBasis basis) {
    return new PlaneCorrelation(
        new double[][] {{1}, {1}}, DoubleStream.generate(() -> 1).limit(basis.size).toArray());
  }

  static PlaneCorrelation of(double[][] lags, CellBasis basis) {
    IntToDoubleFunction power =
        k ->
            Correlation.power(lags[0], CellBasis.POLYNOMIALS[k % CellBasis.SIDE])
                * Correlation.power(lags[1], CellBasis.POLYNOMIALS[k / CellBasis.SIDE]);
    return new PlaneCorrelation(lags, IntStream.range(0, basis.size).mapToDouble(power).toArray());
  }

  /** The correlation of a spectrum that has been judged to be noise. */
  static PlaneCorrelation of(PlaneSpectrum fitted, CellSample sample) {
    // The limit rises for few cells, in which a correlation is found by chance.
    double negligible =
        Math.max(NEGLIGIBLE, 10 / Math.sqrt((double) sample.cells.size() * sample.basis.size));
    double[][] lags = {{1}, {1}};
    for (int axis = 0; axis < sample.axes.length; axis++) {
      // A negative correlation is ignored, as choosing the flattest cells feigns one among sparse
      // photons.
      lags[axis] = fitted.lags(axis)[1] >= negligible ? fitted.lags(axis) : lags[axis];
    }
    return lags[0].length + lags[1].length == 2
        ? white(sample.basis)
        : new PlaneCorrelation(lags, fitted.relativePower());
  }

  /** The correlation from the cells' spectrum alone; white if it could be texture. */
  static PlaneCorrelation cautious(CellSample sample, VarianceLaw law) {
    PlaneSpectrum fitted = new PlaneSpectrum(sample, law);
    return fitted.isNoise() ? of(fitted, sample) : white(sample.basis);
  }
}
