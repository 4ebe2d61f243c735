package psdenoise.imagej.display;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.util.Tools;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import psdenoise.analysis.Isolines;
import psdenoise.check.Numbers;
import psdenoise.noise.NoiseModel;

/** The plots of the commands, as images that ImageJ shows in plot windows. */
public final class Plots {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  private static final int WIDTH = 640;
  private static final int HEIGHT = 320;
  private static final int LINE_POINTS = 200;

  private Plots() {}

  public static ImagePlus noise(String title, List<NoiseModel> channels) {
    Plot plot = newPlot(title, "mean", "variance");
    StringJoiner legend = new StringJoiner("\n");
    for (int channel = 0; channel < channels.size(); channel++) {
      NoiseModel model = channels.get(channel);
      DoubleSummaryStatistics range = Arrays.stream(model.measuredMeans()).summaryStatistics();
      double[] means = new double[LINE_POINTS + 1];
      Arrays.setAll(
          means, i -> range.getMin() + (range.getMax() - range.getMin()) * i / LINE_POINTS);
      plot.setColor(colour(channel), colour(channel));
      plot.addPoints(model.measuredMeans(), model.measuredVariances(), Plot.CIRCLE);
      plot.addPoints(means, Arrays.stream(means).map(model::variance).toArray(), Plot.LINE);
      legend.add("channel " + (channel + 1)).add("gain " + Numbers.rounded(model.gain(), 3));
    }
    return finished(plot, legend);
  }

  /** A signal's samples, with named curves through them. */
  public static ImagePlus fit(String title, float[] samples, Map<String, float[]> curves) {
    Plot plot = newPlot(title, "position", "value");
    double[] positions = IntStream.range(0, samples.length).asDoubleStream().toArray();
    StringJoiner legend = new StringJoiner("\n").add("data");
    plot.setColor(Color.GRAY);
    plot.addPoints(positions, Tools.toDouble(samples), Plot.DOT);
    int index = 0;
    for (Map.Entry<String, float[]> curve : curves.entrySet()) {
      plot.setColor(curve.getKey().equals("truth") ? Color.BLACK : colour(index++));
      plot.addPoints(positions, Tools.toDouble(curve.getValue()), Plot.LINE);
      legend.add(curve.getKey());
    }
    return finished(plot, legend);
  }

  public static ImagePlus isolines(Isolines isolines) {
    Plot plot =
        newPlot(
            "Isolines at lambda " + Numbers.brief(isolines.lambda()),
            "bandwidth h (1: the raw samples)",
            "z, exceeded by a share p of the estimates");
    double[] bandwidths = isolines.bandwidths();
    StringJoiner legend = new StringJoiner("\n");
    for (int decade = 1; Math.pow(10, -decade) >= isolines.smallestLevel(); decade++) {
      double share = Math.pow(10, -decade);
      plot.setColor(colour(decade - 1), colour(decade - 1));
      double[] quantiles = new double[bandwidths.length];
      Arrays.setAll(quantiles, step -> isolines.quantile(step, share));
      plot.addPoints(bandwidths, quantiles, Plot.CONNECTED_CIRCLES);
      legend.add("p = 1e-" + decade);
    }
    plot.setAxisXLog(true);
    plot.setAxisYLog(true);
    return finished(plot, legend);
  }

  /** Box plots of each named series' errors, given by hmax and run. Whiskers reach the extremes. */
  public static ImagePlus boxes(String title, double[] hmax, Map<String, double[][]> series) {
    String categories =
        Arrays.stream(hmax)
            .mapToObj(radius -> "hmax " + Numbers.brief(radius))
            .collect(Collectors.joining(",", "{", "}"));
    Plot plot = newPlot(title, categories, "mean absolute error");
    DoubleSummaryStatistics range =
        series.values().stream()
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    double lineHeight = 0.05;
    double legendShare = Math.min(0.5, lineHeight * (series.size() + 1));
    plot.setLimits(-0.5, hmax.length - 0.5, 0, range.getMax() / (1 - legendShare));
    double width = 0.8 / series.size();
    int index = 0;
    for (Map.Entry<String, double[][]> entry : series.entrySet()) {
      ArrayList<float[]> boxes = new ArrayList<>();
      for (int i = 0; i < hmax.length; i++) {
        DescriptiveStatistics errors = new DescriptiveStatistics(entry.getValue()[i]);
        boxes.add(
            Tools.toFloat(
                new double[] {
                  i - 0.4 + (index + 0.5) * width,
                  errors.getMin(),
                  errors.getPercentile(25),
                  errors.getPercentile(50),
                  errors.getPercentile(75),
                  errors.getMax()
                }));
      }
      plot.setColor(colour(index++), Color.WHITE);
      plot.drawShapes(
          "boxes width=" + Math.max(3, Math.min(40, (int) (0.8 * width * WIDTH / hmax.length))),
          boxes);
      plot.addLabel(0.02, lineHeight * (index + 0.5), entry.getKey());
    }
    return plot.getImagePlus();
  }

  private static Plot newPlot(String title, String xLabel, String yLabel) {
    Plot plot = new Plot(title, xLabel, yLabel);
    plot.setFrameSize(WIDTH, HEIGHT);
    return plot;
  }

  private static ImagePlus finished(Plot plot, StringJoiner legend) {
    plot.setColor(Color.BLACK);
    plot.addLegend(legend.toString());
    plot.setLimitsToFit(false);
    return plot.getImagePlus();
  }

  private static Color colour(int index) {
    return new Color(COLOURS[index % COLOURS.length]);
  }
}
