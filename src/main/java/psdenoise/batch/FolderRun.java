package psdenoise.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import psdenoise.io.Folders;
import psdenoise.io.ImageSet;

/** Runs a job on each image of a folder. A bad file does not stop the others. */
final class FolderRun {
  private final Job job;
  private final Path folder;
  private final Map<String, Path> resultFolders;
  private final Claims claims;
  private final Set<Path> tidied = new HashSet<>();

  /** For each file that was read as part of a set, the file that opened the set. */
  private final Map<Path, Path> members = new HashMap<>();

  FolderRun(Job job, Path folder, Map<String, Path> resultFolders) {
    this.job = job;
    this.folder = folder;
    this.resultFolders = resultFolders;
    claims = new Claims(job.formats);
  }

  /** Returns the causes of the failures. */
  List<Throwable> run() {
    claims.protect(Collections.singleton(folder));
    resultFolders.values().forEach(claims::claim);
    FolderListing listing =
        new FolderListing(folder, job.formats, job.rules, resultFolders.values());
    claims.protect(listing.images());
    job.filesOfOptions().forEach((key, file) -> listing.leaveOut(file, "given as " + key));
    resultFolders.values().forEach(Folders::create);
    job.newCommand().prepare();
    Map<Path, String> names = resultNames(listing.images());
    // The microscopes' own files go first, as the TIFFs beside one may be its planes.
    List<Path> files = new ArrayList<>(listing.images());
    files.sort(Comparator.comparing(job.formats::mayBePart));
    List<Throwable> failures = runOnAll(files, names, listing);
    members.forEach(
        (member, first) -> listing.skip(member, "read as a part of " + folder.relativize(first)));
    listing.recordIn(job.experiment);
    listing.skipped().forEach(job::note);
    job.conclude();
    if (!failures.isEmpty()) {
      job.sumUpFailures(files.size());
    }
    return failures;
  }

  private List<Throwable> runOnAll(
      List<Path> files, Map<Path, String> names, FolderListing listing) {
    List<Throwable> failures = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      Path file = files.get(index);
      try {
        if (!members.containsKey(file)) {
          job.experiment.begin(folder.relativize(file).toString());
          job.begin(file, index, files.size());
          runOn(file, names.get(file));
        }
      } catch (CancellationException e) {
        files.subList(index, files.size()).forEach(left -> listing.skip(left, "cancelled"));
        listing.recordIn(job.experiment);
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        job.experiment.fail(job.explain(e));
        failures.add(e);
      }
    }
    return failures;
  }

  private void runOn(Path file, String name) {
    Map<String, Path> targets = new LinkedHashMap<>();
    resultFolders.forEach(
        (key, results) ->
            targets.put(key, results.resolve(folder.relativize(file)).resolveSibling(name)));
    try (ImageSet images = job.formats.open(file)) {
      images.files().stream()
          .filter(member -> !member.equals(file) && Files.exists(member))
          .forEach(member -> members.putIfAbsent(member, file));
      targets.values().forEach(target -> Folders.create(target.getParent()));
      job.removeLeftovers(
          Job.foldersOf(targets).stream().filter(tidied::add).collect(Collectors.toList()));
      if (!targets.isEmpty() && !name.equals(plainName(file))) {
        job.note(
            String.format(
                "Another file's result is named %s, so this one's is %s.", plainName(file), name));
      }
      job.runOn(file, images, targets, claims);
    }
  }

  /**
   * The name of each image's result. Where two would be the same, ignoring case, the file whose own
   * name is nearest keeps it, and the other's gets its old extension as a suffix.
   */
  private Map<Path, String> resultNames(List<Path> images) {
    Map<Path, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    List<Path> byRight =
        images.stream()
            .sorted(
                Comparator.comparing((Path file) -> !file.endsWith(plainName(file)))
                    .thenComparing(file -> ResultFiles.isPng(file)))
            .collect(Collectors.toList());
    for (Path file : byRight) {
      String own = file.getFileName().toString();
      String suffix = own.substring(ResultFormat.stem(own).length()).replace('.', '-');
      String name = plainName(file);
      while (!taken.add(file.resolveSibling(name.toLowerCase(Locale.ROOT)).toString())) {
        name = ResultFormat.withSuffix(name, suffix);
      }
      names.put(file, name);
    }
    return names;
  }

  private String plainName(Path file) {
    return ResultFormat.nameFor(file.getFileName().toString(), job.rules.format);
  }
}
