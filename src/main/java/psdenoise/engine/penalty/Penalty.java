package psdenoise.engine.penalty;

import java.util.Arrays;
import java.util.Optional;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.BoxCopier;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.VarianceLaw;

/** The statistical penalty s_ij = N_i KL(θ_i, θ_j) / λ of one step, as tables over the samples. */
public class Penalty {
  /**
   * How the tables give a divergence. A sample that does not exist has entries so distant that its
   * weight is exactly 0, which spares the inner loops a mask.
   */
  public enum Form {
    /** The squared difference of one table. */
    SQUARED(5e13f),
    /** Two tables hold C and B; see {@link DivergenceTables}. */
    DIVERGENCE(0, 1e27f),
    /** A third table holds the rounding error of C. */
    SPLIT_DIVERGENCE(0, 1e27f, 0);

    @SuppressWarnings("ImmutableEnumChecker") // It is private and never written.
    private final float[] absent;

    Form(float... absent) {
      this.absent = absent;
    }

    public int tables() {
      return absent.length;
    }

    public float absent(int table) {
      return absent[table];
    }
  }

  /** The most scratch arrays that {@link #squared} and {@link #none} take from their block. */
  public static final int SQUARED_ARRAYS = Form.SQUARED.tables();

  /** Bounds on 1/λ that keep the penalty of an absent sample finite, and above 1. */
  private static final double WEAKEST = 1e-24;

  private static final double STRONGEST = 1e4;

  public final Form form;
  private final float[][] tables;

  /** The estimates θ, which the two divergence forms need beside their tables. */
  final float[] mean;

  /** The weight sums N, which are 0 where a sample does not exist. */
  public final float[] weightSums;

  /** A sample's strength is N times this. */
  public final float factor;

  /** The variance law, if each tile has yet to stabilise its own copy of the estimates. */
  private Optional<VarianceLaw> pending = Optional.empty();

  Penalty(Form form, float[][] tables, float[] mean, float[] weightSums, double factor) {
    this.form = form;
    this.tables = tables;
    this.mean = mean;
    this.weightSums = weightSums;
    this.factor = (float) Math.max(WEAKEST, Math.min(STRONGEST, factor));
  }

  /** The Gaussian penalty N · factor · d² / 2, with d the difference of stabilised estimates. */
  public static Penalty squared(
      Block block,
      Presence presence,
      VarianceLaw law,
      float[] estimates,
      float[] weightSums,
      double factor) {
    float[] levels = presence.complete && law.isUnit() ? estimates : block.scratch();
    if (levels != estimates) {
      block.forRanges(
          (from, to) -> {
            law.stabilise(estimates, levels, from, to);
            if (!presence.complete) {
              markAbsent(levels, presence.flags, from, to);
            }
          });
    }
    return new Penalty(Form.SQUARED, new float[][] {levels}, levels, weightSums, factor / 2);
  }

  /** Like {@link #squared}, but without an array: each tile stabilises what it loads, in floats. */
  public static Penalty stabilising(
      VarianceLaw law, float[] estimates, float[] weightSums, double factor) {
    Penalty penalty =
        new Penalty(Form.SQUARED, new float[][] {estimates}, estimates, weightSums, factor / 2);
    penalty.pending = Optional.of(law);
    return penalty;
  }

  /** A penalty that is 0 between all samples that exist, for a step that does not adapt. */
  public static Penalty none(Block block, Presence presence) {
    return squared(block, presence, VarianceLaw.UNIT, presence.flags, presence.flags, 1);
  }

  /** Loads a tile's tables, with all neighbours, and its θ, with at least the patch margin. */
  public void load(BoxCopier whole, BoxCopier patched, float[][] tileTables, float[] tileMean) {
    for (int table = 0; table < tables.length; table++) {
      whole.read(tables[table], tileTables[table], isPending() ? 0 : form.absent(table));
    }
    if (form != Form.SQUARED) {
      patched.read(mean, tileMean, 0);
    }
  }

  /** Whether the tables must still go through {@link #settle}. */
  public boolean isPending() {
    return pending.isPresent();
  }

  /**
   * Stabilises {@code count} estimates in place and marks absent ones. Overwrites {@code spare}.
   */
  public void settle(float[] levels, Presence presence, float[] spare, int count) {
    if (pending.isPresent() && !pending.get().isUnit()) {
      FloatLaw law = pending.get().inFloats();
      law.deviations(levels, spare, count);
      law.stabilise(levels, spare, count);
    }
    if (!presence.complete) {
      markAbsent(levels, presence.flags, 0, count);
    }
  }

  /** s_ij of two existing samples, as the kernels compute it; only on a {@link #head}. */
  public float between(int i, int j) {
    float strength = weightSums[i] * factor;
    float difference = tables[0][i] - tables[0][j];
    if (form == Form.SQUARED) {
      return strength * difference * difference;
    }
    if (form == Form.SPLIT_DIVERGENCE) {
      difference += tables[2][i] - tables[2][j];
    }
    return strength * (mean[i] * difference - (tables[1][i] - tables[1][j]));
  }

  /** A copy of the penalty for a block's first samples, which outlives the block's task. */
  public Penalty head(int samples, Presence presence) {
    float[][] copies = new float[tables.length][];
    Arrays.setAll(copies, table -> Arrays.copyOf(tables[table], samples));
    if (isPending()) {
      Presence first = new Presence(Arrays.copyOf(presence.flags, samples), presence.complete);
      settle(copies[0], first, new float[samples], samples);
    }
    return new Penalty(
        form,
        copies,
        form == Form.SQUARED ? copies[0] : Arrays.copyOf(mean, samples),
        Arrays.copyOf(weightSums, samples),
        factor);
  }

  private static void markAbsent(float[] levels, float[] presence, int from, int to) {
    float absent = Form.SQUARED.absent(0);
    for (int i = from; i < to; i++) {
      levels[i] += (1 - presence[i]) * absent;
    }
  }
}
