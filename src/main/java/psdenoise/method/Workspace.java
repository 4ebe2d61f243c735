package psdenoise.method;

import java.util.Map;
import java.util.Optional;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.WorkingUnits;

/** What the task of a {@link Pass} sees: one block, and on it the fields that the pass declares. */
public final class Workspace {
  private final Block block;
  private final Pass pass;
  private final Map<FieldName, Field> fields;
  private final Observations observations;
  private final Watcher watcher;

  Workspace(
      Block block,
      Pass pass,
      Map<FieldName, Field> fields,
      Observations observations,
      Watcher watcher) {
    this.block = block;
    this.pass = pass;
    this.fields = fields;
    this.observations = observations;
    this.watcher = watcher;
  }

  public Block block() {
    return block;
  }

  /** The values before this pass. They must not be changed. */
  public float[] read(FieldName name) {
    Pass.Access access = pass.accessTo(name);
    boolean inPlace = access == Pass.Access.CREATE || access == Pass.Access.UPDATE;
    return inPlace ? block.update(field(name)) : block.read(field(name));
  }

  /** Where the new values go. It holds zeros, the old values or anything, as the pass declares. */
  public float[] write(FieldName name) {
    Pass.Access access = pass.accessTo(name);
    if (access == Pass.Access.READ) {
      throw new IllegalStateException("The pass only reads the field '" + name + "'.");
    }
    return access == Pass.Access.REPLACE ? block.replace(field(name)) : block.update(field(name));
  }

  public Presence presence() {
    return new Presence(read(FieldName.PRESENCE), observations.complete);
  }

  public WorkingUnits units() {
    return observations.units;
  }

  /** Where a step's weights are to be kept, if the caller wants to look at them. */
  public Optional<WeightTrace> trace() {
    return watcher.trace();
  }

  /** Only a pointwise pass may count, as the margins of blocks overlap. */
  public Tallies tallies() {
    return watcher.tallies();
  }

  private Field field(FieldName name) {
    return fields.get(pass.inPipeline(name));
  }
}
