package psdenoise.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.Memory;
import psdenoise.analysis.Study;
import psdenoise.analysis.TestFunction;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.check.Parse;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.engine.volume.FloatImages;
import psdenoise.family.Family;
import psdenoise.imagej.display.Plots;
import psdenoise.imagej.display.Table;

/** PS Simulation Study... */
@Plugin(
    type = Command.class,
    label = "PS Simulation Study",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description =
        "Repeats the paper's simulations on its test functions, and reports the mean absolute"
            + " error.")
public final class RunStudy extends Action {
  @Parameter(
      label = "Test function",
      description = "The true signal, of 1000 samples.",
      choices = {"smooth", "steps", "log", "indicator"},
      persist = false,
      required = false)
  private String function = "smooth";

  @Parameter(
      label = "Noise family",
      description = "Gaussian noise has sigma 1.",
      choices = {"gaussian", "exponential"},
      persist = false,
      required = false)
  private String family = "gaussian";

  @Parameter(
      label = "Hmax (list)",
      description = "The bandwidths to compare, with commas between.",
      persist = false,
      required = false)
  private String hmax = "20,50,200,1000,10000";

  @Parameter(
      label = "Memory step (list)",
      description = "Any of none, uniform and triangle, with commas between.",
      persist = false,
      required = false)
  private String memory = "none";

  @Parameter(
      label = "Memory factor (list)",
      description = "The values of tadjust to try with each memory kernel, with commas between.",
      persist = false,
      required = false)
  private String tadjust = "1";

  @Parameter(
      label = "Runs",
      description = "How many noisy signals are simulated.",
      persist = false,
      required = false)
  private int runs = 100;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same signals.",
      persist = false,
      required = false)
  private int seed = 1;

  @Parameter(
      label = "Box plots",
      description = "Box plots of the runs' errors.",
      attrs = @Attr(name = Option.IMAGE, value = Option.PICTURE),
      persist = false,
      required = false)
  private boolean plot = true;

  @Parameter(
      label = "Plot the first run",
      description = "A plot of the first run's data, truth and estimates.",
      attrs = @Attr(name = Option.IMAGE, value = Option.PICTURE),
      persist = false,
      required = false)
  private boolean example;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus plotImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus exampleImage;

  @Override
  public void validateOptions() {
    variants();
    bandwidths();
  }

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    List<Variant> variants = variants();
    double[] bandwidths = bandwidths();
    Table report = Table.ofColumns();
    Map<String, double[][]> errors = new LinkedHashMap<>();
    for (Variant variant : variants) {
      int done = variants.indexOf(variant);
      DoubleConsumer progress = fraction -> monitor.progress((done + fraction) / variants.size());
      double[][] byHmax = variant.study.errors(runs, bandwidths, progress, monitor::cancelled);
      errors.put(variant.toString(), byHmax);
      for (int i = 0; i < bandwidths.length; i++) {
        DescriptiveStatistics summary = new DescriptiveStatistics(byHmax[i]);
        report
            .newRow()
            .put("function", function)
            .put("family", family)
            .put("hmax", bandwidths[i])
            .put("memory", variant.kernel)
            .put("tadjust", variant.factor)
            .put("mean_mae", summary.getMean())
            .put("standard_error", summary.getStandardDeviation() / Math.sqrt(runs));
      }
    }
    delivery.table(report);
    if (plot) {
      delivery.picture(
          "plot", Plots.boxes("Errors on " + function + ", " + family, bandwidths, errors));
    }
    if (example) {
      delivery.picture("example", firstRun(variants, bandwidths));
    }
  }

  private ImagePlus firstRun(List<Variant> variants, double[] bandwidths) {
    Map<String, float[]> curves = new LinkedHashMap<>();
    IntStream places = IntStream.rangeClosed(1, TestFunction.LENGTH);
    curves.put("truth", Tools.toFloat(places.mapToDouble(testFunction()::at).toArray()));
    for (Variant variant : variants) {
      List<RandomAccessibleInterval<FloatType>> estimates = variant.study.estimates(0, bandwidths);
      for (int i = 0; i < bandwidths.length; i++) {
        curves.put(
            "hmax " + Numbers.brief(bandwidths[i]) + (variants.size() > 1 ? ", " + variant : ""),
            FloatImages.flat(estimates.get(i)));
      }
    }
    float[] data = FloatImages.flat(variants.get(0).study.observations(0));
    return Plots.fit("First run on " + function, data, curves);
  }

  private TestFunction testFunction() {
    return Parse.constant("function", function, TestFunction.class);
  }

  private double[] bandwidths() {
    double[] bandwidths = Parse.numbers("hmax", hmax);
    if (bandwidths.length == 0) {
      throw new BadInputException(
          "hmax=" + hmax + " names no bandwidth; give some, such as 50,500.");
    }
    return bandwidths;
  }

  private List<Variant> variants() {
    boolean gaussian = family.equals("gaussian");
    Study study =
        Study.of(testFunction(), gaussian ? Family.gaussian(1) : Family.exponential())
            .withSeed(seed);
    List<Memory> kernels =
        Arrays.stream(memory.split(","))
            .map(name -> Parse.constant("memory", name, Memory.class))
            .collect(Collectors.toList());
    boolean anyMemory = kernels.stream().anyMatch(kernel -> kernel != Memory.NONE);
    double[] factors =
        Parse.isGiven(tadjust) ? Parse.numbers("tadjust", tadjust) : new double[] {1};
    List<Variant> variants = new ArrayList<>();
    for (Memory kernel : kernels) {
      for (double factor : kernel == Memory.NONE && anyMemory ? new double[] {1} : factors) {
        variants.add(new Variant(study, kernel, factor));
      }
    }
    return variants;
  }

  private static final class Variant {
    final Study study;
    final String kernel;
    final double factor;

    Variant(Study plain, Memory memory, double factor) {
      study = plain.withMemory(memory, factor);
      kernel = memory.name().toLowerCase(Locale.ROOT);
      this.factor = factor;
    }

    @Override
    public String toString() {
      return kernel.equals("none") ? "no memory" : kernel + ", tadjust " + Numbers.brief(factor);
    }
  }
}
