package psdenoise.family;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import psdenoise.check.Numbers;

/** The sufficient statistic T of a family, with the values on which it is defined. */
final class Statistic {
  static final Statistic ANY = identity(y -> true, "finite values");
  static final Statistic NOT_NEGATIVE = identity(y -> y >= 0, "values of 0 or more");
  static final Statistic PROPORTION = identity(y -> y >= 0 && y <= 1, "values from 0 to 1");
  static final Statistic LOGARITHM =
      new Statistic(Math::log, Math::exp, y -> y > 0, "values above 0");

  final DoubleUnaryOperator forward;
  final DoubleUnaryOperator inverse;
  final DoublePredicate domain;
  final String domainInWords;

  private Statistic(
      DoubleUnaryOperator forward,
      DoubleUnaryOperator inverse,
      DoublePredicate domain,
      String domainInWords) {
    this.forward = forward;
    this.inverse = inverse;
    this.domain = domain;
    this.domainInWords = domainInWords;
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

  private static Statistic identity(DoublePredicate domain, String inWords) {
    return new Statistic(y -> y, t -> t, domain, inWords);
  }
}
