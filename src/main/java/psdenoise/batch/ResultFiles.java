package psdenoise.batch;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Monitor;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;

/** The files that one run writes, by the keys of its results. None appears before all are whole. */
public final class ResultFiles implements AutoCloseable {
  private final Map<String, Path> targets;
  private final Formats formats;
  private final FileRules rules;
  private final Map<String, PendingFile> files = new LinkedHashMap<>();
  private final Map<String, Formats.Container> containers = new LinkedHashMap<>();

  /** {@code pictureKeys} name the results that may be saved as PNG. */
  public ResultFiles(
      Map<String, Path> targets, Set<String> pictureKeys, Formats formats, FileRules rules) {
    this.targets = targets;
    this.formats = formats;
    this.rules = rules;
    // Check the names now, so that a wrong one does not waste the work.
    targets.forEach(
        (key, target) -> {
          PendingFile.beside(target).close();
          if (!(pictureKeys.contains(key) && isPng(key))
              && ResultFormat.of(target, rules.format) == ResultFormat.OME_ZARR) {
            throw new BadInputException("Only denoise writes OME-Zarr; end the name in .tif.");
          }
        });
  }

  static boolean isPng(Path target) {
    return target.toString().toLowerCase(Locale.ROOT).endsWith(".png");
  }

  boolean isEmpty() {
    return targets.isEmpty();
  }

  boolean isPng(String key) {
    return isPng(targets.get(key));
  }

  /** Begins a result. For an OME-TIFF, each call adds a series. */
  public ImageWriter open(String key, ImageDescription description) {
    ResultFormat format = ResultFormat.of(targets.get(key), rules.format);
    return containers
        .computeIfAbsent(key, unused -> formats.create(format, begin(key)))
        .add(description);
  }

  public void writePng(String key, BufferedImage picture, String info) {
    formats.writePng(picture, begin(key), (EarlierFile.creator() + "\n" + info).trim());
  }

  public void commit(Monitor monitor) {
    for (String key : targets.keySet()) {
      if (!files.containsKey(key)) {
        throw new BadInputException(
            "--" + key + " has no result for this image and these options; leave it out.");
      }
    }
    containers.values().stream()
        .flatMap(file -> file.finish().stream())
        .distinct()
        .forEach(monitor::note);
    files.values().forEach(PendingFile::sync);
    if (!rules.overwrite) {
      targets.values().forEach(target -> new EarlierFile(target, formats).keep(rules, monitor));
    }
    files.values().forEach(PendingFile::commit);
  }

  @Override
  public void close() {
    files.values().forEach(PendingFile::close);
  }

  private PendingFile begin(String key) {
    return files.computeIfAbsent(key, unused -> PendingFile.beside(targets.get(key)));
  }
}
