package psdenoise.engine.volume;

import java.util.HashMap;
import java.util.Map;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import psdenoise.engine.block.Workers;
import psdenoise.family.Family;

/**
 * Finds the statistics of each volume of an image with one reading of its pixels.
 *
 * <p>Most families take any value, so a volume is surveyed just before it is loaded, while a file's
 * plane is still decoded. For the others all volumes are surveyed first, so that a bad value is
 * refused before any work, and what was found is kept.
 */
public final class VolumeSurveys {
  /** An image that is smoothed row by row can have more volumes than the heap has room for. */
  private static final int MOST_KEPT = 1 << 15;

  private final PixelSource source;
  private final Map<Interval, ValueStatistics> kept = new HashMap<>();

  public VolumeSurveys(PixelSource source) {
    this.source = source;
  }

  /** Refuses an image with a value that the family cannot produce. */
  public void requireInDomain(Family family, Workers workers) {
    if (family.acceptsAnyValue()) {
      return;
    }
    AxisMapping mapping = source.mapping();
    long count = mapping.volumeCount(mapping.interval());
    for (long index = 0; index < count; index++) {
      Interval volume = mapping.volume(mapping.interval(), index);
      ValueStatistics statistics = of(volume, workers);
      statistics.requireInDomain(family);
      if (kept.size() < MOST_KEPT) {
        kept.put(new FinalInterval(volume), statistics);
      }
    }
  }

  public ValueStatistics of(Interval volume, Workers workers) {
    ValueStatistics known = kept.get(new FinalInterval(volume));
    return known != null ? known : ValueStatistics.of(source, volume, workers);
  }
}
