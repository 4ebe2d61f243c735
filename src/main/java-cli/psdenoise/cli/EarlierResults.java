package psdenoise.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import psdenoise.blocks.PixelChecksum;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.zarr.ZarrFormat;

/** Decides for --skip-existing whether the results of some series are there already. */
record EarlierResults(Job job, ImageSet images, List<Integer> series, Map<String, Path> targets) {
  /** Whether all are whole, and of this input with these options. It says what it found. */
  boolean areDone() {
    List<String> present =
        targets.keySet().stream()
            .filter(key -> new EarlierFile(targets.get(key)).exists())
            .toList();
    if (present.isEmpty()) {
      return false;
    }
    List<Function<String, Fingerprint>> wanted = series.stream().map(this::fingerprints).toList();
    List<String> faults = new ArrayList<>();
    targets.forEach(
        (key, target) -> {
          Optional<String> fault =
              present.contains(key)
                  ? faultOf(target, wanted.stream().map(each -> each.apply(key)).toList())
                  : Optional.of("is missing");
          fault.ifPresent(text -> faults.add(target + " " + text));
        });
    job.terminal()
        .note(
            faults.isEmpty()
                ? "Skipped, as " + targets.get(present.get(0)) + " is done."
                : "Not skipped, as " + String.join(", and ", faults) + ".");
    return faults.isEmpty();
  }

  private Function<String, Fingerprint> fingerprints(int one) {
    try (ImageReader image = images.open(one)) {
      return job.fingerprints(image.description(), PixelChecksum.of(image));
    }
  }

  private Optional<String> faultOf(Path result, List<Fingerprint> wanted) {
    List<String> infos;
    try {
      infos = infosOfWhole(result);
    } catch (BadInputException unreadable) {
      return Optional.of("is cut short, damaged or no image");
    }
    List<Fingerprint> found =
        infos.stream().flatMap(info -> Fingerprint.in(info).stream()).toList();
    if (found.isEmpty()) {
      return Optional.of(
          new EarlierFile(result).isOurs()
              ? "was made in Fiji or by an earlier version"
              : "is no result of PS Denoise");
    }
    if (found.size() != wanted.size()) {
      return Optional.of("holds other series");
    }
    boolean ome = InputFormats.signature(result).contains("<OME");
    if (!ResultFiles.isPng(result)
        && ome != (ResultFormat.of(result, job.options().format()) == ResultFormat.OME_TIFF)) {
      return Optional.of("is in another format");
    }
    return IntStream.range(0, found.size())
        .mapToObj(place -> found.get(place).differenceFrom(wanted.get(place)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The info of each image in a result, which is refused unless it is whole. */
  private static List<String> infosOfWhole(Path result) {
    boolean store = InputFormats.isStore(result);
    List<String> infos = new ArrayList<>();
    try (ImageSet stored = InputFormats.open(result)) {
      for (int index = 0; index < stored.count(); index++) {
        try (ImageReader image = stored.open(index)) {
          if (store) {
            ZarrFormat.requireAllChunks(stored, index);
          } else {
            PixelChecksum.of(image);
          }
          infos.add(image.description().info().orElse(""));
        }
      }
    }
    return ResultFiles.isPng(result) ? List.of(InputFormats.signature(result)) : infos;
  }
}
