package psdenoise.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Describes results from the description of their source, before they have pixels. */
public final class ResultDescriptions {
  /** Display range of a residual, in standard deviations on either side of 0. */
  public static final double RESIDUAL_RANGE = 3;

  private static final String[] COLOUR_NAMES = {"Red", "Green", "Blue"};

  private ResultDescriptions() {}

  /** A result in the source's own pixel type. Indexed colour becomes RGB. */
  public static ImageDescription sameType(ImageDescription source, String title) {
    return source
        .withTitle(title)
        .withType(source.type() == PixelType.INDEXED ? PixelType.RGB : source.type());
  }

  /** A 32-bit result that holds the values for which the source's numbers stand. */
  public static ImageDescription floats(ImageDescription source, String title) {
    ImageDescription result =
        source.withTitle(title).withType(PixelType.FLOAT32).withValueTable(Optional.empty());
    if (source.type().colours() > 1) {
      return splitColours(source, result);
    }
    List<Channel> channels = new ArrayList<>(source.channels());
    source.valueTable().ifPresent(table -> channels.replaceAll(shown -> inValues(shown, table)));
    return result.withChannels(channels);
  }

  /** A 32-bit map over the source, such as the weight sum. */
  public static ImageDescription map(ImageDescription source, String title) {
    return floats(source, title).withValueUnit(Optional.empty());
  }

  private static Channel inValues(Channel channel, float[] table) {
    double first = table[(int) Math.max(0, Math.min(table.length - 1, channel.displayMin()))];
    double second = table[(int) Math.max(0, Math.min(table.length - 1, channel.displayMax()))];
    return channel.withDisplayRange(Math.min(first, second), Math.max(first, second));
  }

  private static ImageDescription splitColours(ImageDescription source, ImageDescription result) {
    int colours = COLOUR_NAMES.length;
    List<Channel> channels = new ArrayList<>();
    source.channels().forEach(stored -> channels.addAll(Channel.defaults(colours, 0xff)));
    return result
        .withPlanes(channels, ChannelDisplay.COMPOSITE, source.slices(), source.frames())
        .withLabels(
            plane ->
                Optional.of(source.label(plane / colours).orElse(COLOUR_NAMES[plane % colours])));
  }
}
