package psdenoise.io.opener;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import psdenoise.check.BadInputException;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;

/** Opens image files with ImageJ, without showing them. */
public final class ImageJFiles {
  private ImageJFiles() {}

  public static ImageSet open(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + "; check the name.");
    }
    ImagePlus image = new Opener().openImage(file.toAbsolutePath().toString());
    if (image == null) {
      throw new BadInputException(
          ImageFormat.CANNOT_READ + file + " with ImageJ; save it as TIFF.");
    }
    return ImageSet.of(new ImagePlusReader(image), Collections.singletonList(file));
  }
}
