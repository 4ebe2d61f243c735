package psdenoise.method;

import java.util.Locale;

/** Names one float for each sample, which the passes of a {@link Pipeline} hand to each other. */
public final class FieldName {
  /** The observations in working units, and 0 where a sample is missing. */
  public static final FieldName VALUES = new FieldName("values");

  /** 1 where a sample exists, else 0. */
  public static final FieldName PRESENCE = new FieldName("presence");

  /** θ, in working units. */
  public static final FieldName ESTIMATE = new FieldName("estimate");

  /** N: roughly how many samples an estimate averages. */
  public static final FieldName WEIGHT_SUM = new FieldName("weight sum");

  /** The bandwidth at which a sample stopped. Only a method in which they differ makes it. */
  public static final FieldName BANDWIDTH = new FieldName("bandwidth");

  /** A factor on the noise's variance at each sample. Only a method that finds one makes it. */
  public static final FieldName NOISE_FACTOR = new FieldName("noise factor");

  /** The standard error of the estimate, in the image's units. */
  public static final FieldName STANDARD_ERROR = new FieldName("uncertainty");

  /** The input less the estimate, in standard deviations of the noise. */
  public static final FieldName RESIDUAL = new FieldName("residual");

  private final String name;
  private final int channel;
  private final boolean binned;

  public FieldName(String name) {
    this(name, 0, false);
  }

  private FieldName(String name, int channel, boolean binned) {
    this.binned = binned;
    this.name = name;
    this.channel = channel;
  }

  /** A field with one float for each of the {@link Bins}, for a map that varies slowly. */
  public static FieldName onBins(String name) {
    return new FieldName(name, 0, true);
  }

  /** The field behind one of the library's outputs, whose constant spells the field's name. */
  public static FieldName ofOutput(Enum<?> output) {
    return new FieldName(output.name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  boolean isBinned() {
    return binned;
  }

  /** The name of a second field of the same kind. */
  public FieldName variant(String qualifier) {
    return new FieldName(qualifier + " " + name, channel, binned);
  }

  /** The same field of one of several channels that are denoised together. */
  public FieldName inChannel(int other) {
    return new FieldName(name, other, binned);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FieldName
        && name.equals(((FieldName) other).name)
        && channel == ((FieldName) other).channel;
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + channel;
  }

  @Override
  public String toString() {
    return channel == 0 ? name : name + " of channel " + channel;
  }
}
