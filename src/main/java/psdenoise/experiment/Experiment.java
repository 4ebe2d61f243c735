package psdenoise.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageSet;

/**
 * The images of one run, be it a single one or a folder. Each is given to a command of its own,
 * which leaves here what a profile or a report needs of it.
 */
public final class Experiment {
  private final Function<Path, ImageSet> opener;
  private final List<ImageRecord> images = new ArrayList<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final Map<String, String> skipped = new LinkedHashMap<>();
  private Optional<DarkFrames> dark = Optional.empty();

  /** The file at work, by its path in the folder; empty if there is no folder. */
  private String file = "";

  /** The number of records that came before that file's. */
  private int earlierRecords;

  /** {@code opener} reads an image file in the formats that the host knows. */
  public Experiment(Function<Path, ImageSet> opener) {
    this.opener = opener;
  }

  /** Opens an image that an option names. */
  public ImageSet open(Path image) {
    return opener.apply(image);
  }

  /** The dark frames, which are measured once for all images. */
  public DarkFrames dark(Path frames) {
    dark = Optional.of(dark.orElseGet(() -> DarkFrames.in(frames, this)));
    return dark.get();
  }

  /** Says which file of a folder the next records belong to. */
  public void begin(String nextFile) {
    file = nextFile;
    earlierRecords = images.size();
  }

  /** The file at work, by its path in the folder, if there is one. */
  public Optional<String> file() {
    return Optional.of(file).filter(name -> !name.isEmpty());
  }

  /** The name of an image of the file at work, which tells it from all others. */
  public String nameOf(ImageDescription image) {
    int folderEnd = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1;
    return file.isEmpty() || image.title().startsWith(file.substring(folderEnd))
        ? file.substring(0, folderEnd) + image.title()
        : file + ": " + image.title();
  }

  public void add(ImageRecord image) {
    images.add(image);
  }

  /** Says that the file at work has failed, and forgets its records. */
  public void fail(String cause) {
    images.subList(earlierRecords, images.size()).clear();
    failures.put(file, cause);
  }

  public void skip(String name, String reason) {
    skipped.put(name, reason);
  }

  public List<ImageRecord> images() {
    return Collections.unmodifiableList(images);
  }

  /** The cause of each failure, by the file's name. */
  public Map<String, String> failures() {
    return Collections.unmodifiableMap(failures);
  }

  /** The reason for which each file was passed over, by its name. */
  public Map<String, String> skipped() {
    return Collections.unmodifiableMap(skipped);
  }
}
