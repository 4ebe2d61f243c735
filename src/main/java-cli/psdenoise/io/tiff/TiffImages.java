package psdenoise.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.dialect.Contents;
import psdenoise.io.ome.Unfolding;
import psdenoise.io.pages.OpenFiles;

/** The series of a TIFF, or of the set that it belongs to. */
record TiffImages(Path path, Contents contents, OpenFiles open) implements ImageSet {
  @Override
  public int count() {
    return contents.series().size();
  }

  @Override
  public ImageReader open(int series) {
    String title = path.getFileName() + (count() > 1 ? ", series " + (series + 1) : "");
    try {
      return Unfolding.of(new TiffImageReader(path, title, contents.series().get(series).load()));
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  @Override
  public List<Path> files() {
    return contents.files();
  }

  @Override
  public void close() {
    try {
      open.close();
    } catch (IOException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }
}
