package psdenoise.io.dialect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import psdenoise.check.BadInputException;
import psdenoise.io.pages.TiffFile;
import psdenoise.io.pages.TiffPage;
import psdenoise.io.pages.UnreadData;

/** The pages of one file, without its thumbnails, and what the user should know of them. */
record Stack(TiffFile file, List<TiffPage> pages, List<String> notes) {
  /**
   * Collects the pages of a file's image. Those of another size or type are left out, unless they
   * lie among its own, where planes would then be missing.
   */
  static Stack of(TiffFile file) throws IOException {
    List<TiffPage> all = file.fullPages();
    TiffPage widest =
        all.stream()
            .reduce((first, other) -> other.width() > first.width() ? other : first)
            .orElseThrow();
    List<TiffPage> large = all.stream().filter(page -> !page.isThumbnailOf(widest)).toList();
    // The image begins at the first page, unless a stack follows a single title page.
    boolean titled =
        large.size() > 2
            && large.get(1).matches(large.get(2))
            && !large.get(0).matches(large.get(1))
            && pixels(large.get(1)) >= pixels(large.get(0));
    List<TiffPage> pages = large.stream().filter(large.get(titled ? 1 : 0)::matches).toList();
    for (TiffPage page :
        large.subList(titled ? 1 : 0, large.indexOf(pages.get(pages.size() - 1)))) {
      if (!page.matches(pages.get(0))) {
        throw new BadInputException(
            "page "
                + (all.indexOf(page) + 1)
                + " differs in size or pixel type from the pages around it; save them as separate"
                + " images");
      }
    }
    List<String> notes = new ArrayList<>();
    int small = all.size() - large.size();
    if (small > 0) {
      notes.add(
          small == 1
              ? "A smaller page is taken for a thumbnail and left out."
              : small + " smaller pages are taken for thumbnails and left out.");
    }
    notes.addAll(
        leftOut(
            large.stream().filter(page -> !page.matches(pages.get(0))).toList(),
            "of another size or pixel type"));
    return new Stack(file, pages, notes);
  }

  /** A warning that pages of a file are not read, if there are any. */
  static List<String> leftOut(List<TiffPage> pages, String why) {
    if (pages.isEmpty()) {
      return List.of();
    }
    TiffPage first = pages.get(0);
    return List.of(
        "Warning: %s of %s left out, being %s; %s %sx%s pixels."
            .formatted(
                pages.size() == 1 ? "a page" : pages.size() + " pages",
                first.directory().file().path().getFileName()
                    + (pages.size() == 1 ? " is" : " are"),
                why,
                pages.size() == 1 ? "it has" : "the first has",
                first.width(),
                first.height()));
  }

  private static long pixels(TiffPage page) {
    return (long) page.width() * page.height();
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
