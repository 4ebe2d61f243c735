package psdenoise.menu;

import java.nio.file.Path;
import java.util.Optional;
import psdenoise.batch.Formats;
import psdenoise.io.ImageSet;
import psdenoise.io.opener.ImageJFiles;

/** What a folder run reads inside ImageJ. Its results are ImageJ's TIFFs. */
final class ImageJFormats implements Formats {
  private final ImageJFiles files = new ImageJFiles();

  @Override
  public String names() {
    return "readable";
  }

  @Override
  public Optional<String> whyNotByName(Path file) {
    return files.whyNoImage(file);
  }

  @Override
  public boolean mayBePart(Path file) {
    return ImageJFiles.isNamedAsOwn(file);
  }

  @Override
  public ImageSet open(Path file) {
    return files.open(file);
  }

  @Override
  public String signature(Path file) {
    return ImageJFiles.signature(file);
  }
}
