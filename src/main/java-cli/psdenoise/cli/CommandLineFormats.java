package psdenoise.cli;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import psdenoise.batch.EarlierFile;
import psdenoise.batch.Formats;
import psdenoise.batch.ResultFormat;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.png.PngFormat;
import psdenoise.io.tiff.OmeTiffFile;
import psdenoise.io.zarr.ZarrFormat;

/** All that the command line reads and writes. */
record CommandLineFormats(FileOptions options) implements Formats {
  @Override
  public String names() {
    return InputFormats.names(" or ");
  }

  @Override
  public Optional<String> whyNotByName(Path file) {
    return InputFormats.whyNotByName(file, options);
  }

  @Override
  public boolean mayBePart(Path file) {
    return InputFormats.isNamedAsOwn(file);
  }

  @Override
  public ImageSet open(Path file) {
    return InputFormats.open(file, options);
  }

  @Override
  public String signature(Path file) {
    return InputFormats.signature(file);
  }

  @Override
  public boolean isStore(Path path) {
    return InputFormats.isStore(path);
  }

  @Override
  public boolean isUnfinished(Path path) {
    return ZarrFormat.isUnfinished(path);
  }

  @Override
  public boolean isResultStore(Path path) {
    return ZarrFormat.isStore(path) && ZarrFormat.isResult(path);
  }

  @Override
  public void requireWhole(Path result, ImageSet images, int series, ImageReader image) {
    if (isStore(result)) {
      ZarrFormat.requireAllChunks(images, series);
    } else {
      Formats.super.requireWhole(result, images, series, image);
    }
  }

  @Override
  public Container create(ResultFormat format, PendingFile file) {
    if (format != ResultFormat.OME_TIFF) {
      return Formats.super.create(format, file);
    }
    OmeTiffFile ome = new OmeTiffFile(file);
    return new Container() {
      @Override
      public ImageWriter add(ImageDescription image) {
        return ome.add(image);
      }

      @Override
      public List<String> finish() {
        return ome.finish(EarlierFile.creator());
      }
    };
  }

  @Override
  public void writePng(BufferedImage picture, PendingFile file, String software) {
    file.fill(open -> PngFormat.write(picture, open, software));
  }
}
