package psdenoise.family;

import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/** What the engine needs to know of a {@link Family}, and users are not promised. */
public final class Families {
  private Families() {}

  public static Likelihood likelihood(Family family) {
    return family.likelihood;
  }

  /** The factor on the likelihood's unit divergence: 1/σ², the gamma shape, or 1. */
  public static double precision(Family family) {
    if (family.likelihood == Likelihood.GAUSSIAN) {
      double sigma = family.known("sigma");
      return 1 / (sigma * sigma);
    }
    return family.name().equals("gamma") ? family.known("shape") : 1;
  }

  public static boolean acceptsAnyValue(Family family) {
    return family.statistic.takesAnyValue;
  }

  /** Refuses a pixel value that the family cannot produce. */
  public static void requireInDomain(Family family, double value) {
    if (!family.statistic.domain.test(value)) {
      throw new BadInputException(
          String.format(
              "family=%s needs %s, but the image holds %s; rescale the image or use"
                  + " family=gaussian.",
              family.name(), family.statistic.domainInWords, Numbers.brief(value)));
    }
  }
}
