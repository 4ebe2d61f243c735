package psdenoise.method;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.Stencil;

/**
 * One task over all samples, with what it needs: its reach, its fields, its scratch arrays and its
 * work. A task can only get at what its pass declares. Immutable.
 *
 * <pre>{@code
 * Pass.within(reach, this::filter).reads(VALUES, PRESENCE).creates(FILTERED).scratch(2).work(100)
 * }</pre>
 */
public final class Pass implements Cloneable {
  /** How a pass uses a field. */
  enum Access {
    READ,
    CREATE,
    FILL,
    UPDATE,
    REPLACE
  }

  /** The cost of a simple loop for each sample. The unit is the kernel's time for one pair. */
  public static final double LOOP_WORK = 20;

  private final int[] reach;
  private Map<FieldName, Access> declared = new LinkedHashMap<>();
  private UnaryOperator<FieldName> naming = UnaryOperator.identity();
  private double otherWork = LOOP_WORK;

  // The pipeline reads these. Like the others, they are set only in a fresh copy.
  final Consumer<Workspace> task;
  int scratch;
  double pairs;
  OptionalInt step = OptionalInt.empty();
  boolean watched = true;
  int channel;
  boolean binned;
  boolean optional;

  private Pass(int[] reach, Consumer<Workspace> task) {
    this.reach = reach;
    this.task = task;
  }

  /** A task that looks at each sample alone. */
  public static Pass pointwise(Consumer<Workspace> task) {
    return new Pass(new int[0], task);
  }

  /** {@code reach} is how far, along each axis, a sample's new values depend on old ones. */
  public static Pass within(int[] reach, Consumer<Workspace> task) {
    return new Pass(reach.clone(), task);
  }

  /** A task on the grid of the bins alone, in which its reach is counted. */
  public static Pass onBins(int[] reach, Consumer<Workspace> task) {
    return within(reach, task).with(pass -> pass.binned = true).work(0);
  }

  public Pass reads(FieldName... fields) {
    return with(Access.READ, fields);
  }

  /** The task writes these, starting from zeros. Whatever had the name before is dropped. */
  public Pass creates(FieldName... fields) {
    return with(Access.CREATE, fields);
  }

  /** Like {@link #creates}, but the task writes every value, so that they need no zeros. */
  public Pass fills(FieldName... fields) {
    return with(Access.FILL, fields);
  }

  /** Marks the pass as optional: it is left out if nothing needs the fields that it makes. */
  public Pass ifWanted() {
    return with(pass -> pass.optional = true);
  }

  /** The task changes these in place. */
  public Pass updates(FieldName... fields) {
    return with(Access.UPDATE, fields);
  }

  /** The task writes all of these anew while it still reads the old values, in a second array. */
  public Pass replaces(FieldName... fields) {
    return with(Access.REPLACE, fields);
  }

  /** The most arrays that the task takes from {@link Block#scratch}. */
  public Pass scratch(int arrays) {
    return with(pass -> pass.scratch = arrays);
  }

  /** The task has the kernel weigh each sample against these neighbours. */
  public Pass weighs(Stencil stencil, Patch patch) {
    return with(pass -> pass.pairs = (double) stencil.size() * patch.cost());
  }

  /** The work for each sample outside the kernel, if it is more than {@link #LOOP_WORK}. */
  public Pass work(double work) {
    return with(pass -> pass.otherWork = work);
  }

  /** After this pass, the estimate and weight sum are those of a step that a caller may observe. */
  public Pass completesStep(int index) {
    return with(pass -> pass.step = OptionalInt.of(index));
  }

  /** The same task on other fields. */
  Pass on(UnaryOperator<FieldName> otherNames) {
    return with(pass -> pass.naming = name -> otherNames.apply(naming.apply(name)));
  }

  /** The same task on one of several channels that are denoised together. */
  Pass inChannel(int other) {
    return on(name -> name.inChannel(other)).with(pass -> pass.channel = other);
  }

  /** The same task, hidden from observers. */
  Pass unwatched() {
    return with(
        pass -> {
          pass.step = OptionalInt.empty();
          pass.watched = false;
        });
  }

  int[] reach(Grid grid) {
    return Arrays.copyOf(reach, grid.dimensions());
  }

  /** The fields that it uses in one of these ways, by their names in the pipeline. */
  Set<FieldName> fields(Access... kinds) {
    Set<FieldName> found = new LinkedHashSet<>();
    declared.forEach(
        (name, access) -> {
          if (Arrays.asList(kinds).contains(access)) {
            found.add(inPipeline(name));
          }
        });
    return found;
  }

  /** The pipeline's name for a field that the task names. */
  FieldName inPipeline(FieldName name) {
    return naming.apply(name);
  }

  Access accessTo(FieldName name) {
    if (!declared.containsKey(name)) {
      throw new IllegalStateException("The pass does not declare the field '" + name + "'.");
    }
    return declared.get(name);
  }

  /** The fields that it creates or fills. */
  Set<FieldName> made() {
    return fields(Access.CREATE, Access.FILL);
  }

  double totalWork() {
    return pairs + otherWork;
  }

  private Pass with(Access access, FieldName[] fields) {
    return with(pass -> Arrays.stream(fields).forEach(name -> pass.declared.put(name, access)));
  }

  private Pass with(Consumer<Pass> change) {
    try {
      Pass copy = (Pass) clone();
      copy.declared = new LinkedHashMap<>(declared);
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
