package psdenoise.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How one channel is shown. Immutable. */
public final class Channel {
  private static final int WHITE = 0xffffff;

  /** The colours that ImageJ gives the channels of a new composite. */
  private static final int[] DEFAULT_COLOURS = {
    0xff0000, 0x00ff00, 0x0000ff, WHITE, 0x00ffff, 0xff00ff, 0xffff00
  };

  private final ColourTable colours;
  private final double displayMin;
  private final double displayMax;

  /** The display range is in stored numbers. An empty one is not known. */
  public Channel(ColourTable colours, double displayMin, double displayMax) {
    this.colours = colours;
    this.displayMin = displayMin;
    this.displayMax = displayMax;
  }

  /** Grey for a single channel, and otherwise red, green, blue and so on; shown from 0. */
  public static List<Channel> defaults(int count, double displayMax) {
    return IntStream.range(0, count)
        .map(index -> count > 1 && index < DEFAULT_COLOURS.length ? DEFAULT_COLOURS[index] : WHITE)
        .mapToObj(colour -> new Channel(ColourTable.ramp(colour), 0, displayMax))
        .collect(Collectors.toList());
  }

  public ColourTable colours() {
    return colours;
  }

  public double displayMin() {
    return displayMin;
  }

  public double displayMax() {
    return displayMax;
  }

  Channel withColours(ColourTable table) {
    return new Channel(table, displayMin, displayMax);
  }

  public Channel withDisplayRange(double min, double max) {
    return new Channel(colours, min, max);
  }
}
