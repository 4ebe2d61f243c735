package psdenoise.script;

import ij.ImagePlus;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;
import psdenoise.check.BadInputException;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.OptionText;
import psdenoise.imagej.SourceImage;

/**
 * The command PS Denoise as a function. It opens no window, and needs no running ImageJ.
 *
 * <pre>{@code
 * ImagePlus denoised = PSDenoise.run(image, "purpose=measure");
 * }</pre>
 */
public final class PSDenoise {
  private static final Logger LOG = Logger.getLogger("psdenoise");

  private PSDenoise() {}

  /**
   * Denoises a copy of an image, with its channels, calibration and selection as the menu entry
   * takes them. The result's info says how it came about. Warnings also go to the logger
   * "psdenoise", which prints them to the standard error stream unless told otherwise.
   *
   * @param options as in a macro, such as {@code "method=classic hmax=4"}; empty for the defaults
   * @throws BadInputException if there is no image, an option is wrong, or one asks for a further
   *     image, which this call could not return
   * @throws CancellationException if the calling thread is interrupted
   */
  public static ImagePlus run(ImagePlus image, String options) {
    Denoise command =
        Option.create(Denoise.class, OptionText.parse(options, variable -> Optional.empty()));
    Map<String, String> values = Option.valuesOf(command);
    for (Option option : Option.of(Denoise.class)) {
      if (option.isImage() && values.get(option.key()).equals("true")) {
        throw new BadInputException(
            option.key()
                + " asks for a further image, and this call returns one; run the Denoise command.");
      }
    }
    command.setSource(SourceImage.of(image));
    return command.collect(PSDenoise::log).images().get(Delivery.MAIN);
  }

  private static void log(String sentence) {
    LOG.log(sentence.startsWith("Warning") ? Level.WARNING : Level.FINE, sentence);
  }
}
