package psdenoise.regions;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.experiment.Experiment;
import psdenoise.experiment.TextFiles;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageSet;

/** Finds the regions that the user means for an image. */
public final class OutlineSources {
  private OutlineSources() {}

  /**
   * The regions that an option names.
   *
   * @param labels the title of an open image, a file, a folder with a file for each image, or empty
   *     for the ROI Manager and then {@code selection}
   */
  public static Outlines find(
      String labels, SourceImage source, Optional<Roi> selection, Experiment experiment) {
    ImageDescription image = source.description();
    // In a run through a folder the image is not open, but the user's regions are.
    boolean inImageJ =
        source.opened().isPresent()
            || IJ.getInstance() != null
            || Interpreter.getInstance() != null;
    ImagePlus open = inImageJ && labels != null ? WindowManager.getImage(labels.trim()) : null;
    if (open != null) {
      return new LabelOutlines(
          ImageSet.of(new ImagePlusReader(open), Collections.emptyList()), image);
    }
    Optional<Path> named = TextFiles.named("labels", labels);
    if (!named.isPresent()) {
      return new RoiOutlines(drawn(inImageJ, selection), image);
    }
    boolean folder =
        Files.isDirectory(named.get())
            && !named.get().toString().endsWith(".zarr")
            && !Files.exists(named.get().resolve(".zattrs"))
            && !Files.exists(named.get().resolve("zarr.json"));
    Path file =
        folder ? namesake(named.get(), experiment.file().orElse(image.title())) : named.get();
    return RoiOutlines.isNamedAsRois(file)
        ? new RoiOutlines(RoiOutlines.read(file), image)
        : new LabelOutlines(experiment.open(file), image);
  }

  private static List<Roi> drawn(boolean inImageJ, Optional<Roi> selection) {
    if (!inImageJ) {
      throw new BadInputException(
          "There are no regions; name a label image or a saved ROI Manager as labels.");
    }
    RoiManager manager =
        Optional.ofNullable(Interpreter.getBatchModeRoiManager())
            .orElseGet(RoiManager::getInstance);
    if (manager != null && manager.getCount() > 0) {
      return Arrays.asList(manager.getRoisAsArray());
    }
    return selection
        .map(Collections::singletonList)
        .orElseThrow(
            () ->
                new BadInputException(
                    "There are no regions; add some to the ROI Manager, or name a label image as"
                        + " labels."));
  }

  /** The one file below a folder that has an image's path, but for its extension and "-labels". */
  private static Path namesake(Path folder, String imagePath) {
    Path place = folder.resolve(Paths.get(imagePath));
    String stem = stem(place.toFile());
    File[] files = place.getParent().toFile().listFiles();
    List<File> found =
        Arrays.stream(files == null ? new File[0] : files)
            .filter(file -> stem(file).equals(stem) || stem(file).equals(stem + "-labels"))
            .collect(Collectors.toList());
    if (found.size() != 1) {
      throw new BadInputException(
          String.format(
              "%s holds %s files named %s or %s-labels; put one there for each image.",
              place.getParent(), found.size(), stem, stem));
    }
    return found.get(0).toPath();
  }

  private static String stem(File file) {
    return file.getName().replaceFirst("(?i)(\\.ome)?\\.\\w+$", "");
  }
}
