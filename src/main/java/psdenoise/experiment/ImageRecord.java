package psdenoise.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import psdenoise.io.ImageDescription;
import psdenoise.noise.NoiseModel;

/** What is kept of one image until all are done. A report keeps more. */
public class ImageRecord {
  public final String name;

  /** The name of each channel; empty text where it has none. */
  public final List<String> channelNames;

  /** The noise of each channel, unless the method needed no model. */
  public final List<Optional<NoiseModel>> noise;

  public ImageRecord(String name, ImageDescription image, List<Optional<NoiseModel>> noise) {
    this.name = name;
    this.noise = noise;
    channelNames = channelNamesOf(image);
  }

  /** A lone plane's label is left out, as it is often the name of its file. */
  static List<String> channelNamesOf(ImageDescription image) {
    boolean named = image.type().colours() == 1 && image.planes() > 1;
    List<String> names = new ArrayList<>();
    for (int channel = 0; channel < image.valueChannels(); channel++) {
      names.add(named ? image.channelName(channel).orElse("").trim() : "");
    }
    return names;
  }
}
