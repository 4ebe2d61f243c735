package psdenoise.batch;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;

/** The user's choices of which images a job takes, and of what becomes of earlier results. */
public final class FileRules {
  final boolean overwrite;
  final boolean skipExisting;
  final boolean recursive;

  /** The one series to take, counted from 1. */
  private final Optional<Integer> series;

  /** The format of the results; without one, their names decide. */
  final Optional<ResultFormat> format;

  public FileRules(
      boolean overwrite,
      boolean skipExisting,
      boolean recursive,
      Optional<Integer> series,
      Optional<ResultFormat> format) {
    this.overwrite = overwrite;
    this.skipExisting = skipExisting;
    this.recursive = recursive;
    this.series = series;
    this.format = format;
  }

  /** The series to work on, counted from 0. */
  public List<Integer> seriesOf(Path input, int count) {
    if (series.filter(number -> number < 1 || number > count).isPresent()) {
      String valid = count == 1 ? "1" : "a number from 1 to " + count;
      throw new BadInputException(
          input + " has no series " + series.get() + "; give " + valid + ".");
    }
    return series
        .map(number -> Collections.singletonList(number - 1))
        .orElseGet(() -> IntStream.range(0, count).boxed().collect(Collectors.toList()));
  }
}
