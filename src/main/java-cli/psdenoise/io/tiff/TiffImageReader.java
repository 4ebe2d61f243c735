package psdenoise.io.tiff;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.PlaneRectangle;
import psdenoise.io.codec.LostDigits;
import psdenoise.io.dialect.PlaneLayout;
import psdenoise.io.pages.PageReader;
import psdenoise.io.pages.StoredPlane;
import psdenoise.io.pages.TiffPage;

/** One series of a TIFF. */
final class TiffImageReader implements ImageReader {
  private final Path path;
  private final PlaneLayout layout;
  private final Photometry photometry;
  private final PageReader pages;
  private final List<String> notes;
  private final List<LostDigits> digits = new ArrayList<>();
  private ImageDescription description;

  TiffImageReader(Path path, String title, PlaneLayout layout) throws IOException {
    this.path = path;
    this.layout = layout;
    photometry = new Photometry(layout);
    notes = new ArrayList<>(layout.notes());
    notes.addAll(photometry.notes());
    if (layout.planes().stream().anyMatch(plane -> plane.page().isSparse())) {
      notes.add("Some strips or tiles are not stored in the file, and are read as zeros.");
    }
    pages = new PageReader(layout.planes());
    try {
      requireDigits();
      ImageDescription plain = ImageJDescriptions.of(TiffTags.metadata(layout, photometry), layout);
      description = photometry.addTo(layout.details().apply(plain)).withTitle(title);
      description = ImageValues.withDisplayRanges(this);
    } catch (IOException | RuntimeException e) {
      pages.close();
      throw e;
    }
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
    for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
      StoredPlane plane =
          layout.planes().get(part.plane * description.type().samples() + part.sample);
      try {
        pages.read(plane, part.area, digits.get(band).into(into, part.start));
      } catch (IOException | RuntimeException e) {
        throw ImageFormat.unreadable(plane.page().directory().file().path(), e);
      }
    }
    photometry.restoreSigns(band, into, (int) Intervals.numElements(box));
  }

  @Override
  public void close() {
    try {
      pages.close();
    } catch (IOException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  /**
   * Refuses values that floats would blur, judged by each channel's first, middle and last plane.
   */
  private void requireDigits() throws IOException {
    TiffPage first = layout.first();

    Rectangle whole = new Rectangle(first.width(), first.height());
    int last = layout.slices() * layout.frames() - 1;
    int[] judged =
        first.coding().type().exceedsFloat()
            ? IntStream.of(0, last / 2, last).distinct().toArray()
            : new int[0];
    for (int channel = 0; channel < layout.channels(); channel++) {
      LostDigits lost = new LostDigits();
      for (int index : judged) {
        pages.read(layout.planes().get(index * layout.channels() + channel), whole, lost);
      }
      lost.requireFew();
      digits.add(lost);
    }
  }
}
