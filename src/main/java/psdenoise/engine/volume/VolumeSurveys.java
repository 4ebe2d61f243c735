package psdenoise.engine.volume;

import java.util.HashMap;
import java.util.Map;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import psdenoise.engine.block.Workers;
import psdenoise.family.Families;
import psdenoise.family.Family;

/**
 * Finds the statistics of each volume of an image with one reading of its pixels.
 *
 * <p>Most families take any value, so a volume is surveyed just before it is loaded, while a file's
 * plane is still decoded. For the others all volumes are surveyed first, so that a bad value is
 * refused before any work, and what was found is kept.
 */
public final class VolumeSurveys {
  /** A bound on the statistics that are kept, as an image smoothed row by row has very many. */
  private static final int MOST_KEPT = 1 << 15;

  private final PixelSource source;
  private final Map<Long, ValueStatistics> known;
  private final Map<Interval, ValueStatistics> kept = new HashMap<>();

  /**
   * {@code known} are the statistics of whole volumes by their numbers, which their blocks share.
   */
  public VolumeSurveys(PixelSource source, Map<Long, ValueStatistics> known) {
    this.known = known;
    this.source = source;
  }

  /** Refuses a region with a value that the family cannot produce. */
  public void requireInDomain(Family family, Interval region, Workers workers) {
    if (Families.acceptsAnyValue(family)) {
      return;
    }
    AxisMapping mapping = source.mapping();
    long count = mapping.volumeCount(region);
    for (long index = 0; index < count; index++) {
      Interval volume = mapping.volume(region, index);
      ValueStatistics statistics = of(volume, workers);
      statistics.requireInDomain(family);
      if (kept.size() < MOST_KEPT) {
        kept.put(new FinalInterval(volume), statistics);
      }
    }
  }

  public ValueStatistics of(Interval volume, Workers workers) {
    ValueStatistics found =
        known.getOrDefault(
            source.mapping().volumeNumber(volume), kept.get(new FinalInterval(volume)));
    return found != null ? found : ValueStatistics.of(source, volume, workers);
  }
}
