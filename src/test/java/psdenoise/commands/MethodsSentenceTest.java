package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.commands.support.Option;

/** The sentence for a paper names all that changed the data. */
class MethodsSentenceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|purpose=measure|the light kept proportional",
        "|psf=2.5|given back for a point width of 2.5 pixels",
        "|strength=3|strength 3",
        "|hotpixels=remove|hot and dead pixels replaced",
        "|stripes=rows|stripes removed from the rows",
        "|wiener=false|no Wiener pass",
        "|channels=joint|the channels filtered jointly",
        "|output=same|rounded and clamped",
        "|correlation=none|the noise taken as white",
        "|axes=xyt|averaged with its neighbours",
        "|spacing=1,2|voxel edges of 1:2",
        "|sigma=5|gaussian noise model (sigma 5)",
        "|lambda=4 ladjust=2|lambda 8",
        "|hmax=30|a radius of at most 30 pixels",
        "|patch=1|patches of radius 1",
        "method=classic|memory=triangle tadjust=2 eta0=0.1|triangle memory step (factor 2, eta0"
            + " 0.1)",
        "method=classic|maxni|largest weight sum kept"
      })
  void anOptionThatActsIsNamed(String others, String option, String phrase) {
    String base = others == null ? "" : others;
    assertFalse(sentence(Commands.hyperstack(16, 2, 1, 3), base).contains(phrase));
    String sentence = sentence(Commands.hyperstack(16, 2, 1, 3), base + " " + option);
    assertTrue(sentence.contains(phrase), sentence);
  }

  /** A new option must be added to the sentence, or be listed here as one that changes no pixel. */
  @Test
  void noOptionIsForgotten() {
    Set<String> named =
        Set.of(
            ("purpose psf strength hotpixels stripes wiener channels output correlation axes"
                 + " spacing family sigma gain offset readnoise shape minimum lambda ladjust hmax"
                 + " patch method memory tadjust eta0 maxni")
                .split(" "));
    assertEquals(
        Set.of("threads", "scratch", "overlay", "at", "profile", "report"),
        Option.of(Denoise.class).stream()
            .filter(option -> !option.isImage() && !named.contains(option.key()))
            .map(Option::key)
            .collect(Collectors.toSet()));
  }

  @Test
  void theRadiusIsTheHmaxOfTheOptions() {
    String info = Commands.denoise(Commands.hyperstack(16, 1, 1, 1), "").getInfoProperty();
    assertTrue(info.contains("hmax=48 ") && info.contains("at most 48 pixels"), info);
  }

  @Test
  void whatDiffersBetweenChannelsIsSaidForEach() {
    ImagePlus image = Commands.hyperstack(16, 2, 1, 1);
    image.getStack().getProcessor(2).multiply(3);
    image.setRoi(1, 1, 28, 22);
    String sentence = sentence(image, "family=gaussian");
    for (String part : List.of("selected area", "; channel 1 with the", "; channel 2 with the")) {
      assertTrue(sentence.contains(part), sentence);
    }
  }

  private static String sentence(ImagePlus image, String options) {
    return Commands.denoise(image, options)
        .getInfoProperty()
        .replaceAll("(?s).*PS Denoise methods: ([^\n]*)\n.*", "$1");
  }
}
