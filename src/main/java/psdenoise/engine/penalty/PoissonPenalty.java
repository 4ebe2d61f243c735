package psdenoise.engine.penalty;

import java.util.Arrays;
import psdenoise.engine.block.BoxCopier;
import psdenoise.engine.volume.Presence;

/**
 * The Poisson penalty of a block in which no sample is missing. Its tables are quicker to compute
 * than to write to memory and read back, so each tile computes its own.
 */
final class PoissonPenalty extends Penalty {
  /** Samples converted at a time, so that they stay in the L1 cache from loop to loop. */
  private static final int CHUNK = 2048;

  PoissonPenalty(Form form, float[] estimates, float[] weightSums, double factor) {
    super(form, new float[0][], estimates, weightSums, factor);
  }

  @Override
  public void load(BoxCopier whole, BoxCopier patched, float[][] tileTables, float[] tileMean) {
    whole.read(mean, tileMean, 1);
    for (int from = 0; from < whole.size(); from += CHUNK) {
      PoissonTables.fill(
          tileMean, tileMean, tileTables, from, Math.min(whole.size(), from + CHUNK));
    }
    for (int table = 0; table < tileTables.length; table++) {
      whole.fillOutside(tileTables[table], form.absent(table));
    }
  }

  @Override
  public Penalty head(int samples, Presence presence) {
    float[] means = Arrays.copyOf(mean, samples);
    float[][] made = new float[form.tables()][samples];
    PoissonTables.fill(means, means, made, 0, samples);
    return new Penalty(form, made, means, Arrays.copyOf(weightSums, samples), factor);
  }
}
