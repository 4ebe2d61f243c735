package psdenoise.io.pages;

import java.util.ArrayList;
import java.util.List;

/** One sample of one plane of a page. */
public record StoredPlane(TiffPage page, int z, int sample) {
  /** The planes of pages in the order in which they are stored. */
  public static List<StoredPlane> of(List<TiffPage> pages) {
    List<StoredPlane> planes = new ArrayList<>();
    for (TiffPage page : pages) {
      int samples = page.coding().samples();
      for (int i = 0; i < samples * page.depth(); i++) {
        planes.add(
            page.coding().separate()
                ? new StoredPlane(page, i % page.depth(), i / page.depth())
                : new StoredPlane(page, i / samples, i % samples));
      }
    }
    return planes;
  }
}
