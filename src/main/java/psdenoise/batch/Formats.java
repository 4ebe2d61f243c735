package psdenoise.batch;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelChecksum;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** The kinds of file that a host reads and writes. The defaults suit one that has only TIFFs. */
public interface Formats {
  /** A result file that is being written. */
  interface Container {
    /** Begins an image. Only a format that holds series takes more than one. */
    ImageWriter add(ImageDescription image);

    /** Completes the file, and returns what the user should know of it. */
    default List<String> finish() {
      return Collections.emptyList();
    }
  }

  /** What is read, in words that fit before "image". */
  String names();

  /** Why a folder run passes over a file of this name, if it does. */
  Optional<String> whyNotByName(Path file);

  /** Whether a file may hold planes of an image that another file describes. */
  boolean mayBePart(Path file);

  ImageSet open(Path file);

  /** The text with which a file says what made it; empty if it cannot be read. */
  String signature(Path file);

  /** Whether a folder is one image, or set of images, and not a folder of files. */
  default boolean isStore(Path path) {
    return Files.isDirectory(path) && ResultFormat.isStore(path);
  }

  /** Whether it is a store that a run has begun, and can resume. */
  default boolean isUnfinished(Path path) {
    return false;
  }

  /** Whether it is a store that we made, even if it is unfinished or was added to since. */
  default boolean isResultStore(Path path) {
    return false;
  }

  /** Refuses a series of a result unless all its pixels are there. */
  default void requireWhole(Path result, ImageSet images, int series, ImageReader image) {
    PixelChecksum.of(image);
  }

  default Container create(ResultFormat format, PendingFile file) {
    return image -> new ImageJTiffWriter(image, file);
  }

  default void writePng(BufferedImage picture, PendingFile file, String software) {
    throw new BadInputException("Only the command line writes PNG; end the name in .tif.");
  }
}
