package psdenoise.method.auto;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.filter.Binning;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Makes the Wiener filter's result the estimate, but keeps each sample's share of the pilot, which
 * is the better one beside sharp edges.
 */
final class AcceptFiltered implements Stage {
  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        Pass.pointwise(AcceptFiltered::blend)
            .reads(PerturbedPair.CANDIDATE.data, ChooseShare.SHARE)
            .updates(FieldName.ESTIMATE));
  }

  private static void blend(Workspace work) {
    float[] filtered = work.read(PerturbedPair.CANDIDATE.data);
    float[] pilotShare = work.read(ChooseShare.SHARE);
    float[] estimate = work.write(FieldName.ESTIMATE);
    new Binning(work.block())
        .interpolate(pilotShare, (row, share) -> row.blend(filtered, estimate, share, estimate));
  }
}
