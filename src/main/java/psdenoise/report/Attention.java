package psdenoise.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import psdenoise.experiment.ImageRecord;
import psdenoise.experiment.PooledNoise;

/**
 * The warnings for each channel: those of its own run, and how it differs from the other images.
 */
final class Attention {
  private final Map<ReportedChannel, List<String>> warnings = new HashMap<>();
  private final Set<ReportedChannel> unlike = new HashSet<>();

  /** The images that have the commonest number of channels, and so can be compared. */
  final List<ReportedImage> usual = new ArrayList<>();

  Attention(List<ReportedImage> images) {
    List<ImageRecord> records = new ArrayList<>(images);
    int count = images.isEmpty() ? 0 : PooledNoise.ofUsualChannels(records).get(0).noise.size();
    for (ReportedImage image : images) {
      List<String> common = new ArrayList<>(image.warnings);
      if (image.channels.size() == count) {
        usual.add(image);
      } else {
        common.add(
            "The number of channels is "
                + image.channels.size()
                + ", where most images have "
                + count
                + ", so the noise was not compared with theirs.");
      }
      for (ReportedChannel channel : image.channels) {
        warnings.put(channel, new ArrayList<>(common));
        warnings.get(channel).addAll(channel.warnings);
      }
    }
    for (int index = 0; index < count; index++) {
      Map<ImageRecord, String> found = new PooledNoise(new ArrayList<>(usual), index).unlike();
      for (ReportedImage image : usual) {
        if (found.containsKey(image)) {
          unlike.add(image.channels.get(index));
          warnings.get(image.channels.get(index)).add(0, found.get(image));
        }
      }
    }
  }

  List<String> about(ReportedChannel channel) {
    return warnings.get(channel);
  }

  boolean isUnlike(ReportedChannel channel) {
    return unlike.contains(channel);
  }

  /** A word or two for a channel that needs attention, and else empty text. */
  String mark(ReportedChannel channel) {
    return isUnlike(channel) ? "unlike noise" : about(channel).isEmpty() ? "" : "warning";
  }
}
