package psdenoise.method.auto;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.method.Workspace;

/** Counts the hot pixels that were set aside, and restores them unless they are to be removed. */
final class SettleHotPixels implements Stage {
  private static final String COUNT = "hot pixels";

  private final boolean remove;

  SettleHotPixels(boolean remove) {
    this.remove = remove;
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        Pass.pointwise(this::settle)
            .reads(FieldName.VALUES, SetOutliersAside.HOT_EXCESS)
            .updates(FieldName.ESTIMATE, FieldName.WEIGHT_SUM));
  }

  Optional<String> note(Tallies tallies) {
    long count = (long) tallies.get(COUNT);
    String found = count == 1 ? "1 hot pixel was" : count + " hot pixels were";
    if (remove) {
      return Optional.of(found + " replaced.");
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(found + " kept; hotpixels=remove replaces them.");
  }

  String processing() {
    return remove ? "hot and dead pixels replaced" : "hot pixels kept and dead ones replaced";
  }

  private void settle(Workspace work) {
    float[] excess = work.read(SetOutliersAside.HOT_EXCESS);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.write(FieldName.ESTIMATE);
    float[] weightSum = work.write(FieldName.WEIGHT_SUM);
    work.block()
        .forRanges(
            (from, to) -> {
              int count = 0;
              for (int i = from; i < to; i++) {
                count += excess[i] > 0 && work.block().isKept(i) ? 1 : 0;
                if (excess[i] > 0 && !remove) {
                  estimate[i] = values[i] + excess[i];
                  weightSum[i] = 1;
                }
              }
              work.tallies().add(COUNT, count);
            });
  }
}
