package psdenoise.bench;

import ij.gui.Plot;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.imageio.ImageIO;

/** A figure of the docs, with a row for each case and a dot for each of its values. */
final class DotChart {
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7};
  private static final int ROW_HEIGHT = 17;

  /** The share of the width that the rows' names take. */
  private static final double NAMES = 0.27;

  private final String axis;
  private final String[] series;
  private final Map<String, double[]> rows = new LinkedHashMap<>();

  DotChart(String axis, String... series) {
    this.axis = axis;
    this.series = series;
  }

  void add(String name, double... values) {
    rows.put(name, values);
  }

  void save(String name) throws IOException {
    DoubleSummaryStatistics range =
        rows.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    double right = range.getMax() + 0.3;
    double left = right - (right - Math.min(0, range.getMin()) + 0.2) / (1 - NAMES);
    int top = rows.size() + 2;
    Plot plot = new Plot(name, axis, "", Plot.X_NUMBERS | Plot.X_TICKS);
    plot.setFrameSize(640, ROW_HEIGHT * top);
    plot.setLimits(left, right, 0, top);
    int y = rows.size();
    for (Map.Entry<String, double[]> row : rows.entrySet()) {
      plot.setLineWidth(1);
      plot.setColor(Color.LIGHT_GRAY);
      plot.drawLine(left + NAMES * (right - left), y, right, y);
      plot.setColor(Color.BLACK);
      plot.addText(row.getKey(), left + 0.01 * (right - left), y - 0.5);
      plot.setLineWidth(2);
      for (int i = 0; i < series.length; i++) {
        plot.setColor(new Color(COLOURS[i]), new Color(COLOURS[i]));
        plot.addPoints(new double[] {row.getValue()[i]}, new double[] {y}, Plot.CIRCLE);
      }
      y--;
    }
    for (int i = 0; i < series.length; i++) {
      plot.setColor(new Color(COLOURS[i]));
      plot.addText(series[i], left + (NAMES + 0.18 * i) * (right - left), top - 1.2);
    }
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.drawLine(0, 0, 0, rows.size() + 0.5);
    // The left margin holds only the numbers of the rows.
    BufferedImage whole = plot.getImagePlus().getBufferedImage();
    int margin = plot.getDrawingFrame().x - 3;
    ImageIO.write(
        whole.getSubimage(margin, 0, whole.getWidth() - margin, whole.getHeight()),
        "png",
        figure(name).toFile());
  }

  /** Where the manual keeps a picture. */
  static Path figure(String name) {
    return Path.of(System.getProperty("psdenoise.root"), "docs", "figures", name + ".png");
  }
}
