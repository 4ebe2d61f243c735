package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.method.RunPlan;
import psdenoise.method.SettingValues;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.method.faint.CheckPattern;
import psdenoise.method.faint.CheckStructure;
import psdenoise.method.faint.GiveBack;
import psdenoise.method.faint.KeepProportions;
import psdenoise.noise.Findings;
import psdenoise.optics.PointSpread;

/** The stages that keep faint spots and filaments for the user's purpose, and warn of lost ones. */
final class FaintStructure {
  /**
   * The stages for purpose=view; empty with wiener=false, which asks for the plain weighted mean.
   */
  final Optional<GiveBack> giveBack;

  /** The stage for purpose=measure. */
  final Optional<KeepProportions> keepProportions;

  /** The search for lost structure. {@link psdenoise.method.RemovedInSigmas} must run before it. */
  final Stage check;

  private final RunPlan plan;
  private final SettingValues values;

  FaintStructure(
      RunPlan plan, boolean stack, PointSpread point, Findings findings, Correlation correlation) {
    Grid grid = plan.mapping().grid();
    this.plan = plan;
    values = plan.values();
    boolean view = values.isDefault(AutoMethod.PURPOSE);
    giveBack =
        view && values.get(AutoMethod.WIENER)
            ? Optional.of(new GiveBack(grid, stack, point, findings, correlation))
            : Optional.empty();
    keepProportions = view ? Optional.empty() : Optional.of(new KeepProportions(point));
    int[] plane = findings.planeAxes();
    check =
        Stage.inTurn(
            Arrays.asList(
                new CheckStructure(grid, point, plane, correlation),
                new CheckPattern(plane, correlation)));
  }

  /** The margin that a block needs along an axis. */
  int reach(int axis) {
    return Math.max(
        giveBack.map(stages -> stages.reach(axis)).orElse(0),
        keepProportions.map(stage -> stage.reach(axis)).orElse(0));
  }

  /** What was done for faint structure, as a phrase for the Methods sentence. */
  Optional<String> processing() {
    String point = " for a point width of " + width();
    return keepProportions.isPresent()
        ? Optional.of("the light kept proportional (purpose=measure)" + point)
        : giveBack.map(unused -> "significant spots and filaments given back" + point);
  }

  /** Which width of a point was taken, and why. */
  Optional<String> assumption() {
    String source =
        !plan.given().isDefault(AutoMethod.PSF)
            ? "as you gave"
            : !plan.measured().isDefault(AutoMethod.PSF)
                ? "as measured on the finest spots and lines"
                : "as the image does not tell; psf sets that";
    return processing().map(unused -> "A point was taken as " + width() + " wide, " + source + ".");
  }

  private String width() {
    String widths =
        PointSpread.used(values.get(AutoMethod.PSF), plan.mapping()).stream()
            .map(Numbers::brief)
            .collect(Collectors.joining(" x "));
    return widths + (widths.equals("1") ? " pixel" : " pixels");
  }

  List<String> warnings(Tallies tallies) {
    double samples = CheckResult.samples(tallies);
    List<String> warnings = new ArrayList<>();
    if (samples > 0 && CheckStructure.fails(tallies, samples)) {
      warnings.add(
          "What was removed holds significant spots or lines, so faint structure is lost; "
              + remedy()
              + ".");
    }
    if (samples > 0 && CheckPattern.fails(tallies)) {
      warnings.add(
          "What was removed holds a regular pattern; if that belongs to the specimen, as fringes"
              + " or a lattice do, lower the strength, or denoise a stack with axes=xy.");
    }
    return warnings;
  }

  private String remedy() {
    if (keepProportions.isPresent()) {
      return "give a smaller psf";
    }
    if (values.get(AutoMethod.STRENGTH) > 1) {
      return "lower the strength, or use purpose=measure";
    }
    return giveBack.isPresent()
        ? "use purpose=measure, or give the width of the smallest spots as psf"
        : "use purpose=measure, or leave out wiener=false";
  }
}
