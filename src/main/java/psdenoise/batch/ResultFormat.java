package psdenoise.batch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;

/** The formats in which an image can be saved with its values and metadata. */
public enum ResultFormat {
  TIFF("tiff", ".tif"),
  OME_TIFF("ome-tiff", ".ome.tif"),
  OME_ZARR("ome-zarr", ".ome.zarr");

  private static final Pattern EXTENSION =
      Pattern.compile("(?i)(\\.companion\\.ome|(\\.ome)?\\.[a-z0-9]+)$");

  public final String flagValue;
  private final String extension;

  ResultFormat(String flagValue, String extension) {
    this.flagValue = flagValue;
    this.extension = extension;
  }

  public static ResultFormat byFlag(String value) {
    return Stream.of(values())
        .filter(each -> each.flagValue.equals(value))
        .findAny()
        .orElseThrow(IllegalArgumentException::new);
  }

  /** The format of a result of this name. OME-TIFF may be {@code chosen} for any TIFF's name. */
  public static ResultFormat of(Path target, Optional<ResultFormat> chosen) {
    Optional<ResultFormat> named = named(target.toString());
    if (!named.isPresent()) {
      throw new BadInputException(
          target
              + " is not named as a format that keeps the values and the metadata; end the name in"
              + " .tif, .ome.tif or .zarr.");
    }
    ResultFormat format = chosen.orElse(named.get());
    if (format != named.get() && !(named.get() == TIFF && format == OME_TIFF)) {
      throw new BadInputException(
          String.format(
              "%s is not a name for --format %s; end it in %s.",
              target, format.flagValue, format.extension));
    }
    return format;
  }

  /** The name of a file's result in a folder: its own, if that fits. */
  static String nameFor(String input, Optional<ResultFormat> chosen) {
    Optional<ResultFormat> own = named(input);
    return own.isPresent() && chosen.orElse(own.get()) == own.get()
        ? input
        : stem(input) + chosen.orElse(TIFF).extension;
  }

  /** The name with a suffix before its extension. */
  static String withSuffix(String name, String suffix) {
    return stem(name) + suffix + name.substring(stem(name).length());
  }

  static String stem(String name) {
    return EXTENSION.matcher(name).replaceFirst("");
  }

  public static boolean isStore(Path target) {
    return named(target.toString()).equals(Optional.of(OME_ZARR));
  }

  private static Optional<ResultFormat> named(String name) {
    if (name.matches("(?is).*\\.zarr")) {
      return Optional.of(OME_ZARR);
    }
    return name.matches("(?is).*\\.ome\\.(tiff?|btf|tf[28])")
        ? Optional.of(OME_TIFF)
        : name.matches("(?is).*\\.tiff?") ? Optional.of(TIFF) : Optional.empty();
  }
}
