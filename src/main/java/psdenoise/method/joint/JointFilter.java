package psdenoise.method.joint;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.CellLayout;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Improves the estimates of several channels with what they have in common.
 *
 * <p>In each cell the channels are turned into the mixtures that their estimates vary along, and
 * each mixture gets the Wiener filter. Only the difference from filtering each channel alone is
 * added. So nothing changes where the channels' own estimates are unrelated, and no structure
 * passes to a channel that shows nothing there.
 */
public final class JointFilter implements Stage {
  /**
   * The first round sharpens the mixtures for the second. A third one adds more noise than it
   * removes.
   */
  private static final int ROUNDS = 2;

  /** The pilot, its noise, the change and the cells' weights. */
  private static final int SCRATCH_ARRAYS = 4;

  private final List<Input> channels;
  private final List<CellLayout> sizes;

  public JointFilter(Grid grid, List<Input> channels) {
    this.channels = channels;
    sizes = CellLayout.ofAllSizes(grid);
  }

  @Override
  public List<Pass> passes() {
    Pass pass =
        Pass.within(sizes.get(sizes.size() - 1).reach(), this::filter)
            .scratch(SCRATCH_ARRAYS * channels.size())
            .work(40 * channels.size() * Pass.LOOP_WORK);
    for (int index = 0; index < channels.size(); index++) {
      Input channel = channels.get(index);
      pass =
          pass.reads(FieldName.PRESENCE.inChannel(index), channel.values.inChannel(index))
              .updates(FieldName.ESTIMATE.inChannel(index));
      pass = channel.noise.uneven ? pass.reads(channel.factors.inChannel(index)) : pass;
    }
    return Collections.nCopies(ROUNDS, pass);
  }

  private void filter(Workspace work) {
    List<JointBatch.Fields> fields =
        IntStream.range(0, channels.size())
            .mapToObj(index -> prepare(work.inChannel(index), channels.get(index)))
            .collect(Collectors.toList());
    for (CellLayout size : sizes) {
      List<float[]> noisePowers =
          channels.stream()
              .map(channel -> size.noisePower(channel.noise.correlation))
              .collect(Collectors.toList());
      size.forEachBatch(
          work.block(),
          channels.size(),
          cells -> new JointBatch(cells, fields, noisePowers)::filter);
    }
    for (int index = 0; index < channels.size(); index++) {
      JointBatch.Fields own = fields.get(index);
      float[] estimate = work.inChannel(index).write(FieldName.ESTIMATE);
      work.block()
          .forRanges(
              (from, to) -> {
                for (int i = from; i < to; i++) {
                  estimate[i] += Float.isNaN(own.pilot[i]) ? 0 : own.changes[i] / own.weights[i];
                }
              });
    }
  }

  private static JointBatch.Fields prepare(Workspace work, Input channel) {
    VarianceLaw law = channel.noise.lawIn(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] factors = channel.noise.uneven ? work.read(channel.factors) : presence;
    JointBatch.Fields fields = new JointBatch.Fields(work.read(channel.values), work.block());
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                fields.pilot[i] = presence[i] == 0 ? Float.NaN : estimate[i];
                fields.variance[i] = presence[i] * factors[i] * (float) law.variance(estimate[i]);
                fields.changes[i] = 0;
                fields.weights[i] = 0;
              }
            });
    return fields;
  }

  /** Where the filter finds the data of a channel, and their noise. */
  public static final class Input {
    private final AssumedNoise noise;
    private final FieldName values;
    private final FieldName factors;

    /** {@code naming} is that under which the channel was smoothed. */
    public Input(AssumedNoise noise, UnaryOperator<FieldName> naming) {
      this.noise = noise;
      values = naming.apply(FieldName.VALUES);
      factors = naming.apply(FieldName.NOISE_FACTOR);
    }
  }
}
