package psdenoise.blocks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A task whose finished parts are marked in a ledger, so that a resumed run can pass over them. */
interface MarkedTask extends Task<Boolean> {
  Ledger ledger();

  /** A checksum of the files that a part writes, as they are now. */
  long checksum(int part);

  /** The parts that have no mark, or whose files have been lost or changed since. */
  default List<Integer> undone(List<Integer> parts, Cluster cluster) {
    Set<Integer> intact = new HashSet<>();
    cluster.run(new Check(this), ledger().marked(parts), fraction -> {}).ifPresent(intact::addAll);
    return parts.stream().filter(part -> !intact.contains(part)).toList();
  }

  /** Finds the marked parts whose files are as they were written. */
  record Check(MarkedTask task) implements Task<ArrayList<Integer>> {
    @Override
    public Session<ArrayList<Integer>> open(Resources resources) {
      return (part, progress) ->
          new ArrayList<>(
              task.ledger().vouchesFor(part, task.checksum(part)) ? List.of(part) : List.of());
    }

    @Override
    public ArrayList<Integer> merge(ArrayList<Integer> first, ArrayList<Integer> second) {
      first.addAll(second);
      return first;
    }
  }
}
