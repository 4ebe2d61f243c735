package psdenoise.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;
import psdenoise.io.dialect.Contents;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.OpenFiles;
import psdenoise.io.pages.TiffFile;

/** Recognises and opens TIFF files, and the companion files that describe sets of them. */
public final class TiffFormat implements ImageFormat {
  @Override
  public String name() {
    return "TIFF";
  }

  @Override
  public List<String> extensions() {
    return List.of("tif", "tiff", "btf", "tf2", "tf8", "stk", "lsm");
  }

  @Override
  public boolean recognises(Path path, String start) {
    return start.startsWith("II") || start.startsWith("MM") || Contents.isCompanion(path);
  }

  @Override
  public ImageSet open(Path path) throws IOException {
    OpenFiles files = new OpenFiles();
    try {
      return new TiffImages(path, Contents.read(path, files), files);
    } catch (IOException | RuntimeException | Error e) {
      files.close();
      throw e;
    }
  }

  /** The first directory's description, followed by ImageJ's info. */
  @Override
  public String signature(Path path) throws IOException {
    try (OpenFiles files = new OpenFiles()) {
      Directory first = new TiffFile(path, files).first();
      String info = Objects.toString(TiffTags.imageJItems(first).info, "");
      return first.text(Tag.DESCRIPTION) + "\n" + info;
    }
  }
}
