package psdenoise.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One named part of a method. It holds no pixels: all that it needs and makes is declared by its
 * passes, so it can be run alone, and a {@link Pipeline} can add up its memory and work.
 */
public interface Stage {
  List<Pass> passes();

  static Stage of(Pass... passes) {
    return () -> Arrays.asList(passes);
  }

  static Stage inTurn(List<? extends Stage> stages) {
    return () ->
        stages.stream().flatMap(stage -> stage.passes().stream()).collect(Collectors.toList());
  }

  /** The same work on other fields. */
  default Stage on(UnaryOperator<FieldName> otherNames) {
    return () -> passes().stream().map(pass -> pass.on(otherNames)).collect(Collectors.toList());
  }

  /** The same work on fields of its own, except for the shared ones, and hidden from observers. */
  default Stage repeatedAs(String qualifier, FieldName... shared) {
    Stage renamed =
        on(
            name ->
                Arrays.asList(shared).contains(name.inChannel(0)) ? name : name.variant(qualifier));
    return () -> renamed.passes().stream().map(Pass::unwatched).collect(Collectors.toList());
  }

  /** The same work on one of several channels that are denoised together. */
  default Stage inChannel(int channel) {
    return () ->
        passes().stream().map(pass -> pass.inChannel(channel)).collect(Collectors.toList());
  }

  /** This stage, marked as the end of a step that a caller may observe. */
  default Stage completingStep(int index) {
    List<Pass> passes = new ArrayList<>(passes());
    passes.add(passes.remove(passes.size() - 1).completesStep(index));
    return () -> passes;
  }
}
