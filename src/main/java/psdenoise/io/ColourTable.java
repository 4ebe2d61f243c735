package psdenoise.io;

import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The 256 colours through which a channel is shown, or for which its numbers stand. Immutable. */
public final class ColourTable {
  public static final int SIZE = 256;

  /** Largest second difference between entries that rounding gives a smooth table. */
  private static final int ROUNDING_BEND = 2;

  /** Share of entries with a larger second difference above which a table is a palette. */
  private static final double PALETTE_BENDS = 0.3;

  /** Jump between neighbours that a colour cube exceeds at most of its entries. */
  private static final int LEAP = 16;

  /** Fewest used entries of a display LUT; a shorter table is a palette. */
  private static final int FEWEST_DISPLAY_ENTRIES = 32;

  private final int[] colours;

  /** Each colour is 0xRRGGBB. A shorter table is filled up with black. */
  public ColourTable(int[] colours) {
    this.colours =
        Arrays.stream(Arrays.copyOf(colours, SIZE)).map(colour -> colour & 0xffffff).toArray();
  }

  public static ColourTable of(IndexColorModel model) {
    return new ColourTable(IntStream.range(0, model.getMapSize()).map(model::getRGB).toArray());
  }

  /**
   * The colour of the brightest value, as 0xRRGGBB; white if that is black, as in an inverted
   * table.
   */
  public int tint() {
    return colours[SIZE - 1] == 0 ? 0xffffff : colours[SIZE - 1];
  }

  /** Whether the table runs from white to black. */
  public boolean isInverted() {
    return colours[0] == 0xffffff && colours[SIZE - 1] == 0;
  }

  /** The ramp from white to black. */
  static ColourTable inverted() {
    return new ColourTable(IntStream.range(0, SIZE).map(i -> 0xffffff - 0x010101 * i).toArray());
  }

  public boolean hasColoursOf(ColourTable other) {
    return Arrays.equals(colours, other.colours);
  }

  /** A linear ramp from black to a colour. */
  static ColourTable ramp(int colour) {
    int[] ramp = new int[SIZE];
    for (int entry = 0; entry < SIZE; entry++) {
      for (int shift = 0; shift <= 16; shift += 8) {
        ramp[entry] |= (int) (entry * (((colour >> shift) & 0xff) / 255.0)) << shift;
      }
    }
    return new ColourTable(ramp);
  }

  public IndexColorModel model() {
    return new IndexColorModel(Byte.SIZE, SIZE, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  /** The red, green or blue of each entry, for {@code component} 0, 1 or 2. */
  float[] component(int component) {
    float[] values = new float[SIZE];
    for (int entry = 0; entry < SIZE; entry++) {
      values[entry] = get(entry, component);
    }
    return values;
  }

  /** The red, green or blue of an entry, for {@code component} 0, 1 or 2. */
  public int get(int entry, int component) {
    return (colours[entry] >> (16 - 8 * component)) & 0xff;
  }

  /**
   * Whether the table is a list of unrelated colours and not a scale of intensities. ImageJ opens
   * both kinds alike, so the table itself has to tell.
   */
  boolean isPalette() {
    int last = SIZE - 1;
    while (last > 0 && colours[last] == colours[last - 1]) {
      last--;
    }
    boolean grey =
        IntStream.rangeClosed(0, last)
            .allMatch(i -> get(i, 0) == get(i, 1) && get(i, 0) == get(i, 2));
    // The last entry may be padding, so it need not be in order.
    boolean ordered =
        IntStream.range(1, last).allMatch(i -> get(i, 0) >= get(i - 1, 0))
            || IntStream.range(1, last).allMatch(i -> get(i, 0) <= get(i - 1, 0));
    long bends = IntStream.range(1, last).filter(this::bendsAt).count();
    long leaps = IntStream.range(1, last).filter(this::leapsAt).count();
    return !(grey && ordered)
        && (last < FEWEST_DISPLAY_ENTRIES || bends > PALETTE_BENDS * last || leaps > last / 2);
  }

  private boolean leapsAt(int i) {
    return IntStream.range(0, 3).anyMatch(part -> Math.abs(get(i, part) - get(i - 1, part)) > LEAP);
  }

  private boolean bendsAt(int i) {
    return IntStream.range(0, 3)
        .anyMatch(
            part ->
                Math.abs(get(i - 1, part) - 2 * get(i, part) + get(i + 1, part)) > ROUNDING_BEND);
  }
}
