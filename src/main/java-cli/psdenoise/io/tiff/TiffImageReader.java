package psdenoise.io.tiff;

import ij.ImagePlus;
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
import psdenoise.cli.InputFormats;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.SourceImage;

/** A TIFF: classic or big, in strips or tiles, with ImageJ's or OME's description or none. */
public final class TiffImageReader implements InputFormats {
  private static final Pattern IMAGEJ_PLANES =
      Pattern.compile("(?s)^ImageJ.*\nimages=(\\d{1,9})\n");

  private static final long LARGEST_CACHE = 64 << 20;

  private final Path path;
  private final TiffReader reader;
  private final FileChannel file;
  private List<TiffPage> pages;
  private SourceImage image;

  private TiffImageReader(Path path) throws IOException {
    this.path = path;
    reader =
        new TiffReader(path, TiffOpenMode.VALID_TIFF)
            .setAutoUnpackBits(TiffReader.UnpackBits.UNPACK_TO_0_1)
            .setAutoScaleWhenIncreasingBitDepth(false)
            .setCaching(true);
    file = FileChannel.open(path);
  }

  public static TiffImageReader open(Path path) throws IOException {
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
  public SourceImage image() {
    return image;
  }

  @Override
  public void close() {
    try (file) {
      reader.close();
    } catch (IOException e) {
      throw InputFormats.unreadable(path, e);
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
    int planesPerPage = rgb ? 1 : first.samples();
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
              : ImageJDescriptions.hyperstack(planesPerPage, pages.size(), 1, true)
                  + (own.startsWith("ImageJ")
                      ? own.replaceAll("\n(images|channels|slices|frames)=.*", "")
                      : "");
    }
    double pixelWidth = info.pixelWidth;
    double pixelHeight = info.pixelHeight;
    String unit = info.unit;
    ImagePlus header = ImageJDescriptions.of(info, pages.size() * planesPerPage, path);
    if (header.getCalibration().getUnit().isBlank() && unit != null && !unit.isBlank()) {
      header.getCalibration().setUnit(unit);
      header.getCalibration().pixelWidth = pixelWidth;
      header.getCalibration().pixelHeight = pixelHeight;
    }
    ome.ifPresent(description -> description.applyTo(header));
    image =
        ImageJDescriptions.withDisplayRanges(
            new SourceImage(
                header,
                first.width(),
                first.height(),
                (plane, colour, firstRow, rows, into) -> {
                  try {
                    pages
                        .get(plane / planesPerPage)
                        .read(reader, file, plane % planesPerPage + colour, firstRow, rows, into);
                  } catch (IOException | RuntimeException e) {
                    throw InputFormats.unreadable(path, e);
                  }
                }));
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
