package psdenoise.regions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The pixels of one region in one frame, as runs along x. */
public final class Region {
  /** Pixels from x = {@code start} up to, but without, {@code end}. */
  static final class Run {
    final int start;
    int end;

    Run(int start) {
      this.start = start;
      end = start + 1;
    }
  }

  public final long label;

  /** The name in the ROI Manager; empty for a label. */
  public final String name;

  /** The runs of each row, by its {@link #rowKey}. */
  final Map<Long, List<Run>> rows = new TreeMap<>();

  Region(long label, String name) {
    this.label = label;
    this.name = name;
  }

  /** A key by which rows sort as they are stored. */
  static long rowKey(long y, long z) {
    return (z << Integer.SIZE) + y;
  }

  static int yOf(long rowKey) {
    return (int) rowKey;
  }

  static int zOf(long rowKey) {
    return (int) (rowKey >> Integer.SIZE);
  }

  /** Adds a pixel. Those of one row must come from left to right. */
  void add(int x, long rowKey) {
    List<Run> runs = rows.computeIfAbsent(rowKey, unused -> new ArrayList<>(1));
    if (!runs.isEmpty() && runs.get(runs.size() - 1).end == x) {
      runs.get(runs.size() - 1).end++;
    } else {
      runs.add(new Run(x));
    }
  }
}
