package psdenoise.io;

import java.nio.file.Path;
import java.util.List;

/** The images of one file, or of several files that belong together. Each is called a series. */
public interface ImageSet extends AutoCloseable {
  int count();

  /** Opens a series, counted from 0. The reader works until the set is closed. */
  ImageReader open(int series);

  /** All files that hold or describe the images. */
  List<Path> files();

  @Override
  default void close() {}

  static ImageSet of(ImageReader only, List<Path> files) {
    return new ImageSet() {
      @Override
      public int count() {
        return 1;
      }

      @Override
      public ImageReader open(int series) {
        return only;
      }

      @Override
      public List<Path> files() {
        return files;
      }

      @Override
      public void close() {
        only.close();
      }
    };
  }
}
