package psdenoise;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import psdenoise.method.RunPlan;
import psdenoise.method.auto.AutoMethod;

/**
 * Keeps the noise that was found in the channels of one image, so that other options need not find
 * it again. Internal.
 */
public final class NoiseCache {
  private final Map<String, RunPlan> plans = new ConcurrentHashMap<>();

  /** Internal. */
  public NoiseCache() {}

  RunPlan plan(Settings settings, Supplier<RunPlan> fresh) {
    String key =
        Arrays.asList(
                settings.channel,
                settings.method,
                settings.family(),
                settings.values.isDefault(RunPlan.CORRELATION),
                settings.values.isDefault(AutoMethod.PSF),
                settings.axes.map(Arrays::toString),
                settings.spacing.map(Arrays::toString),
                settings.seriesAxis)
            .toString();
    if (!plans.containsKey(key)) {
      plans.put(key, fresh.get());
    }
    return plans.get(key).with(settings.values);
  }
}
