package psdenoise.io.png;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;

/** Recognises, opens and writes PNG files. */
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
  public boolean recognises(Path path, String start) {
    return start.startsWith("\211PNG\r\n\032\n");
  }

  @Override
  public ImageSet open(Path path) throws IOException {
    PngChunks.check(path);
    return ImageSet.of(new PngImageReader(path), List.of(path));
  }

  @Override
  public String signature(Path path) throws IOException {
    return PngChunks.check(path);
  }

  /** Writes a picture, and says in it what made it. */
  public static void write(BufferedImage picture, RandomAccessFile file, String creator)
      throws IOException {
    var writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), null);
    IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", "Software");
    entry.setAttribute("value", creator);
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    metadata.mergeTree(root.getNodeName(), root);
    try {
      // Closing this stream would close the caller's file.
      writer.setOutput(new FileImageOutputStream(file));
      writer.write(new IIOImage(picture, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
