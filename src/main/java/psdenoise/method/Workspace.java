package psdenoise.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.series.FrameTrace;
import psdenoise.series.Neighbours;

/** What the task of a {@link Pass} sees: one block, and on it the fields that the pass declares. */
public final class Workspace {
  private final Block block;
  private final Pass pass;
  private final Map<FieldName, Field> fields;
  private final Subject subject;
  private final List<Subject> subjects;

  /** The channel that {@link #inChannel} has chosen, or −1 for the pass's own. */
  private final int viewed;

  Workspace(Block block, Pass pass, Map<FieldName, Field> fields, List<Subject> subjects) {
    this(block, pass, fields, subjects, -1);
  }

  private Workspace(
      Block block, Pass pass, Map<FieldName, Field> fields, List<Subject> subjects, int viewed) {
    this.viewed = viewed;
    this.block = block;
    this.pass = pass;
    this.fields = fields;
    this.subjects = subjects;
    subject = subjects.get(viewed < 0 ? pass.channel : viewed);
  }

  public Block block() {
    return block;
  }

  /** The values before this pass. They must not be changed. */
  public float[] read(FieldName name) {
    Pass.Access access = pass.accessTo(declared(name));
    boolean unchanged = access == Pass.Access.READ || access == Pass.Access.REPLACE;
    return unchanged ? blockOf(name).read(field(name)) : blockOf(name).update(field(name));
  }

  /** Where the new values go. It holds zeros, the old values or anything, as the pass declares. */
  public float[] write(FieldName name) {
    Pass.Access access = pass.accessTo(declared(name));
    if (access == Pass.Access.READ) {
      throw new IllegalStateException("The pass only reads the field '" + name + "'.");
    }
    return access == Pass.Access.REPLACE
        ? blockOf(name).replace(field(name))
        : blockOf(name).update(field(name));
  }

  public void copy(FieldName from, FieldName to) {
    float[] source = read(from);
    float[] target = write(to);
    block.forRanges((start, end) -> System.arraycopy(source, start, target, start, end - start));
  }

  public Presence presence() {
    return new Presence(read(FieldName.PRESENCE), subject.observations().complete);
  }

  public WorkingUnits units() {
    return subject.observations().units;
  }

  /**
   * The same block as a pass of another channel would see it. The fields must be declared in that
   * channel.
   */
  public Workspace inChannel(int channel) {
    return new Workspace(block, pass, fields, subjects, channel);
  }

  /** The other frames of a series. */
  public Neighbours neighbours() {
    return subject.neighbours().orElseThrow(IllegalStateException::new);
  }

  /** Where a step's weights are to be kept, if the caller wants to look at them. */
  public Optional<WeightTrace> trace() {
    return pass.watched ? subject.trace() : Optional.empty();
  }

  /** Where the weights of the other frames are to be kept, if the caller wants them. */
  public Optional<FrameTrace> frameTrace() {
    return pass.watched ? subject.frameTrace() : Optional.empty();
  }

  /**
   * Where the pass adds up its counts. One with a margin counts only where {@link Block#isKept}.
   */
  public Tallies tallies() {
    return pass.watched ? subject.tallies() : new Tallies();
  }

  private Block blockOf(FieldName name) {
    return name.isBinned() && !pass.binned ? block.bins() : block;
  }

  private Field field(FieldName name) {
    return fields.get(pass.inPipeline(declared(name)));
  }

  private FieldName declared(FieldName name) {
    return viewed < 0 ? name : name.inChannel(viewed);
  }
}
