package psdenoise.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import psdenoise.Images;

class PipelineTest {
  private static final FieldName FIRST = new FieldName("first");
  private static final FieldName SECOND = new FieldName("second");
  private static final Pass NOTHING = Pass.pointwise(work -> {});

  private final StageBench bench = new StageBench(Images.noisyEdge(1, 8, 8));

  @Test
  void aFieldIsKeptOnlyWhileItsValuesAreNeeded() {
    Stage stage =
        () ->
            List.of(
                NOTHING.creates(FIRST),
                NOTHING.creates(SECOND).scratch(3),
                NOTHING.updates(SECOND));
    // The observations and their presence are always there.
    assertEquals(2 + 1 + 3, new Pipeline(List.of(stage), Set.of(SECOND)).arraysInMemory());
    Pipeline keepingBoth = new Pipeline(List.of(stage), Set.of(FIRST, SECOND));
    assertEquals(2 + 2 + 3, keepingBoth.arraysInMemory());
    assertEquals(2 + 2 + 1, keepingBoth.fieldsOnDisk());
  }

  @Test
  void aPassThatUsesMoreThanItDeclaresFails() {
    assertFails(
        "does not declare the field 'values'", Pass.pointwise(work -> work.read(FieldName.VALUES)));
    assertFails(
        "only reads", Pass.pointwise(work -> work.write(FieldName.VALUES)).reads(FieldName.VALUES));
    assertFails(
        "took 1 scratch arrays and declares 0", Pass.pointwise(work -> work.block().scratch()));
    assertFails("[second] are used before", NOTHING.reads(SECOND));
  }

  private void assertFails(String cause, Pass pass) {
    String message =
        assertThrows(
                IllegalStateException.class,
                () -> bench.run(() -> List.of(pass.creates(FIRST)), FIRST))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
