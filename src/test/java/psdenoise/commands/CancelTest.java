package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleService;
import psdenoise.Commands;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.imagej.SourceImage;

public class CancelTest {
  /** A command that stops as it does when Esc is pressed. */
  public static final class Escaped extends Action {
    @Override
    public void perform(Delivery delivery, Monitor monitor) {
      monitor.cancelledAlsoBy(() -> true).checkCancelled();
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Denoise.class,
        EstimateNoise.class,
        FindSteps.class,
        ShowWeights.class,
        CalibrateLambda.class,
        RunStudy.class
      })
  void aCommandStopsWhenItIsCancelledAtWork(Class<? extends Action> command) {
    Action action =
        Option.create(command, command == ShowWeights.class ? Map.of("at", "5,5") : Map.of());
    if (action instanceof ImageAction onImage) {
      onImage.setSource(SourceImage.of(Commands.hyperstack(16, 1, 1, 1)));
    }
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean cancelled() {
            action.cancel("enough");
            return false;
          }

          @Override
          public void note(String sentence) {}
        };
    assertThrows(CancellationException.class, () -> action.collect(impatient));
    assertEquals("enough", action.getCancelReason());
  }

  @Test
  void sciJavaGetsACancelledModuleWithoutOutputs()
      throws ExecutionException, InterruptedException, ModuleException {
    try (Context context = new Context(ModuleService.class)) {
      CommandModule module = new CommandModule(new CommandInfo(Denoise.class));
      module.setInput("image", Commands.hyperstack(16, 1, 1, 1));
      module.cancel("enough");
      context.service(ModuleService.class).run(module, false).get();
      assertEquals("enough", module.getCancelReason());
      assertNull(module.getOutput("result"));
    }
  }

  /** Esc is a flag of all ImageJ, which would also stop the tests beside this one. */
  @Test
  void aRunThatIsStoppedAsByEscThrowsNothing() {
    Action action = new Escaped();
    action.run();
    assertTrue(action.isCanceled());
    assertEquals("", action.getCancelReason());
  }
}
