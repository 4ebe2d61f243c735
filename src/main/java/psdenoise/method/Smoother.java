package psdenoise.method;

import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A method that is set up for one grid and one kind of noise. It holds no pixels. */
public interface Smoother extends Recipe {
  /** Whether the stages make {@link FieldName#NOISE_FACTOR}. */
  default boolean mapsNoise() {
    return false;
  }

  /** What a run found and did beyond removing ordinary noise, from what its passes counted. */
  default List<String> notes(Tallies tallies) {
    return Collections.emptyList();
  }

  /**
   * What changed the data, besides the family, λ and hmax, in phrases that follow the word "with".
   */
  List<String> processing();

  /** What it took for granted about the specimen, in a sentence. */
  default Optional<String> assumption() {
    return Optional.empty();
  }

  /** Why its result may be poor, with the remedy. */
  default List<String> warnings(Tallies tallies) {
    return Collections.emptyList();
  }

  /** The bandwidth of each step. */
  double[] bandwidths();

  /** The λ with which single estimates would be compared in a further step. */
  double pairLambda();

  /**
   * The margin, along each axis, with which a region differs from a whole run by far less than the
   * noise.
   */
  int[] margin();

  /** Whether an estimate can keep a part of earlier steps, so that all their weights count. */
  boolean blendsSteps();
}
