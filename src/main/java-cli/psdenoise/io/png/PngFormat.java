package psdenoise.io.png;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;

/** Recognises and opens PNG files. */
public final class PngFormat implements ImageFormat {
  @Override
  public String name() {
    return "PNG";
  }

  @Override
  public List<String> extensions() {
    return List.of("png");
  }

  @Override
  public boolean recognises(byte[] start) {
    String magic = new String(start, StandardCharsets.ISO_8859_1);
    return magic.startsWith("\211PNG\r\n\032\n");
  }

  @Override
  public ImageReader open(Path path) throws IOException {
    return new PngImageReader(path);
  }
}
