package psdenoise.io.opener;

import java.util.Arrays;
import java.util.List;
import net.imglib2.Interval;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;

/** An image with what ImageJ did not find out about it. */
final class Amended implements ImageReader {
  private final ImageReader pixels;
  private final ImageDescription description;
  private final List<String> notes;

  Amended(ImageReader pixels, ImageDescription description, String... notes) {
    this.pixels = pixels;
    this.description = description;
    this.notes = Arrays.asList(notes);
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public void read(int band, Interval box, float[] into) {
    pixels.read(band, box, into);
  }
}
