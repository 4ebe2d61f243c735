package psdenoise.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.PropagationSeparation;
import psdenoise.analysis.Isolines;
import psdenoise.analysis.LambdaCalibration;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.check.Require;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.imagej.display.Plots;
import psdenoise.imagej.display.Table;

/** PS Calibrate Lambda... */
@Plugin(
    type = Command.class,
    label = "PS Calibrate Lambda",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description =
        "Finds by simulation the smallest lambda with which the classic method does not adapt to"
            + " noise, or the level that a lambda attains.")
public final class CalibrateLambda extends Action {
  @Parameter(
      label = "Noise family",
      description =
          "lognormal has the lambda of gaussian; rayleigh, weibull and pareto have that of"
              + " exponential.",
      choices = {
        "gaussian",
        "poisson",
        "lognormal",
        "bernoulli",
        "exponential",
        "rayleigh",
        "weibull",
        "pareto",
        "gamma"
      },
      persist = false,
      required = false)
  private String family = "gaussian";

  @Parameter(
      label = "Shape",
      description = "The shape of the gamma family.",
      attrs = @Attr(name = Option.WHEN, value = "family=gamma"),
      persist = false,
      required = false)
  private String shape = "";

  @Parameter(
      label = "Mean (theta)",
      description =
          "The value of the constant image; auto is 10 for poisson and 0.5 for bernoulli. For other"
              + " families it makes no difference.",
      attrs = @Attr(name = Option.WHEN, value = "family=poisson|bernoulli"),
      persist = false,
      required = false)
  private String theta = Option.AUTO;

  @Parameter(
      label = "Dimensions",
      description = "The number of smoothed axes; auto is 2, or as many as the spacing has.",
      persist = false,
      required = false)
  private String dimensions = Option.AUTO;

  @Parameter(
      label = "Hmax (pixels)",
      description = "The largest radius that is averaged.",
      persist = false,
      required = false)
  private String hmax = Option.AUTO;

  @Parameter(
      label = "Level (epsilon)",
      description = "The share of pixels that may adapt to noise.",
      persist = false,
      required = false)
  private double epsilon = 1e-4;

  @Parameter(
      label = "Lambda",
      description = "auto searches for the smallest lambda. A number is only checked.",
      persist = false,
      required = false)
  private String lambda = Option.AUTO;

  @Parameter(
      label = "Spacing",
      description = "The voxel edge along each axis, such as 1,1,3.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String spacing = Option.AUTO;

  @Parameter(
      label = "Patch radius (pixels)",
      description = "Compares patches of this radius.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private int patch;

  @Parameter(
      label = "Variability (phi)",
      description = "Also reports the larger lambda for a truth that varies at this level.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String phi = "";

  @Parameter(
      label = "Range of means",
      description =
          "The lowest and highest mean, such as 5,20, which phi needs unless the noise is"
              + " Gaussian.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String range = "";

  @Parameter(
      label = "Samples",
      description = "How many pixels are simulated. A level needs at least 20 / epsilon.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private int samples = 1_000_000;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same result.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private int seed = 1;

  @Parameter(
      label = "Plot",
      description = "A plot of the error quantiles from step to step.",
      attrs = @Attr(name = Option.IMAGE, value = Option.PICTURE),
      persist = false,
      required = false)
  private boolean plot = true;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus plotImage;

  @Override
  public void validateOptions() {
    calibration().requireJudgeable(epsilon);
    Parse.optionalNumber("lambda", lambda)
        .ifPresent(PropagationSeparation.withDefaults()::withLambda);
    inhomogeneous(1);
  }

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    validateOptions();
    LambdaCalibration calibration =
        calibration().withProgress(monitor::progress).withCancellation(monitor::cancelled);
    Isolines found =
        Parse.optionalNumber("lambda", lambda)
            .map(calibration::isolines)
            .orElseGet(() -> calibration.smallestLambda(epsilon));
    Table report =
        Table.ofPairs()
            .newRow()
            .put("family", family)
            .put("lambda", found.lambda())
            .put("epsilon", epsilon)
            .put("holds", String.valueOf(found.holdsAt(epsilon)))
            .put("level", Math.min(found.attainedLevel(), found.holdsAt(epsilon) ? epsilon : 1))
            .put("smallest_level", found.smallestLevel())
            .put("default_lambda", calibration.defaultLambda())
            .put("samples", found.samples())
            .put("seed", seed);
    inhomogeneous(found.lambda()).ifPresent(larger -> report.put("lambda_phi", larger));
    delivery.table(report);
    if (plot) {
      delivery.picture("plot", Plots.isolines(found));
    }
  }

  private Family chosenFamily() {
    boolean sameAsExponential =
        family.equals("pareto") || (family.equals("weibull") && !Parse.isGiven(shape));
    Map<String, String> options = new HashMap<>();
    options.put("family", sameAsExponential ? "exponential" : family);
    if (Parse.isGiven(shape)) {
      options.put("shape", shape);
    }
    return new FamilyOptions(options).build().orElse(Family.gaussian());
  }

  private LambdaCalibration calibration() {
    double[] edges = Parse.numbers("spacing", spacing);
    int axes =
        Parse.optionalWhole("dimensions", dimensions).orElse(edges.length > 0 ? edges.length : 2);
    Require.that(
        edges.length == 0 || edges.length == axes,
        "dimensions",
        axes,
        "as many as spacing has numbers");
    LambdaCalibration calibration =
        LambdaCalibration.of(chosenFamily())
            .withDimensions(axes)
            .withPatch(patch)
            .withSamples(samples)
            .withSeed(seed);
    calibration = edges.length > 0 ? calibration.withSpacing(edges) : calibration;
    calibration = Parse.optionalNumber("hmax", hmax).map(calibration::withHmax).orElse(calibration);
    return Parse.optionalNumber("theta", theta).map(calibration::withTheta).orElse(calibration);
  }

  private Optional<Double> inhomogeneous(double homogeneous) {
    double[] given = Parse.numbers("range", range);
    double[] means =
        given.length == 0 && Families.likelihood(chosenFamily()) == Likelihood.GAUSSIAN
            ? new double[2]
            : given;
    if (Parse.isGiven(phi) ? means.length != 2 : given.length > 0) {
      throw new BadInputException(
          "phi and range go together for family="
              + family
              + "; give both, as in phi=1 range=5,20.");
    }
    return Parse.optionalNumber("phi", phi)
        .map(level -> calibration().inhomogeneousLambda(homogeneous, level, means[0], means[1]));
  }
}
