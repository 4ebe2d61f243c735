package psdenoise.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import psdenoise.family.Family;
import psdenoise.method.MeasureRemoval;
import psdenoise.run.Outcome;

/** What a report keeps of one channel of an image. */
final class ReportedChannel {
  /** The family, with the parameters that were used. */
  final Family family;

  /** All values that were used, as options. */
  final String plan;

  /** The noise's standard deviation over the image, unless no pixel took part. */
  final OptionalDouble deviation;

  /** The variance of what was removed, over that of the noise. */
  final OptionalDouble removed;

  final List<String> notes;
  final List<String> warnings;

  /** They shrink as the report grows. */
  Optional<Pictures> pictures = Optional.empty();

  Optional<LightKept> curve = Optional.empty();

  /** Why there is no curve, if there is none. */
  String obstacle = "";

  ReportedChannel(Outcome outcome, List<String> warnings) {
    this.warnings = warnings;
    family = outcome.plan.family();
    plan = outcome.plan.toString();
    deviation = MeasureRemoval.deviation(outcome.tallies);
    removed = MeasureRemoval.removedShare(outcome.tallies);
    notes = outcome.notes();
  }

  /** The grey levels for a photon that were assumed. */
  OptionalDouble gain() {
    return family.name().equals("poisson") ? OptionalDouble.of(1) : family.parameter("gain");
  }
}
