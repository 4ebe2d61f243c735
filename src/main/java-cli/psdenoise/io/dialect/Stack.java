package psdenoise.io.dialect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import psdenoise.io.pages.TiffFile;
import psdenoise.io.pages.TiffPage;
import psdenoise.io.pages.UnreadData;

/** The pages of one file, without its thumbnails, and what the user should know of them. */
record Stack(TiffFile file, List<TiffPage> pages, List<String> notes) {
  /** Collects a file's pages, which must be of one size and type. */
  static Stack of(TiffFile file) throws IOException {
    List<TiffPage> all = file.fullPages();
    TiffPage widest =
        all.stream()
            .reduce((first, other) -> other.width() > first.width() ? other : first)
            .orElseThrow();
    List<TiffPage> pages = all.stream().filter(page -> !page.isThumbnailOf(widest)).toList();
    for (TiffPage page : pages) {
      if (!page.matches(pages.get(0))) {
        throw new IOException(
            "page " + (all.indexOf(page) + 1) + " differs from the first in size or pixel type");
      }
    }
    int small = all.size() - pages.size();
    String note =
        small == 1
            ? "A smaller page is taken for a thumbnail and left out."
            : small + " smaller pages are taken for thumbnails and left out.";
    return new Stack(file, pages, small == 0 ? List.of() : List.of(note));
  }

  TiffPage first() {
    return pages.get(0);
  }

  /** Extends a single page to {@code count} planes, whose pixels follow its own. */
  Stack extendedTo(long count) throws IOException {
    if (count <= pages.size()) {
      return this;
    }
    if (pages.size() > 1) {
      throw TiffPage.tooFewPlanes(count);
    }
    return new Stack(file, first().withFollowers(count), notes);
  }

  Contents holding(List<PlaneLayout> layouts) throws IOException {
    return holding(layouts, 0);
  }

  /**
   * The file's contents, after a check that all its data but {@code ownBytes} are accounted for.
   */
  Contents holding(List<PlaneLayout> layouts, long ownBytes) throws IOException {
    List<String> all = new ArrayList<>(notes);
    new UnreadData(file, pages).check(ownBytes).ifPresent(all::add);
    return Contents.of(
        List.of(file.path()), layouts.stream().map(layout -> layout.noting(all)).toList());
  }
}
