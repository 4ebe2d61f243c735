package psdenoise.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Progress;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.volume.Observations;

/**
 * Runs stages one after the other, and works out beforehand what that takes.
 *
 * <p>A field exists from the pass that creates it to the last one that needs its values, so no
 * stage allocates or frees one, and the memory of a method follows from what its passes declare.
 */
public final class Pipeline {
  private final List<Pass> passes = new ArrayList<>();

  /** For each pass, the fields to allocate before it and to free after it, worked out once. */
  private final List<Set<FieldName>> created = new ArrayList<>();

  private final List<Set<FieldName>> dropped = new ArrayList<>();
  private final double totalWork;

  private int arraysInMemory;
  private int fieldsOnDisk;

  /**
   * Of the {@code wanted} fields, those that some stage makes are kept to the end, in each channel.
   */
  public Pipeline(List<Stage> stages, Set<FieldName> wanted) {
    stages.forEach(stage -> passes.addAll(stage.passes()));
    Set<FieldName> needed = new HashSet<>();
    Set<FieldName> observations = new HashSet<>();
    for (Pass pass : passes) {
      needed.addAll(pass.made());
      observations.add(FieldName.VALUES.inChannel(pass.channel));
      observations.add(FieldName.PRESENCE.inChannel(pass.channel));
    }
    needed.removeIf(name -> !wanted.contains(name.inChannel(0)));
    needed.addAll(observations);
    for (int index = passes.size() - 1; index >= 0; index--) {
      Pass pass = passes.get(index);
      if (pass.optional && Collections.disjoint(needed, pass.made())) {
        passes.remove(index);
        continue;
      }
      Set<FieldName> lastUsed = pass.fields(Pass.Access.values());
      lastUsed.removeAll(needed);
      dropped.add(lastUsed);
      created.add(pass.made());
      needed.addAll(lastUsed);
      count(pass, needed);
      needed.removeAll(pass.made());
    }
    Collections.reverse(created);
    Collections.reverse(dropped);
    totalWork = passes.stream().mapToDouble(Pass::totalWork).sum();
    if (!needed.equals(observations)) {
      needed.removeAll(observations);
      throw new IllegalStateException(
          "The fields " + needed + " are used before any pass creates them.");
    }
  }

  /** The most floats that a sample needs at one time in memory. */
  public int arraysInMemory() {
    return arraysInMemory;
  }

  /** The most floats that a sample needs at one time in scratch files. */
  public int fieldsOnDisk() {
    return fieldsOnDisk;
  }

  /** The margin that each pass needs around a block. */
  public List<int[]> reaches(Grid grid) {
    return passes.stream()
        .filter(pass -> !pass.binned)
        .map(pass -> pass.reach(grid))
        .collect(Collectors.toList());
  }

  /** How many pairs the kernel weighs for each sample; see {@link Patch#cost}. */
  public double pairs() {
    return passes.stream().mapToDouble(pass -> pass.pairs).sum();
  }

  /** Returns the wanted fields, which last until the store is closed. */
  public Map<FieldName, Field> run(List<Subject> channels, FieldStore store, Progress progress) {
    Map<FieldName, Field> fields = new HashMap<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      Observations loaded = channels.get(channel).observations();
      fields.put(FieldName.VALUES.inChannel(channel), loaded.values);
      fields.put(FieldName.PRESENCE.inChannel(channel), loaded.presence);
    }
    double done = 0;
    for (int index = 0; index < passes.size(); index++) {
      Pass pass = passes.get(index);
      for (FieldName name : created.get(index)) {
        FieldStore home = name.isBinned() ? store.bins() : store;
        fields.put(
            name,
            pass.fields(Pass.Access.FILL).contains(name) ? home.newField() : home.newField(0));
      }
      (pass.binned ? store.bins() : store)
          .pass(
              pass.reach(store.grid()),
              progress.between(done / totalWork, (done + pass.totalWork()) / totalWork),
              block -> {
                pass.task.accept(new Workspace(block, pass, fields, channels));
                requireDeclaredScratch(pass, block);
              });
      done += pass.totalWork();
      if (pass.step.isPresent()) {
        Field estimate = fields.get(FieldName.ESTIMATE.inChannel(pass.channel));
        Field weightSum = fields.get(FieldName.WEIGHT_SUM.inChannel(pass.channel));
        channels.get(pass.channel).stepDone(pass.step.getAsInt(), estimate, weightSum);
      }
      dropped.get(index).forEach(name -> fields.remove(name).close());
    }
    return fields;
  }

  private static int ofFullSize(Set<FieldName> names) {
    return (int) names.stream().filter(name -> !name.isBinned()).count();
  }

  private void count(Pass pass, Set<FieldName> present) {
    int fields = ofFullSize(present);
    arraysInMemory =
        Math.max(
            arraysInMemory, fields + ofFullSize(pass.fields(Pass.Access.REPLACE)) + pass.scratch);
    // A field that changes is written to a second file, as later blocks need its old values.
    fieldsOnDisk =
        Math.max(
            fieldsOnDisk,
            fields + ofFullSize(pass.fields(Pass.Access.UPDATE, Pass.Access.REPLACE)));
  }

  private static void requireDeclaredScratch(Pass pass, Block block) {
    if (block.scratchTaken() > pass.scratch) {
      throw new IllegalStateException(
          String.format(
              "The pass took %s scratch arrays and declares %s.",
              block.scratchTaken(), pass.scratch));
    }
  }
}
