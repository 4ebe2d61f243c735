package psdenoise.io.tiff;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;

/** Recognises and opens TIFF files. */
public final class TiffFormat implements ImageFormat {
  @Override
  public String name() {
    return "TIFF";
  }

  @Override
  public List<String> extensions() {
    return List.of("tif", "tiff", "btf", "tf8");
  }

  @Override
  public boolean recognises(byte[] start) {
    String magic = new String(start, StandardCharsets.ISO_8859_1);
    return magic.startsWith("II") || magic.startsWith("MM");
  }

  @Override
  public ImageReader open(Path path) throws IOException {
    return TiffImageReader.open(path);
  }
}
