package psdenoise.io.dialect;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.io.ImageDescription;
import psdenoise.io.pages.StoredPlane;
import psdenoise.io.pages.TiffPage;

/**
 * The planes of one image, with the channel fastest, then the slice, then the frame. Each sample of
 * a pixel is a channel.
 *
 * @param picture whether three such samples may be the colours of an RGB image
 * @param details adds what else the dialect knows
 */
public record PlaneLayout(
    List<StoredPlane> planes,
    int channels,
    int slices,
    int frames,
    boolean picture,
    UnaryOperator<ImageDescription> details,
    List<String> notes) {
  /** A plain stack, for pages whose axes are not known. */
  static PlaneLayout plain(List<TiffPage> pages) throws IOException {
    return PlaneGrid.ofPages(pages, "Z", pages.size()).get(0);
  }

  public TiffPage first() {
    return planes.get(0).page();
  }

  public boolean isColour() {
    return picture
        && first().coding().isColour()
        && channels % 3 == 0
        && IntStream.range(0, 3)
            .allMatch(i -> planes.get(i).equals(new StoredPlane(first(), planes.get(0).z(), i)));
  }

  PlaneLayout describedBy(UnaryOperator<ImageDescription> more) {
    return new PlaneLayout(planes, channels, slices, frames, picture, more, notes);
  }

  PlaneLayout asChannels() {
    return new PlaneLayout(planes, channels, slices, frames, false, details, notes);
  }

  PlaneLayout noting(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
    return new PlaneLayout(planes, channels, slices, frames, picture, details, all);
  }
}
