package psdenoise.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import psdenoise.engine.filter.ShortFilter;
import psdenoise.engine.filter.TentWindow;

/** Replaces fields by their means over a window. Either all of them lie on bins, or none. */
public final class LocalMeans implements Stage {
  private final TentWindow window;
  private final FieldName[] fields;

  public LocalMeans(TentWindow window, FieldName... fields) {
    this.window = window;
    this.fields = fields;
  }

  /** One pass for each axis, so that no block needs a wide margin all round. */
  @Override
  public List<Pass> passes() {
    return window
        .axes()
        .mapToObj(axis -> fields[0].isBinned() ? onBins(axis) : onSamples(axis))
        .collect(Collectors.toList());
  }

  private Pass onSamples(int axis) {
    return Pass.within(window.reach(axis), work -> average(work, axis))
        .updates(fields)
        .work(Pass.LOOP_WORK * fields.length);
  }

  private Pass onBins(int axis) {
    float[] taps = window.onBins(axis);
    int[] reach = new int[axis + 1];
    reach[axis] = taps.length / 2;
    return Pass.onBins(
            reach,
            work -> {
              for (FieldName field : fields) {
                new ShortFilter(taps).apply(work.block(), axis, work.write(field));
              }
            })
        .updates(fields);
  }

  /** These passes, after one that makes the fields and before one that uses their means. */
  public List<Pass> between(Pass before, Pass after) {
    List<Pass> passes = new ArrayList<>();
    passes.add(before);
    passes.addAll(passes());
    passes.add(after);
    return passes;
  }

  private void average(Workspace work, int axis) {
    window.apply(
        work.block(), axis, Arrays.stream(fields).map(work::write).collect(Collectors.toList()));
  }
}
