package psdenoise.blocks;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import psdenoise.engine.volume.ValueStatistics;

/**
 * The range and mean of each volume that blocks cut. With them, every block is denoised in the
 * units and within the limits of a whole run.
 */
final class BlockSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The {@link PixelChecksum} of the blocks. */
  long checksum;

  /** By channel, and by the number of the volume. */
  private final Map<Integer, Map<Long, ValueStatistics>> volumes = new HashMap<>();

  /** Takes in the survey of other blocks. Their order does not matter. */
  void add(BlockSurvey other) {
    checksum += other.checksum;
    other.volumes.forEach(
        (channel, found) ->
            found.forEach((volume, statistics) -> add(channel, volume, statistics)));
  }

  void add(int channel, long volume, ValueStatistics statistics) {
    volumes
        .computeIfAbsent(channel, unused -> new HashMap<>())
        .merge(volume, statistics, ValueStatistics::and);
  }

  Map<Long, ValueStatistics> of(int channel) {
    return volumes.getOrDefault(channel, new HashMap<>());
  }
}
