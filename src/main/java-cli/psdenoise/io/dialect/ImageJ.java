package psdenoise.io.dialect;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.TiffFile;

/** ImageJ's stacks and hyperstacks. ImageJ itself reads the rest of their description. */
final class ImageJ {
  private ImageJ() {}

  static Optional<Contents> read(TiffFile file) throws IOException {
    String description = file.first().text(Tag.DESCRIPTION);
    if (!description.startsWith("ImageJ")) {
      return Optional.empty();
    }
    KeyValues values = KeyValues.parse(description);
    Stack stack = Stack.of(file);
    int samples = stack.first().coding().samples();
    // Past 4 GB, ImageJ writes only the first directory.
    if (values.count("images") != (long) stack.pages().size() * samples) {
      stack = stack.extendedTo(values.count("images"));
    }
    int pages = stack.pages().size();
    long frames = values.count("frames");
    long channels = values.count("channels");
    if (channels == samples && frames * values.count("slices") == pages) {
      channels = 1;
    }
    // A program that has taken planes out of a stack may have left its description.
    if (pages == 1 || channels * frames == 1) {
      return Optional.of(stack.holding(List.of(PlaneLayout.plain(stack.pages()))));
    }
    long slices =
        values.text("slices").isEmpty()
            ? Math.max(1, pages / (frames * channels))
            : values.count("slices");
    List<PlaneLayout> layouts = PlaneGrid.ofPages(stack.pages(), "TZC", frames, slices, channels);
    return Optional.of(stack.holding(layouts));
  }
}
