package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;
import psdenoise.noise.sample.Quantiles;

/** One variance line through the points that were measured on many images of one detector. */
public final class NoisePool {
  /** The ratio of two standard deviations from which they are of different settings. */
  private static final double UNLIKE = 1.2;

  /** The fewest images among which one can be told to differ from the rest. */
  private static final int LEAST_FOR_MAJORITY = 3;

  /** The least such ratio, for images that agree closely, and how many of them show that. */
  private static final double LEAST_UNLIKE = 1.08;

  private static final int LEAST_FOR_SCATTER = 8;

  /** The multiple of the images' median distance from their law at which one is an outlier. */
  private static final double OUTLIER = 9;

  /** The standard errors by which a ratio must differ from 1. */
  private static final double SIGNIFICANT = 5;

  /** The most images that are tried as the typical one. */
  private static final int MOST_CANDIDATES = 40;

  private final boolean mostFollowLine;

  /** The models that agree with the majority. */
  private final List<NoiseModel> alike;

  private final Optional<VarianceLaw> common;

  private final double limit;

  public NoisePool(List<NoiseModel> models) {
    List<NoiseModel> usable =
        models.stream().filter(model -> !model.findings.isNoiseless()).collect(Collectors.toList());
    mostFollowLine =
        2 * usable.stream().filter(model -> model.findings.isUneven()).count() < usable.size();
    common =
        Optional.of(usable)
            .filter(all -> all.size() >= LEAST_FOR_MAJORITY)
            .map(NoisePool::typicalLaw);
    limit = usable.size() < LEAST_FOR_SCATTER ? UNLIKE : limitAround(common.get(), usable);
    List<NoiseModel> agreeing =
        usable.stream()
            .filter(model -> !overOthers(model).isPresent())
            .collect(Collectors.toList());
    alike = agreeing.isEmpty() ? usable : agreeing;
  }

  /** The ratio of an image's standard deviation to that of its model's law, if they differ. */
  public static OptionalDouble overOwnLaw(NoiseModel model) {
    return beyond(UNLIKE, model.law, model);
  }

  /** The ratio of an image's standard deviation to the majority's, if they differ. */
  public OptionalDouble overOthers(NoiseModel model) {
    return common.map(law -> beyond(limit, law, model)).orElse(OptionalDouble.empty());
  }

  /** The number of images that are pooled. */
  public int size() {
    return alike.size();
  }

  /** The pooled model, as far as the family leaves it open; empty if no one line describes most. */
  public Optional<NoiseModel> model(Family family) {
    return Optional.of(alike).filter(unused -> mostFollowLine).map(all -> refitted(all, family));
  }

  /** The line of these models under other given values, with the first one's other findings. */
  public static NoiseModel refitted(List<NoiseModel> models, Family family) {
    NoiseModel first = models.get(0);
    return new NoiseModel(
        family,
        lawOf(models, family),
        first.correlation,
        pointsOf(models),
        first.mapping,
        first.findings);
  }

  /**
   * The law that most images agree with, of the line through all and the images' own. The former
   * serves where each image spans few intensities, the latter where many differ from the rest.
   */
  private static VarianceLaw typicalLaw(List<NoiseModel> models) {
    VarianceLaw throughAll = lawOf(models, Family.camera());
    List<NoiseModel> most = agreeingWith(throughAll, models);
    int tried = Math.min(models.size(), MOST_CANDIDATES);
    for (int index = 0; index < tried && most.size() < models.size(); index++) {
      int place = index * models.size() / tried;
      List<NoiseModel> near =
          agreeingWith(lawOf(models.subList(place, place + 1), Family.camera()), models);
      most = near.size() > most.size() ? near : most;
    }
    return most.isEmpty() ? throughAll : lawOf(most, Family.camera());
  }

  private static List<NoiseModel> agreeingWith(VarianceLaw law, List<NoiseModel> models) {
    return models.stream()
        .filter(model -> !beyond(UNLIKE, law, model).isPresent())
        .collect(Collectors.toList());
  }

  private static double limitAround(VarianceLaw law, List<NoiseModel> models) {
    double scatter =
        Quantiles.median(
            models.stream().mapToDouble(model -> Math.abs(Math.log(over(law, model)))).toArray());
    return Math.max(LEAST_UNLIKE, Math.min(UNLIKE, Math.exp(OUTLIER * scatter)));
  }

  /** The ratio {@link #over} a law, if it is beyond a limit, and beyond chance in a small image. */
  private static OptionalDouble beyond(double limit, VarianceLaw law, NoiseModel model) {
    double ratio = over(law, model);
    double[] uncertainties =
        model.points().stream().mapToDouble(point -> point.uncertainty).toArray();
    // The ratio rests on half the points, and has half the relative error of their variance.
    double error =
        Math.sqrt(Quantiles.median(uncertainties) / Math.ceil(uncertainties.length / 2.0)) / 2;
    return Math.abs(Math.log(ratio)) > Math.max(Math.log(limit), SIGNIFICANT * error)
        ? OptionalDouble.of(ratio)
        : OptionalDouble.empty();
  }

  /**
   * The median ratio of measured to expected standard deviation, among the darker or the brighter
   * points, whichever is further from 1. A wrong gain shows only in the latter.
   */
  private static double over(VarianceLaw law, NoiseModel model) {
    if (model.findings.isNoiseless()) {
      return 1;
    }
    double[] ratios =
        model.points().stream()
            .mapToDouble(point -> Math.sqrt(point.variance / law.variance(point.mean)))
            .toArray();
    int half = (ratios.length + 1) / 2;
    double darker = Quantiles.median(Arrays.copyOf(ratios, half));
    double brighter =
        Quantiles.median(Arrays.copyOfRange(ratios, ratios.length - half, ratios.length));
    return Math.abs(Math.log(darker)) > Math.abs(Math.log(brighter)) ? darker : brighter;
  }

  private static VarianceLaw lawOf(List<NoiseModel> models, Family family) {
    double likelyGain = Quantiles.median(models.stream().mapToDouble(NoiseModel::gain).toArray());
    return LineFit.of(family, true, likelyGain).to(pointsOf(models));
  }

  private static List<VariancePoint> pointsOf(List<NoiseModel> models) {
    List<VariancePoint> points = new ArrayList<>();
    models.forEach(model -> points.addAll(model.points()));
    points.sort(Comparator.comparingDouble(point -> point.mean));
    return points;
  }
}
