package psdenoise.family;

import java.io.Serializable;
import psdenoise.check.Numbers;

/** The sufficient statistic T of a family, with the values on which it is defined. */
final class Statistic implements Serializable {
  private static final long serialVersionUID = 1L;

  static final Statistic ANY = identity(y -> true, "finite values");
  static final Statistic NOT_NEGATIVE = identity(y -> y >= 0, "values of 0 or more");
  static final Statistic PROPORTION = identity(y -> y >= 0 && y <= 1, "values from 0 to 1");
  static final Statistic LOGARITHM =
      new Statistic(Math::log, Math::exp, y -> y > 0, "values above 0");

  interface Transform extends Serializable {
    double apply(double value);
  }

  interface Domain extends Serializable {
    boolean test(double value);
  }

  final Transform forward;
  final Transform inverse;
  final Domain domain;
  final String domainInWords;
  final boolean takesAnyValue;

  private Statistic(Transform forward, Transform inverse, Domain domain, String domainInWords) {
    this.forward = forward;
    this.inverse = inverse;
    this.domain = domain;
    this.domainInWords = domainInWords;
    takesAnyValue = domain.test(-Double.MAX_VALUE) && domain.test(Double.MAX_VALUE);
  }

  static Statistic power(double exponent) {
    return new Statistic(
        y -> Math.pow(y, exponent),
        t -> Math.pow(t, 1 / exponent),
        y -> y >= 0 && Double.isFinite(Math.pow(y, exponent)),
        "values of 0 or more whose power " + Numbers.exact(exponent) + " is finite");
  }

  static Statistic logRatio(double minimum) {
    return new Statistic(
        y -> Math.log(y / minimum),
        t -> minimum * Math.exp(t),
        y -> y >= minimum,
        "values of " + Numbers.exact(minimum) + " or more");
  }

  private static Statistic identity(Domain domain, String inWords) {
    return new Statistic(y -> y, t -> t, domain, inWords);
  }
}
