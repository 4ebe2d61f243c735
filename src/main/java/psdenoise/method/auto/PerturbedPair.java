package psdenoise.method.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import psdenoise.method.FieldName;

/**
 * A field that is computed twice: from the data, and from the data plus a little simulated noise.
 * The difference shows how strongly it follows the noise, however its weights came about.
 */
final class PerturbedPair {
  /** Which of the two computations. */
  enum Side {
    PERTURBED,
    DATA
  }

  /** Both sides, in the order in which they are computed. */
  static final List<Side> BOTH_SIDES = Arrays.asList(Side.values());

  static final List<Side> DATA_ALONE = Collections.singletonList(Side.DATA);

  /** The σ of the added noise relative to the real one; small enough to give a derivative. */
  static final float PERTURBATION = 0.1f;

  static final PerturbedPair SAMPLES = new PerturbedPair(FieldName.VALUES);
  static final PerturbedPair ESTIMATE = new PerturbedPair(FieldName.ESTIMATE);

  /** The proposal of a step or filter for the estimate, and the weight sum behind it. */
  static final PerturbedPair CANDIDATE = new PerturbedPair(new FieldName("candidate"));

  static final PerturbedPair CANDIDATE_SUM =
      new PerturbedPair(new FieldName("candidate's weight sum"));

  final FieldName data;
  final FieldName perturbed;

  private PerturbedPair(FieldName data) {
    this.data = data;
    perturbed = data.variant("perturbed");
  }

  FieldName on(Side side) {
    return side == Side.DATA ? data : perturbed;
  }

  FieldName[] on(List<Side> sides) {
    return sides.stream().map(this::on).toArray(FieldName[]::new);
  }

  FieldName[] both() {
    return new FieldName[] {data, perturbed};
  }
}
