package psdenoise.io.dialect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import psdenoise.io.ImageDescription;
import psdenoise.io.codec.Json;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.TiffFile;
import psdenoise.io.pages.TiffPage;
import psdenoise.io.pages.UnreadData;

/**
 * Micro-Manager's NDTiff, and its stacks without OME's description. Each plane says where it
 * belongs.
 */
final class MicroManager {
  /** The summary of the recording follows this number in the file's first bytes. */
  private static final int SUMMARY_MARK = 2355492;

  private static final int HEADER_BYTES = 40;

  /** Allowance for the index, display settings and comments, which no tag accounts for. */
  private static final int OWN_BYTES = 1 << 20;

  private static final int OWN_BYTES_PER_PLANE = 1 << 10;

  private final Json summary;
  private final PlaneGrid grid = new PlaneGrid();

  /** Numbers for the names of channels and positions, in the order of their first appearance. */
  private final Map<String, Integer> channels = new HashMap<>();

  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<TiffPage, String> channelNames = new HashMap<>();

  private MicroManager(TiffFile file) throws IOException {
    ByteBuffer header = file.bytes(0, HEADER_BYTES);
    Json found = Json.MISSING;
    for (int at = Long.BYTES; at <= HEADER_BYTES - Long.BYTES; at += Integer.BYTES) {
      if (header.getInt(at) == SUMMARY_MARK) {
        ByteBuffer text = file.bytes(at + Long.BYTES, header.getInt(at + Integer.BYTES));
        found = Json.parse(Directory.text(text));
        break;
      }
    }
    summary = found;
  }

  static Optional<Contents> read(TiffFile file) throws IOException {
    if (!file.first().has(Tag.MICRO_MANAGER)) {
      return Optional.empty();
    }
    List<NdTiffIndex.Entry> index = NdTiffIndex.entries(file.path());
    Json first = metadata(file.first());
    if (index.isEmpty() && !first.get("Axes").exists() && !first.get("FrameIndex").exists()) {
      return Optional.empty();
    }
    return Optional.of(new MicroManager(file).contents(file, index));
  }

  static long ownBytes(List<TiffPage> pages) {
    return OWN_BYTES + (long) OWN_BYTES_PER_PLANE * pages.size();
  }

  private Contents contents(TiffFile opened, List<NdTiffIndex.Entry> index) throws IOException {
    Map<Path, Map<Long, Json>> listed = new LinkedHashMap<>();
    for (NdTiffIndex.Entry entry : index) {
      listed
          .computeIfAbsent(entry.file(), file -> new HashMap<>())
          .put(entry.start(), entry.axes());
    }
    listed.putIfAbsent(opened.path(), Map.of());
    List<String> notes = new ArrayList<>();
    for (Map.Entry<Path, Map<Long, Json>> member : listed.entrySet()) {
      TiffFile file =
          member.getKey().equals(opened.path())
              ? opened
              : new TiffFile(Contents.existing(member.getKey()), opened.openFiles());
      List<TiffPage> pages = file.fullPages();
      Map<Long, Json> places = member.getValue();
      Set<Long> starts = pages.stream().map(TiffPage::start).collect(Collectors.toSet());
      if (!index.isEmpty() && !starts.equals(places.keySet())) {
        Path name = file.path().getFileName();
        throw new IOException("the planes of " + name + " are not those that NDTiff.index lists");
      }
      for (TiffPage page : pages) {
        place(
            page,
            index.isEmpty() ? metadata(page.directory()).get("Axes") : places.get(page.start()));
      }
      new UnreadData(file, pages).check(ownBytes(pages)).ifPresent(notes::add);
    }
    List<PlaneLayout> layouts = new ArrayList<>();
    for (PlaneLayout layout : grid.layouts()) {
      layouts.add(described(layout).noting(notes));
    }
    List<Path> files = new ArrayList<>(listed.keySet());
    if (!index.isEmpty()) {
      files.add(NdTiffIndex.beside(opened.path()));
    }
    return Contents.of(files, layouts);
  }

  private void place(TiffPage page, Json axes) throws IOException {
    if (axes.exists()) {
      // Any other axis, such as a position or a tile, makes a series.
      String position =
          axes.keys().stream()
              .filter(key -> !key.matches("channel|z|time"))
              .sorted()
              .map(key -> key + "=" + axes.get(key).text())
              .collect(Collectors.joining(","));
      Json channel = axes.get("channel");
      channelNames.put(page, Double.isNaN(channel.number()) ? channel.text() : "");
      grid.add(
          page,
          positions.computeIfAbsent(position, unseen -> positions.size()),
          (long) axes.get("time").number(),
          (long) axes.get("z").number(),
          channels.computeIfAbsent(channel.text(), unseen -> channels.size()));
      return;
    }
    Json plane = metadata(page.directory());
    int channel = (int) plane.get("ChannelIndex").number();
    List<Json> names = summary.get("ChNames").items();
    Json name = channel >= 0 && channel < names.size() ? names.get(channel) : plane.get("Channel");
    channelNames.put(page, name.text());
    grid.add(
        page,
        (long) plane.get("PositionIndex").number(),
        (long) plane.get("FrameIndex").number(),
        (long) plane.get("SliceIndex").number(),
        channel);
  }

  private PlaneLayout described(PlaneLayout layout) throws IOException {
    Json first = metadataAt(layout, 0, 0);
    Json ownPixel = first.get("PixelSizeUm").or(first.get("PixelSize_um"));
    double pixel = ownPixel.or(summary.get("PixelSize_um")).number();
    double planned = Math.abs(summary.get("z-step_um").number());
    double step =
        planned > 0
            ? planned
            : Math.abs(
                    position(metadataAt(layout, layout.slices() - 1, 0), "Z")
                        - position(first, "Z"))
                / (layout.slices() - 1);
    double elapsed =
        metadataAt(layout, 0, layout.frames() - 1).get("ElapsedTime-ms").number()
            - first.get("ElapsedTime-ms").number();
    double interval =
        (elapsed > 0 ? elapsed / (layout.frames() - 1) : summary.get("Interval_ms").number())
            / 1000;
    List<String> names =
        layout.planes().subList(0, layout.channels()).stream()
            .filter(plane -> plane.sample() == 0)
            .map(plane -> channelNames.get(plane.page()))
            .toList();
    return layout.describedBy(
        image ->
            (pixel > 0 ? image : uncalibrated(image))
                .withVoxel(pixel, pixel, step)
                .withPosition(position(first, "X"), position(first, "Y"), position(first, "Z"))
                .withFrameInterval(interval)
                .withChannelNames(names));
  }

  /** Drops the resolution of 1 pixel per cm or µm that Micro-Manager writes when it has none. */
  private static ImageDescription uncalibrated(ImageDescription image) {
    return image
        .withAxis(ImageDescription.X, image.axis(ImageDescription.X).withStep(1, "pixel"))
        .withAxis(ImageDescription.Y, image.axis(ImageDescription.Y).withStep(1, "pixel"));
  }

  private static double position(Json plane, String axis) {
    return plane.get(axis + "Position_um_Intended").or(plane.get(axis + "PositionUm")).number();
  }

  private static Json metadataAt(PlaneLayout layout, int slice, int frame) throws IOException {
    int index = (frame * layout.slices() + slice) * layout.channels();
    return metadata(layout.planes().get(index).page().directory());
  }

  private static Json metadata(Directory directory) throws IOException {
    return Json.parse(directory.text(Tag.MICRO_MANAGER));
  }
}
