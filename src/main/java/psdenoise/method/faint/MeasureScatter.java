package psdenoise.method.faint;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Raises the noise's variance wherever the samples within a point's width scatter more than it
 * says. Under noise with long tails, a few outliers side by side would pass for a spot, but they
 * are not smooth as a spot is.
 */
final class MeasureScatter implements Stage {
  /** The raised factor on the noise's variance, to be used for {@link FieldName#NOISE_FACTOR}. */
  static final FieldName FACTOR = FieldName.NOISE_FACTOR.variant("scatter's");

  /** Extra factor on the variance, as long tails make more false peaks than their variance says. */
  private static final double CAUTION = 1.18;

  private final GaussianWindow blur;
  private final AssumedNoise noise;

  /** The share of the noise's variance that the blur does not follow. */
  private final double rough;

  MeasureScatter(GaussianWindow blur, AssumedNoise noise) {
    this.blur = blur;
    this.noise = noise;
    int[] none = new int[blur.reach().length];
    GaussianWindow sample = new GaussianWindow(new double[none.length]);
    Correlation correlation = noise.correlation;
    rough =
        correlation.variance()
            - 2 * blur.covariance(sample, correlation, none)
            + blur.covariance(blur, correlation, none);
  }

  @Override
  public List<Pass> passes() {
    int[] reach = Arrays.stream(blur.reach()).map(radius -> 2 * radius).toArray();
    return Collections.singletonList(
        noise
            .usedBy(Pass.within(reach, this::measure))
            .reads(FieldName.VALUES, FieldName.PRESENCE, FieldName.ESTIMATE)
            .fills(FACTOR)
            .scratch(2)
            .work(3 * Pass.LOOP_WORK));
  }

  private void measure(Workspace work) {
    Block block = work.block();
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] scatter = work.write(FACTOR);
    float[] smooth = block.scratch();
    LocalMean mean = new LocalMean(work, blur, block.scratch());
    mean.ofRemoved(smooth);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float rest = values[i] - estimate[i] - smooth[i];
            scatter[i] = presence[i] * rest * rest / local.variance(i, estimate[i] + smooth[i]);
          }
        });
    mean.of(scatter, scatter);
    float scale = (float) (CAUTION / rough);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            scatter[i] = local.factor(i) * Math.max(1, scale * scatter[i]);
          }
        });
  }
}
