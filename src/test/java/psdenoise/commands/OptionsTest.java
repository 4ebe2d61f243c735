package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import org.junit.jupiter.api.Test;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleException;
import psdenoise.Commands;
import psdenoise.Memory;
import psdenoise.Method;
import psdenoise.Stripes;
import psdenoise.WeightSchemes;
import psdenoise.analysis.StepFunction;
import psdenoise.analysis.TestFunction;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.method.auto.AutoMethod;
import psdenoise.method.classic.ClassicMethod;

/** An option is declared once, and everything else follows from that. */
class OptionsTest {
  @Test
  void everySettingOfAMethodIsOfferedByTheCommand() {
    Set<String> keys = Option.valuesOf(new Denoise()).keySet();
    Stream.of(new AutoMethod(), new ClassicMethod())
        .flatMap(method -> method.settings().stream())
        .forEach(setting -> assertTrue(keys.contains(setting.key()), setting.key()));
  }

  /** An annotation cannot take its choices from an enum. */
  @Test
  void choicesThatNameConstantsNameThemAll() {
    assertChoices(Denoise.class, "method", Method.values());
    assertChoices(Denoise.class, "memory", Memory.values());
    assertChoices(Denoise.class, "stripes", Stripes.values());
    assertChoices(FindSteps.class, "rule", StepFunction.Rule.values());
    assertChoices(ShowWeights.class, "show", WeightSchemes.Kind.values());
    assertChoices(RunStudy.class, "function", TestFunction.values());
  }

  @Test
  void theChoicesOfAScriptAreCheckedAndMayBeInAnyCase() throws ModuleException {
    String info =
        ((ImagePlus)
                script(Map.of("method", "Classic ", "output", "SAME", "axes", ""))
                    .getOutput("result"))
            .getInfoProperty();
    assertTrue(
        info.contains("method=classic")
            && info.contains("axes=xy ")
            && info.contains("output=same"),
        info);
    for (String key : List.of("family", "output", "axes", "correlation", "memory", "wiener")) {
      String message =
          assertThrows(BadInputException.class, () -> script(Map.of(key, "other"))).getMessage();
      assertTrue(message.startsWith(key + "=other is not a choice"), message);
    }
  }

  @Test
  void anOverlayTakesNoSecondRun() {
    assertEquals(
        reads(Map.of("method", "classic", "sigma", "6")),
        reads(Map.of("method", "classic", "sigma", "6", "at", "3,3")));
  }

  private static int reads(Map<String, String> options) {
    AtomicInteger planesRead = new AtomicInteger();
    ImageReader reader = new ImagePlusReader(Commands.hyperstack(16, 1, 1, 1));
    Denoise command = Option.create(Denoise.class, options);
    ImageReader counting =
        new ImageReader() {
          @Override
          public ImageDescription description() {
            return reader.description();
          }

          @Override
          public void read(int band, Interval box, float[] into) {
            planesRead.incrementAndGet();
            reader.read(band, box, into);
          }
        };
    command.setSource(SourceImage.of(counting));
    assertEquals(
        options.containsKey("at"),
        command.collect().images().get(Delivery.MAIN).getOverlay() != null);
    return planesRead.get();
  }

  private static CommandModule script(Map<String, String> inputs) throws ModuleException {
    CommandModule module = (CommandModule) new CommandInfo(Denoise.class).createModule();
    module.setInput("image", Commands.hyperstack(16, 1, 1, 1));
    inputs.forEach(module::setInput);
    module.getCommand().run();
    return module;
  }

  private static void assertChoices(
      Class<? extends Action> command, String key, Enum<?>[] constants) {
    Option option =
        Option.of(command).stream()
            .filter(found -> found.key().equals(key))
            .findFirst()
            .orElseThrow();
    assertEquals(
        Arrays.stream(constants)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet()),
        Set.copyOf(option.choices()));
  }
}
