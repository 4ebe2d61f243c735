package psdenoise.io;

import java.util.Collections;
import java.util.List;
import net.imglib2.Interval;

/** Gives the stored numbers of an image, box by box. The image may be on disk. */
public interface ImageReader extends AutoCloseable {
  ImageDescription description();

  /**
   * Reads numbers as they are stored, without any table applied.
   *
   * @param band the channel; in an RGB image, three times the channel plus the colour
   * @param box along x, y, z and t
   * @param into takes the box in storage order, and may be longer
   */
  void read(int band, Interval box, float[] into);

  /** What had to be assumed to read the image, in sentences for the user. */
  default List<String> notes() {
    return Collections.emptyList();
  }

  @Override
  default void close() {}
}
