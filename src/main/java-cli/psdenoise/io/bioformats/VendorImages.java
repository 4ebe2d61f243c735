package psdenoise.io.bioformats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.ome.OmeImage;
import psdenoise.io.ome.OmeXml;
import psdenoise.io.ome.Unfolding;
import psdenoise.io.opener.Foreign;
import psdenoise.io.opener.VendorFormats;

/** The series of a file that Bio-Formats has opened, without thumbnails and smaller levels. */
final class VendorImages implements ImageSet {
  /** Work with the reader while it is set to one series. */
  interface Use<T> {
    T on(Foreign reader) throws IOException;
  }

  private final Path path;
  private final Foreign reader;
  private final List<OmeImage> described;
  private final List<Path> files;

  /** Bio-Formats' numbers of the series that are images. */
  private final List<Integer> kept = new ArrayList<>();

  VendorImages(Path path, Library library, Foreign reader) throws IOException {
    this.path = path;
    this.reader = reader;
    Foreign service = library.type("loci.formats.services.OMEXMLServiceImpl").newInstance();
    Object metadata = service.call("createOMEXMLMetadata");
    reader.call("setMetadataStore", metadata);
    reader.call("setMetadataFiltered", true);
    reader.call("setFlattenedResolutions", false);
    reader.call("setId", path.toAbsolutePath().toString());
    described = OmeXml.parse((String) service.call("getOMEXML", metadata)).images();
    files = VendorFormats.filesOf(path, reader);
    int count = reader.number("getSeriesCount");
    for (int series = 0; series < count; series++) {
      if (!using(series, one -> one.is("isThumbnailSeries"))) {
        kept.add(series);
      }
    }
    if (kept.isEmpty()) {
      IntStream.range(0, count).forEach(kept::add);
    }
  }

  @Override
  public int count() {
    return kept.size();
  }

  @Override
  public ImageReader open(int series) {
    String title = path.getFileName() + (count() > 1 ? ", series " + (series + 1) : "");
    int number = kept.get(series);
    try {
      List<String> notes =
          series == 0 && count() < described.size()
              ? List.of("The file's thumbnails, such as a picture of the label, are left out.")
              : List.of();
      return Unfolding.of(
          new VendorImage(
              path, title, new VendorPlanes(this, number), described.get(number), notes));
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public synchronized void close() {
    try {
      reader.call("close");
    } catch (IOException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  /** Lends the reader to one thread, as it has a current series and a position in its file. */
  synchronized <T> T using(int series, Use<T> use) throws IOException {
    reader.call("setSeries", series);
    return use.on(reader);
  }
}
