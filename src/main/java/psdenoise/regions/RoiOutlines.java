package psdenoise.regions;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.awt.Point;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;

/**
 * ImageJ's selections as regions, numbered from 1. One that has a slice or a frame holds only
 * there, and any other in all. Each is measured in every channel.
 */
final class RoiOutlines implements Outlines {
  private final List<Region> regions = new ArrayList<>();

  /** The frame of each region, counted from 1; 0 for all. */
  private final List<Integer> frames = new ArrayList<>();

  RoiOutlines(List<Roi> rois, ImageDescription image) {
    for (Roi roi : rois) {
      Region region = new Region(regions.size() + 1L, Objects.toString(roi.getName(), ""));
      int[] place = sliceAndFrame(roi, image);
      List<Point> pixels =
          Arrays.stream(roi.getContainedPoints())
              .filter(at -> at.x >= 0 && at.y >= 0 && at.x < image.width() && at.y < image.height())
              .distinct()
              .sorted(Comparator.comparingInt(at -> at.x))
              .collect(Collectors.toList());
      if (pixels.isEmpty() || place[0] > image.slices() || place[1] > image.frames()) {
        throw new BadInputException(
            String.format(
                "Region %s lies outside %s; give regions that were drawn on this image or its"
                    + " result.",
                region.label, image.title()));
      }
      for (int z = 0; z < image.slices(); z++) {
        for (Point pixel :
            place[0] == 0 || place[0] == z + 1 ? pixels : Collections.<Point>emptyList()) {
          region.add(pixel.x, Region.rowKey(pixel.y, z));
        }
      }
      regions.add(region);
      frames.add(place[1]);
    }
  }

  /** Whether a file is named as the ROI Manager names what it saves. */
  static boolean isNamedAsRois(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(roi|zip)");
  }

  /** The selections in a file that the ROI Manager saved. */
  static List<Roi> read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + "; check the name.");
    }
    List<Roi> rois = new ArrayList<>();
    try {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".roi")) {
        rois.add(new RoiDecoder(Files.readAllBytes(file), file.getFileName().toString()).getRoi());
      } else {
        try (ZipFile zip = new ZipFile(file.toFile())) {
          for (ZipEntry entry : Collections.list(zip.entries())) {
            if (entry.getName().endsWith(".roi") && !entry.getName().startsWith("__MACOSX")) {
              rois.add(new RoiDecoder(bytesOf(zip, entry), entry.getName()).getRoi());
            }
          }
        }
      }
      if (rois.isEmpty() || rois.contains(null)) {
        throw new IOException("it holds no regions of the ROI Manager");
      }
      return rois;
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(file, e);
    }
  }

  @Override
  public List<Region> in(int frame) {
    List<Region> present = new ArrayList<>();
    for (int index = 0; index < regions.size(); index++) {
      if (frames.get(index) == 0 || frames.get(index) == frame + 1) {
        present.add(regions.get(index));
      }
    }
    return present;
  }

  /** A selection's slice and frame, counted from 1; 0 for all. */
  private static int[] sliceAndFrame(Roi roi, ImageDescription image) {
    if (roi.hasHyperStackPosition()) {
      return new int[] {roi.getZPosition(), roi.getTPosition()};
    }
    if (roi.getPosition() <= 0 || image.slices() * image.frames() == 1) {
      return new int[2];
    }
    // In a plain stack, the position counts planes.
    int plane = (roi.getPosition() - 1) / image.channels().size();
    return new int[] {plane % image.slices() + 1, plane / image.slices() + 1};
  }

  private static byte[] bytesOf(ZipFile zip, ZipEntry entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] part = new byte[1 << 12];
    try (InputStream in = zip.getInputStream(entry)) {
      for (int count = in.read(part); count >= 0; count = in.read(part)) {
        bytes.write(part, 0, count);
      }
    }
    return bytes.toByteArray();
  }
}
