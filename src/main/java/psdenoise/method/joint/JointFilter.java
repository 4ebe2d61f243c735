package psdenoise.method.joint;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.CellLayout;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Improves the estimates of several channels with what they have in common.
 *
 * <p>In each cell the channels are rotated to the principal components of their estimates, and each
 * component gets the Wiener filter. Only the difference from filtering each channel alone is added.
 * So nothing changes where the channels' own estimates are unrelated, and no structure passes to a
 * channel that shows nothing there.
 */
public final class JointFilter implements Stage {
  /** Runs of the filter. The first improves the second's pilot; a third would add noise. */
  private static final int ROUNDS = 2;

  /** The scratch arrays of a channel: the noise's variance, the changes and their weights. */
  private static final int SCRATCH_ARRAYS = 3;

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
    Block block = work.block();
    List<Fields> fields =
        IntStream.range(0, channels.size())
            .mapToObj(index -> new Fields(work.inChannel(index), channels.get(index)))
            .collect(Collectors.toList());
    for (CellLayout size : sizes) {
      size.forEachStrip(
          block,
          0,
          size.stripPhases(),
          fields.size(),
          strip -> new JointStrip(strip, size, fields)::filter);
    }
    fields.forEach(own -> block.forRanges(own::applyChanges));
  }

  /** The arrays of one channel on a block. */
  static final class Fields {
    final Correlation correlation;
    final Presence presence;
    final float[] values;
    final float[] estimate;

    /** The noise's variance; 0 where a sample is missing. */
    final float[] variance;

    /** The weighted sum of the cells' changes to the estimate, and the sum of their weights. */
    final float[] changes;

    final float[] weights;

    private Fields(Workspace work, Input channel) {
      Block block = work.block();
      correlation = channel.noise.correlation;
      presence = work.presence();
      values = work.read(channel.values);
      estimate = work.write(FieldName.ESTIMATE);
      variance = block.scratch();
      changes = block.scratch();
      weights = block.scratch();
      VarianceLaw law = channel.noise.lawIn(work);
      float[] factors = channel.noise.uneven ? work.read(channel.factors) : presence.flags;
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              variance[i] = presence.flags[i] * factors[i] * (float) law.variance(estimate[i]);
              changes[i] = 0;
              weights[i] = 0;
            }
          });
    }

    private void applyChanges(int from, int to) {
      for (int i = from; i < to; i++) {
        estimate[i] += presence.flags[i] == 0 ? 0 : changes[i] / weights[i];
      }
    }
  }

  /** Where the filter finds the data of a channel, and their noise. */
  public static final class Input {
    private final AssumedNoise noise;
    private final FieldName values;
    private final FieldName factors;

    /** {@code naming} maps the usual field names to those that the channel was smoothed under. */
    public Input(AssumedNoise noise, UnaryOperator<FieldName> naming) {
      this.noise = noise;
      values = naming.apply(FieldName.VALUES);
      factors = naming.apply(FieldName.NOISE_FACTOR);
    }
  }
}
