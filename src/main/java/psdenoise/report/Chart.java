package psdenoise.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import psdenoise.check.Numbers;

/** A small plot as inline SVG. The page's style sheet gives its classes their look. */
final class Chart {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 440;
  private static final int LEFT = 100;
  private static final int RIGHT = 570;
  private static final int TOP = 64;
  private static final int BOTTOM = 374;

  /** An axis from one value to another. */
  static final class Scale {
    private final double from;
    private final double to;
    private final boolean logarithmic;
    private final List<Double> ticks;

    private Scale(double from, double to, boolean logarithmic, List<Double> ticks) {
      this.from = from;
      this.to = to;
      this.logarithmic = logarithmic;
      this.ticks = ticks;
    }

    /** A linear axis that ends at round numbers and holds these two. */
    static Scale over(double least, double most) {
      double span = Math.max(most - least, Math.max(1e-30, 1e-4 * Math.abs(most)));
      double power = Math.pow(10, Math.floor(Math.log10(span / 5)));
      double rough = span / 5 / power;
      double step =
          power * (rough > 5 ? 10 : rough > 2.5 ? 5 : rough > 2 ? 2.5 : rough > 1 ? 2 : 1);
      double first = Math.floor(least / step);
      int steps = (int) Math.max(1, Math.ceil(most / step) - first);
      List<Double> ticks = new ArrayList<>();
      for (int tick = 0; tick <= steps; tick++) {
        ticks.add((first + tick) * step);
      }
      return new Scale(first * step, (first + steps) * step, false, ticks);
    }

    static Scale logarithmic(List<Double> ticks) {
      return new Scale(ticks.get(0) / 1.1, ticks.get(ticks.size() - 1) * 1.1, true, ticks);
    }

    private long place(double value, int start, int end) {
      double share =
          logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
      return Math.round(start + (end - start) * Math.max(0, Math.min(1, share)));
    }
  }

  private final Scale across;
  private final Scale up;
  private final String description;
  private final StringBuilder content = new StringBuilder();

  Chart(Scale across, String acrossTitle, Scale up, String upTitle) {
    this.across = across;
    this.up = up;
    description = upTitle + " against " + acrossTitle;
    StringBuilder grid = new StringBuilder();
    for (double tick : across.ticks) {
      grid.append("M" + x(tick) + " " + TOP + "V" + BOTTOM);
      label("", x(tick), BOTTOM + 26, Numbers.brief(tick));
    }
    for (double tick : up.ticks) {
      grid.append("M" + LEFT + " " + y(tick) + "H" + RIGHT);
      label(" class=\"end\"", LEFT - 8, y(tick) + 7, Numbers.brief(tick));
    }
    path("grid", grid.toString());
    label("", (LEFT + RIGHT) / 2, HEIGHT - 10, acrossTitle);
    label(" transform=\"rotate(-90)\"", -(TOP + BOTTOM) / 2, 20, upTitle);
  }

  /** Labels the ticks once more above the plot, in another unit. */
  void secondAxis(String title, DoubleFunction<String> labels) {
    across.ticks.forEach(tick -> label("", x(tick), TOP - 10, labels.apply(tick)));
    label("", (LEFT + RIGHT) / 2, TOP - 40, title);
  }

  void line(String style, double[] xs, double[] ys) {
    path(style, "M" + points(xs, ys, " "));
  }

  /** Dots, as lines of no length with round ends. */
  void dots(String style, double[] xs, double[] ys) {
    path("dots " + style, "M" + points(xs, ys, "h0M") + "h0");
  }

  /** A vertical bar around each point. */
  void bars(double[] xs, double[] ys, double[] margins) {
    StringBuilder bars = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      bars.append("M" + x(xs[i]) + " " + y(ys[i] - margins[i]) + "V" + y(ys[i] + margins[i]));
    }
    path("line", bars.toString());
  }

  String svg() {
    return Html.tag(
        "svg viewBox=\"0 0 "
            + WIDTH
            + " "
            + HEIGHT
            + "\" role=\"img\" aria-label=\""
            + description
            + "\"",
        content.toString());
  }

  private String points(double[] xs, double[] ys, String between) {
    List<String> points = new ArrayList<>();
    for (int i = 0; i < xs.length; i++) {
      points.add(x(xs[i]) + " " + y(ys[i]));
    }
    return String.join(between, points);
  }

  private void path(String style, String steps) {
    content.append("<path class=\"" + style + "\" d=\"" + steps + "\"/>");
  }

  private void label(String attributes, long x, long y, String text) {
    content.append(Html.tag("text x=\"" + x + "\" y=\"" + y + "\"" + attributes, text));
  }

  private long x(double value) {
    return across.place(value, LEFT, RIGHT);
  }

  private long y(double value) {
    return up.place(value, BOTTOM, TOP);
  }
}
