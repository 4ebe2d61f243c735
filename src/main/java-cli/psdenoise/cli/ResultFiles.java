package psdenoise.cli;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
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
  private final Set<String> undelivered;
  private final List<ImageJTiffWriter> imageJFiles = new ArrayList<>();
  private final Map<String, OmeTiffFile> omeFiles = new LinkedHashMap<>();
  private final List<PendingFile> pictures = new ArrayList<>();

  /** {@code pictureKeys} name the results that may be saved as PNG. */
  ResultFiles(Map<String, Path> targets, Set<String> pictureKeys, FileOptions options) {
    this.targets = targets;
    this.options = options;
    undelivered = new LinkedHashSet<>(targets.keySet());
    // A wrong name must not come to light only after the work.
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

  boolean isPng(String key) {
    return isPng(targets.get(key));
  }

  /** An OME-TIFF takes a further series each time. */
  ImageWriter open(String key, ImageDescription description) {
    undelivered.remove(key);
    Path target = targets.get(key);
    if (ResultFormat.of(target, options.format()) == ResultFormat.OME_TIFF) {
      return omeFiles.computeIfAbsent(key, unused -> new OmeTiffFile(target)).add(description);
    }
    ImageJTiffWriter file = new ImageJTiffWriter(description, target);
    imageJFiles.add(file);
    return file;
  }

  void writePng(String key, BufferedImage picture) {
    undelivered.remove(key);
    PendingFile pending = PendingFile.beside(targets.get(key));
    pictures.add(pending);
    pending.fill(file -> PngFormat.write(picture, file, EarlierFile.creator()));
    pending.sync();
  }

  void commit(Terminal terminal) {
    if (!undelivered.isEmpty()) {
      throw new BadInputException(
          "--"
              + undelivered.iterator().next()
              + " has no result for this image and these options; leave it out.");
    }
    omeFiles.values().stream()
        .flatMap(file -> file.finish(EarlierFile.creator()).stream())
        .distinct()
        .forEach(terminal::note);
    for (Path target : options.overwrite() ? List.<Path>of() : targets.values()) {
      new EarlierFile(target).keep(terminal);
    }
    imageJFiles.forEach(ImageJTiffWriter::commit);
    omeFiles.values().forEach(OmeTiffFile::commit);
    pictures.forEach(PendingFile::commit);
  }

  @Override
  public void close() {
    imageJFiles.forEach(ImageJTiffWriter::close);
    omeFiles.values().forEach(OmeTiffFile::close);
    pictures.forEach(PendingFile::close);
  }
}
