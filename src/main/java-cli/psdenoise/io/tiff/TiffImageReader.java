package psdenoise.io.tiff;

import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.TiffOpenMode;
import net.algart.matrices.tiff.TiffReader;
import net.imglib2.Interval;
import psdenoise.engine.block.Heap;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.PlaneRectangle;

/** A TIFF: classic or big, in strips or tiles, with ImageJ's or OME's description or none. */
final class TiffImageReader implements ImageReader {
  private static final Pattern IMAGEJ_PLANES =
      Pattern.compile("(?s)^ImageJ.*\nimages=(\\d{1,9})\n");

  private static final long LARGEST_CACHE = 64 << 20;

  private final Path path;
  private final TiffReader reader;
  private final FileChannel file;
  private List<TiffPage> pages;
  private int planesPerPage;
  private ImageDescription description;

  private TiffImageReader(Path path) throws IOException {
    this.path = path;
    reader =
        new TiffReader(path, TiffOpenMode.VALID_TIFF)
            .setAutoUnpackBits(TiffReader.UnpackBits.UNPACK_TO_0_1)
            .setAutoScaleWhenIncreasingBitDepth(false)
            .setCaching(true);
    file = FileChannel.open(path);
  }

  static TiffImageReader open(Path path) throws IOException {
    TiffImageReader tiff = new TiffImageReader(path);
    try {
      tiff.readStructure();
      return tiff;
    } catch (IOException | RuntimeException | Error e) {
      tiff.close();
      throw e;
    }
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public void read(int band, Interval box, float[] into) {
    for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
      try {
        pages
            .get(part.plane / planesPerPage)
            .read(reader, file, part.plane % planesPerPage + part.sample, part, into);
      } catch (IOException | RuntimeException e) {
        throw ImageFormat.unreadable(path, e);
      }
    }
  }

  @Override
  public void close() {
    try (file) {
      reader.close();
    } catch (IOException e) {
      throw ImageFormat.unreadable(path, e);
    }
  }

  private void readStructure() throws IOException {
    pages = readPages();
    TiffPage first = pages.get(0);
    // Rows are read a few at a time, so the strip or row of tiles that holds them must stay
    // decoded.
    long decoded = pages.stream().mapToLong(TiffPage::bytesDecodedTogether).max().orElse(0);
    Heap.require(4 * decoded, "Decoding " + path, "save it uncompressed or in tiles");
    reader.setMaxCachingMemory(
        Math.max(decoded * 5 / 4, Math.min(LARGEST_CACHE, Runtime.getRuntime().maxMemory() / 16)));
    FileInfo info = TiffTags.metadata(path, first, reader.isBigTiff());
    boolean rgb = info.fileType == FileInfo.RGB;
    planesPerPage = rgb ? 1 : first.samples();
    Optional<OmeDescription> ome =
        OmeDescription.parse(first.directory().optDescription().orElse(""));
    if (ome.isPresent()) {
      pages = ome.get().inImageJOrder(pages, first.samples());
      info.description = ome.get().hyperstack(first.samples(), planesPerPage);
    } else if (planesPerPage > 1) {
      String own = String.valueOf(info.description);
      boolean described =
          own.startsWith("ImageJ") && own.contains("\nchannels=" + planesPerPage + "\n");
      info.description =
          described
              ? own
              : ImageJDescriptions.hyperstack(planesPerPage, pages.size(), 1)
                  + (own.startsWith("ImageJ")
                      ? own.replaceAll("\n(images|channels|slices|frames)=.*", "")
                      : "");
    }
    ImageDescription plain =
        ImageJDescriptions.of(
            info, first.width(), first.height(), pages.size() * planesPerPage, path);
    description = ome.map(xml -> xml.addTo(plain)).orElse(plain);
    description = ImageValues.withDisplayRanges(this);
  }

  private List<TiffPage> readPages() throws IOException {
    List<TiffPage> found = new ArrayList<>();
    for (TiffIFD directory : reader.allIFDs()) {
      boolean reducedResolution = (directory.optInt(TiffDecoder.NEW_SUBFILE_TYPE, 0) & 1) != 0;
      if (found.isEmpty() || !reducedResolution) {
        found.add(TiffPage.of(directory, file.size()));
        if (!found.get(0).matches(found.get(found.size() - 1))) {
          throw new IOException(
              "page " + found.size() + " differs from the first in size or pixel type");
        }
      }
    }
    TiffPage first = found.get(0);
    Matcher claim = IMAGEJ_PLANES.matcher(first.directory().optDescription().orElse(""));
    int planes = claim.find() ? Integer.parseInt(claim.group(1)) : 0;
    if (planes <= found.size() || planes == found.size() * first.samples()) {
      return found;
    }
    // Past 4 GB, ImageJ writes one directory and lets the other planes follow its pixels.
    if (found.size() > 1
        || first.start() < 0
        || first.start() + (double) planes * first.bytes() > file.size()) {
      throw new IOException(
          "its header claims "
              + planes
              + " planes, more than it holds, so it is truncated or damaged");
    }
    return IntStream.range(0, planes).mapToObj(first::following).toList();
  }
}
