package psdenoise.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.PixelChecksum;

/** Decides whether the results of some series are there already, so that they can be skipped. */
final class EarlierResults {
  private final Job job;
  private final ImageSet images;
  private final List<Integer> series;
  private final Map<String, Path> targets;

  EarlierResults(Job job, ImageSet images, List<Integer> series, Map<String, Path> targets) {
    this.job = job;
    this.images = images;
    this.series = series;
    this.targets = targets;
  }

  /** Whether all are whole, and of this input with these options. It says what it found. */
  boolean areDone() {
    List<String> present =
        targets.keySet().stream()
            .filter(key -> new EarlierFile(targets.get(key), job.formats).exists())
            .collect(Collectors.toList());
    if (present.isEmpty()) {
      return false;
    }
    List<Function<String, Fingerprint>> wanted =
        series.stream().map(this::fingerprints).collect(Collectors.toList());
    List<String> faults = new ArrayList<>();
    targets.forEach(
        (key, target) -> {
          Optional<String> fault =
              present.contains(key)
                  ? faultOf(
                      target,
                      wanted.stream().map(each -> each.apply(key)).collect(Collectors.toList()))
                  : Optional.of("is missing");
          fault.ifPresent(text -> faults.add(target + " " + text));
        });
    job.note(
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
        infos.stream()
            .map(Fingerprint::in)
            .filter(Optional::isPresent)
            .map(Optional::get)
            .collect(Collectors.toList());
    if (found.isEmpty()) {
      return Optional.of(
          new EarlierFile(result, job.formats).isOurs()
              ? "was made in Fiji or by an earlier version"
              : "is no result of PS Denoise");
    }
    if (found.size() != wanted.size()) {
      return Optional.of("holds other series");
    }
    boolean ome = job.formats.signature(result).contains("<OME");
    if (!ResultFiles.isPng(result)
        && ome != (ResultFormat.of(result, job.rules.format) == ResultFormat.OME_TIFF)) {
      return Optional.of("is in another format");
    }
    return IntStream.range(0, found.size())
        .mapToObj(place -> found.get(place).differenceFrom(wanted.get(place)))
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst();
  }

  /** The info of each image in a result, which is refused unless it is whole. */
  private List<String> infosOfWhole(Path result) {
    List<String> infos = new ArrayList<>();
    try (ImageSet stored = job.formats.open(result)) {
      for (int index = 0; index < stored.count(); index++) {
        try (ImageReader image = stored.open(index)) {
          job.formats.requireWhole(result, stored, index, image);
          infos.add(image.description().info().orElse(""));
        }
      }
    }
    return ResultFiles.isPng(result)
        ? Collections.singletonList(job.formats.signature(result))
        : infos;
  }
}
