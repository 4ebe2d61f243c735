package psdenoise.io.codec;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;

/** How a file stores one number. */
public enum SampleType {
  UINT8(1),
  INT8(1),
  UINT16(2),
  INT16(2),
  UINT32(4),
  INT32(4),
  UINT64(8),
  INT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  /**
   * ImageJ stores signed 16-bit numbers shifted by this, with a calibration that shifts them back.
   */
  public static final int SIGNED_SHIFT = 32768;

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The type with this {@link #code}, if there is one. */
  public static Optional<SampleType> withCode(String code) {
    return Stream.of(values()).filter(type -> type.code().equals(code)).findFirst();
  }

  /** The type in which OME's formats store a result. */
  public static SampleType of(ImageDescription image) {
    return switch (image.type()) {
      case FLOAT32 -> FLOAT32;
      case UINT16 -> image.isSigned() ? INT16 : UINT16;
      default -> UINT8;
    };
  }

  /** A single grey plane of the pixel type to which these numbers are converted. */
  public ImageDescription describe(String title, int width, int height) {
    PixelType type =
        switch (this) {
          case UINT8 -> PixelType.UINT8;
          case UINT16, INT16 -> PixelType.UINT16;
          default -> PixelType.FLOAT32;
        };
    return ImageDescription.of(title, type, width, height)
        .withValueTable(this == INT16 ? Optional.of(signedValues()) : Optional.empty());
  }

  /** The kind and the bytes as NumPy spells them, such as "u2". */
  public String code() {
    return name().substring(0, 1).toLowerCase(Locale.ROOT) + bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Whether a float may have too few digits for these numbers. */
  public boolean exceedsFloat() {
    return this == UINT32 || this == INT32 || this == FLOAT64;
  }

  /**
   * Converts every {@code stride}th number of the buffer, from the {@code first}, to the numbers of
   * an image.
   */
  void toFloats(ByteBuffer stored, int first, int stride, float[] into, int from, int count) {
    for (int i = from, at = first; i < from + count; i++, at += stride) {
      into[i] =
          switch (this) {
            case UINT8 -> stored.get(at) & 0xff;
            case UINT16 -> stored.getChar(2 * at);
            case INT16 -> stored.getShort(2 * at) + SIGNED_SHIFT;
            case FLOAT32 -> stored.getFloat(4 * at);
            default -> narrowed(stored, at);
          };
    }
  }

  /** Rounds and clamps a value to one of the types in which results are written. */
  public void put(ByteBuffer stored, int index, float value) {
    switch (this) {
      case UINT8 -> stored.put(index, (byte) Math.max(0, Math.min(0xff, Math.round(value))));
      case UINT16 ->
          stored.putChar(2 * index, (char) Math.max(0, Math.min(0xffff, Math.round(value))));
      case INT16 ->
          stored.putShort(
              2 * index,
              (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(value))));
      case FLOAT32 -> stored.putFloat(4 * index, value);
      default -> throw new IllegalStateException("No result is of type " + this);
    }
  }

  public double get(ByteBuffer stored, int index) {
    int at = index * bytes;
    return switch (this) {
      case UINT8 -> stored.get(at) & 0xff;
      case INT8 -> stored.get(at);
      case UINT16 -> stored.getChar(at);
      case INT16 -> stored.getShort(at);
      case UINT32 -> (double) Integer.toUnsignedLong(stored.getInt(at));
      case INT32 -> stored.getInt(at);
      case UINT64 -> (double) stored.getLong(at) + (stored.getLong(at) < 0 ? 0x1p64 : 0);
      case INT64 -> (double) stored.getLong(at);
      case FLOAT16 -> half(stored.getChar(at));
      case FLOAT32 -> stored.getFloat(at);
      case FLOAT64 -> stored.getDouble(at);
    };
  }

  private float narrowed(ByteBuffer stored, int index) {
    double value = get(stored, index);
    float narrow = (float) value;
    boolean whole = this == UINT64 || this == INT64;
    // From 2^53 on, the double itself may have been rounded.
    boolean exact = narrow == value && Math.abs(value) < 0x1p53;
    boolean inRange = Float.isFinite(narrow) || !Double.isFinite(value);
    if (!(whole ? exact : inRange)) {
      throw beyondFloat(value);
    }
    return narrow;
  }

  private static float[] signedValues() {
    float[] values = new float[2 * SIGNED_SHIFT];
    for (int number = 0; number < values.length; number++) {
      values[number] = (float) (number - SIGNED_SHIFT);
    }
    return values;
  }

  static BadInputException beyondFloat(double value) {
    return new BadInputException(
        "it holds the value "
            + Numbers.exact(value)
            + ", which a 32-bit float cannot; "
            + LostDigits.REMEDY);
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : exponent == 0
                ? Math.scalb((double) fraction, -24)
                : Math.scalb(1024.0 + fraction, exponent - 25);
    return bits >= 0x8000 ? -size : size;
  }
}
