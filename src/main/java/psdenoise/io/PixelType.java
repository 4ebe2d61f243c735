package psdenoise.io;

/** How the pixels of a plane are stored. */
public enum PixelType {
  UINT8(1, 1, 1),
  UINT16(2, 1, 1),
  FLOAT32(4, 1, 1),
  /** Three bytes: red, green and blue. */
  RGB(1, 3, 3),
  /** One byte, which stands for a colour of the channel's table. */
  INDEXED(1, 1, 3);

  private final int sampleBytes;
  private final int samples;
  private final int colours;

  PixelType(int sampleBytes, int samples, int colours) {
    this.sampleBytes = sampleBytes;
    this.samples = samples;
    this.colours = colours;
  }

  public int sampleBytes() {
    return sampleBytes;
  }

  /** How many numbers are stored for a pixel. */
  public int samples() {
    return samples;
  }

  /** How many values a pixel stands for. */
  public int colours() {
    return colours;
  }

  /** The type of an 8-bit image that is shown through this table. */
  public static PixelType ofBytes(ColourTable table) {
    return table.isPalette() ? INDEXED : UINT8;
  }
}
