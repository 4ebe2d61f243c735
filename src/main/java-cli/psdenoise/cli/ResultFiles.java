package psdenoise.cli;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.ijtiff.ImageJTiffWriter;
import psdenoise.io.png.PngFormat;
import psdenoise.io.tiff.OmeTiffFile;

/** The files that one run writes, by the keys of its results. None appears before all are whole. */
final class ResultFiles implements AutoCloseable {
  private final Map<String, Path> targets;
  private final FileOptions options;
  private final Map<String, PendingFile> files = new LinkedHashMap<>();
  private final Map<String, OmeTiffFile> omeFiles = new LinkedHashMap<>();

  /** {@code pictureKeys} name the results that may be saved as PNG. */
  ResultFiles(Map<String, Path> targets, Set<String> pictureKeys, FileOptions options) {
    this.targets = targets;
    this.options = options;
    // Check the names now, so that a wrong one does not waste the work.
    targets.forEach(
        (key, target) -> {
          PendingFile.beside(target).close();
          if (!(pictureKeys.contains(key) && isPng(key))
              && ResultFormat.of(target, options.format()) == ResultFormat.OME_ZARR) {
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
  ImageWriter open(String key, ImageDescription description) {
    return ResultFormat.of(targets.get(key), options.format()) == ResultFormat.OME_TIFF
        ? omeFiles.computeIfAbsent(key, unused -> new OmeTiffFile(begin(key))).add(description)
        : new ImageJTiffWriter(description, begin(key));
  }

  void writePng(String key, BufferedImage picture, String info) {
    String software = (EarlierFile.creator() + "\n" + info).strip();
    begin(key).fill(file -> PngFormat.write(picture, file, software));
  }

  void commit(Terminal terminal) {
    for (String key : targets.keySet()) {
      if (!files.containsKey(key)) {
        throw new BadInputException(
            "--" + key + " has no result for this image and these options; leave it out.");
      }
    }
    omeFiles.values().stream()
        .flatMap(file -> file.finish(EarlierFile.creator()).stream())
        .distinct()
        .forEach(terminal::note);
    files.values().forEach(PendingFile::sync);
    if (!options.overwrite()) {
      targets.values().forEach(target -> new EarlierFile(target).keep(options, terminal));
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
