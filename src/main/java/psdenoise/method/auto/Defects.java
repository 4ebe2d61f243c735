package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.method.AssumedNoise;
import psdenoise.method.Setting;
import psdenoise.method.SettingValues;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.noise.Findings;
import psdenoise.noise.sample.OutlierRule;
import psdenoise.optics.PointSpread;

/** The treatment of stripes and outliers, chosen from the options and the noise findings. */
final class Defects {
  private static final String[] LINES = {"rows", "columns"};

  /**
   * Floor for {@link #shareOfNeighbour} if hot pixels are to be removed. Below it, noise alone
   * would make many of them pass for spots.
   */
  private static final double LEAST_SHARE_IF_REMOVED = 0.35;

  private final Grid grid;
  private final Findings findings;
  private final PointSpread point;
  private final boolean removesHotPixels;
  private final String stripes;

  /** Counts and restores the hot pixels in the end; empty if no outliers are set aside. */
  final Optional<SettleHotPixels> hotPixels;

  /** The engine's axes that are the image's first two; −1 for one that is not smoothed. */
  private final int[] lineAxes;

  Defects(AxisMapping mapping, SettingValues values, Findings findings, PointSpread point) {
    this.point = point;
    this.grid = mapping.grid();
    this.findings = findings;
    stripes = values.get(AutoMethod.STRIPES);
    lineAxes = IntStream.range(0, 2).map(image -> mapping.engineAxis(image).orElse(-1)).toArray();
    if (lineAxes[0] < 0 || lineAxes[1] < 0) {
      refuseUnlessDefault(values, AutoMethod.STRIPES);
    }
    if (findings.planeAxes().length < 2) {
      refuseUnlessDefault(values, AutoMethod.HOT_PIXELS);
    }
    removesHotPixels = !values.isDefault(AutoMethod.HOT_PIXELS);
    hotPixels =
        removesHotPixels || findings.hasOutliers()
            ? Optional.of(new SettleHotPixels(removesHotPixels))
            : Optional.empty();
  }

  /** Adds the stripes that are kept to the correlation, or they would pass for structure. */
  Correlation withKeptStripes(Correlation ofNoise) {
    Correlation correlation = ofNoise;
    for (int along = 0; along < LINES.length; along++) {
      if (keeps(along)) {
        correlation = correlation.withStripes(lineAxes[along], findings.stripeShare(along));
      }
    }
    return correlation;
  }

  /** The stages that correct the values before those are averaged. */
  List<Stage> stagesBefore(AssumedNoise noise) {
    List<Stage> stages = stripeRemovals().collect(Collectors.toCollection(ArrayList::new));
    if (hotPixels.isPresent()) {
      stages.add(
          new SetOutliersAside(
              grid, findings.planeAxes(), shareOfNeighbour(), noise, findings.hasLongTails()));
    }
    return stages;
  }

  /** The margin that removing stripes needs, which measures each offset along its whole line. */
  int reach(int axis) {
    return stripeRemovals().mapToInt(stage -> stage.reach()[axis]).max().orElse(0);
  }

  List<String> notes(Tallies tallies) {
    List<String> notes = new ArrayList<>();
    hotPixels.flatMap(stage -> stage.note(tallies)).ifPresent(notes::add);
    for (int along = 0; along < LINES.length; along++) {
      if (keeps(along)) {
        String both = keeps(1 - along) || removes(1 - along) ? "both" : LINES[along];
        notes.add(
            "The "
                + LINES[along]
                + " have offsets of their own, which may show as stripes; stripes="
                + both
                + " removes them.");
      }
    }
    return notes;
  }

  /** The corrections made before averaging, as phrases for the Methods sentence. */
  List<String> processing() {
    List<String> phrases = new ArrayList<>();
    if (!stripes.equals("keep")) {
      String lines = stripes.equals("both") ? "rows and columns" : stripes;
      phrases.add("stripes removed from the " + lines);
    }
    hotPixels.map(SettleHotPixels::processing).ifPresent(phrases::add);
    if (findings.hasLongTails()) {
      phrases.add("single outliers pulled in before averaging");
    }
    return phrases;
  }

  /** The share of its height that a real spot is expected to give its neighbours. */
  private float shareOfNeighbour() {
    double share =
        IntStream.of(findings.planeAxes()).mapToDouble(point::shareOfNeighbour).max().orElse(1);
    return (float)
        Math.max(share, removesHotPixels ? LEAST_SHARE_IF_REMOVED : OutlierRule.SHARPEST_SHARE);
  }

  private Stream<RemoveStripes> stripeRemovals() {
    return IntStream.range(0, LINES.length)
        .filter(this::removes)
        .mapToObj(along -> new RemoveStripes(grid, lineAxes[along], lineAxes[1 - along]));
  }

  private boolean keeps(int along) {
    return findings.stripeShare(along) > 0 && !removes(along);
  }

  private boolean removes(int along) {
    return stripes.equals("both") || stripes.equals(LINES[along]);
  }

  private static void refuseUnlessDefault(SettingValues values, Setting<String> setting) {
    if (!values.isDefault(setting)) {
      throw new BadInputException(
          setting.key()
              + "="
              + values.get(setting)
              + " needs planes of at least 8×8 pixels that are smoothed along x and y; leave it"
              + " out.");
    }
  }
}
