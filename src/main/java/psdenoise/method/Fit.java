package psdenoise.method;

import java.util.Optional;
import psdenoise.engine.block.Field;

/** What a smoother knows of every sample, in working units. */
public final class Fit implements AutoCloseable {
  public final Field estimate;
  public final Field weightSum;

  /** The bandwidth at which a sample stopped, if samples can differ in that. */
  public final Optional<Field> bandwidth;

  public Fit(Field estimate, Field weightSum, Optional<Field> bandwidth) {
    this.estimate = estimate;
    this.weightSum = weightSum;
    this.bandwidth = bandwidth;
  }

  @Override
  public void close() {
    estimate.close();
    weightSum.close();
    bandwidth.ifPresent(Field::close);
  }
}
