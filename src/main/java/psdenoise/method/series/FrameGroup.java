package psdenoise.method.series;

import java.util.List;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;
import psdenoise.method.FieldName;
import psdenoise.method.Workspace;
import psdenoise.series.Match;
import psdenoise.series.Neighbours;

/** The mean of one group of frames, on a block. */
final class FrameGroup {
  /** Whether a group comes before the frame or after it. Each side has fields of its own. */
  enum Side {
    EARLIER,
    LATER;

    FieldName of(FieldName field) {
      return field.variant(name());
    }

    List<Match> frames(Workspace work, int group) {
      return work.neighbours().group(group, this == EARLIER ? -1 : 1);
    }
  }

  final List<Match> frames;
  private final float precision;
  private final float[] values;
  private final float[] presence;
  private final float[] ownPresence;

  FrameGroup(Workspace work, Side side, int index) {
    values = work.read(side.of(FieldName.VALUES));
    presence = work.read(side.of(FieldName.PRESENCE));
    ownPresence = work.read(FieldName.PRESENCE);
    frames = side.frames(work, index);
    precision = (float) Neighbours.precisionOf(frames);
  }

  /** The group's precision along a row; 0 where it or the frame itself has no sample. */
  float[] precisions(Row row) {
    float[] precisions = row.copy(presence);
    float[] own = row.copy(ownPresence);
    for (int i = 0, length = row.length(); i < length; i++) {
      precisions[i] *= precision * own[i];
    }
    return precisions;
  }

  /** How far the group lies above the means of a row. */
  float[] differences(Row row, float[] means) {
    float[] differences = row.copy(values);
    RowLoops.addScaled(differences, -1, means, row.length());
    return differences;
  }
}
