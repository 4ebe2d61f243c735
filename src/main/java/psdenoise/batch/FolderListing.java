package psdenoise.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.experiment.Experiment;

/** The images in a folder in natural order, and why anything else is passed over. */
public final class FolderListing {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private final Path root;
  private final Formats formats;
  private final FileRules rules;
  private final Set<Path> results;
  private final Set<Path> visited = new HashSet<>();
  private final List<Path> images = new ArrayList<>();
  private final Map<Path, String> reasons = new TreeMap<>();

  /** Lists the folder, without any of the run's {@code results} that lie in it. */
  public FolderListing(Path root, Formats formats, FileRules rules, Collection<Path> results) {
    this.root = root;
    this.formats = formats;
    this.rules = rules;
    this.results = results.stream().map(Claims::destination).collect(Collectors.toSet());
    if (!list(root)) {
      throw new BadInputException("The folder " + root + " cannot be read; check its permissions.");
    }
    if (images.isEmpty()) {
      throw new BadInputException(
          String.format(
                  "The folder %s holds no %s image; name one that does.", root, formats.names())
              + skipped().stream().map(line -> " " + line).collect(Collectors.joining()));
    }
  }

  public List<Path> images() {
    return images;
  }

  void skip(Path file, String reason) {
    reasons.put(file, reason);
  }

  /** Skips the images that are this file, or that lie in it if it is a folder within the root. */
  void leaveOut(Path other, String reason) {
    Path place = Claims.destination(other);
    if (!Claims.destination(root).startsWith(place)) {
      images.stream()
          .filter(image -> Claims.destination(image).startsWith(place))
          .forEach(image -> skip(image, reason));
      images.removeIf(reasons::containsKey);
    }
  }

  void recordIn(Experiment experiment) {
    reasons.forEach((file, reason) -> experiment.skip(root.relativize(file).toString(), reason));
  }

  /** What was skipped, in one sentence for each reason. */
  public List<String> skipped() {
    Map<String, StringJoiner> names = new LinkedHashMap<>();
    reasons.forEach(
        (file, reason) ->
            names
                .computeIfAbsent(reason, unused -> new StringJoiner(", "))
                .add(root.relativize(file).toString()));
    return names.entrySet().stream()
        .map(group -> "Skipped " + group.getValue() + ": " + group.getKey() + ".")
        .collect(Collectors.toList());
  }

  private boolean list(Path folder) {
    visited.add(Claims.destination(folder));
    Map<String, Path> ordered = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> ordered.put(naturalKey(file) + '\0' + file.getFileName(), file));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
    ordered.values().forEach(this::take);
    return true;
  }

  private void take(Path file) {
    Path destination = Claims.destination(file);
    if (results.contains(destination)
        && (Files.isDirectory(file) || new EarlierFile(file, formats).isOurs())) {
      skip(file, "the results go there");
    } else if (file.getFileName().toString().startsWith(".")) {
      skip(file, "hidden");
    } else if (rules.recursive && new EarlierFile(file, formats).isResult()) {
      skip(file, "an earlier result of PS Denoise");
    } else if (formats.isStore(file)) {
      images.add(file);
    } else if (!Files.isDirectory(file)) {
      Optional<String> reason = formats.whyNotByName(file);
      if (reason.isPresent()) {
        skip(file, reason.get());
      } else {
        images.add(file);
      }
    } else if (!rules.recursive) {
      skip(file, "folders are taken only with the option recursive");
    } else if (visited.contains(destination)) {
      skip(file, "a link to a folder that is already taken");
    } else if (!list(file)) {
      // Listed as an image, an unreadable folder fails later and so sets the exit code.
      images.add(file);
    }
  }

  /** Sort key in which each number is preceded by its length, so that 2 comes before 10. */
  private static String naturalKey(Path file) {
    StringBuilder key = new StringBuilder();
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    int done = 0;
    for (Matcher number = NUMBER.matcher(name); number.find(); done = number.end()) {
      String digits = new BigInteger(number.group()).toString();
      key.append(name, done, number.start())
          .append(String.format(Locale.ROOT, "%03d%s", digits.length(), digits));
    }
    return key.append(name, done, name.length()).toString();
  }
}
