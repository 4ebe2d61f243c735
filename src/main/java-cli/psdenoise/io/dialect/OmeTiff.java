package psdenoise.io.dialect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import psdenoise.check.Numbers;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.ome.OmeImage;
import psdenoise.io.ome.OmeXml;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.OpenFiles;
import psdenoise.io.pages.TiffFile;
import psdenoise.io.pages.TiffPage;
import psdenoise.io.pages.UnreadData;

/** OME-TIFF: one description lists the planes of any number of images, in any number of files. */
final class OmeTiff {
  private final OpenFiles files;

  /** The file that holds the description. */
  private final Path holder;

  private final List<OmeImage> images;

  /** The files seen so far by their own UUIDs, which survive renaming. */
  private final Map<String, Path> known = new HashMap<>();

  private final Map<Path, List<Listed>> runsIn = new LinkedHashMap<>();
  private final Map<Path, Member> members = new HashMap<>();
  private boolean selfContained;

  /** A file of the set, with the directories that are not marked as thumbnails. */
  private record Member(TiffFile file, List<Directory> unmarked, List<String> notes) {}

  /** A run of planes, and the image that they belong to. */
  private record Listed(OmeImage image, OmeImage.Run run) {}

  private OmeTiff(OpenFiles files, Path holder, OmeXml xml) throws IOException {
    this.files = files;
    this.holder = holder;
    images = xml.images();
  }

  static Optional<Contents> read(TiffFile file) throws IOException {
    String description = file.first().text(Tag.DESCRIPTION);
    if (!OmeXml.isOme(description)) {
      return Optional.empty();
    }
    OmeXml xml = OmeXml.parse(description);
    Path holder = file.path();
    String whole = description;
    if (xml.metadataFile().isPresent()) {
      holder = Contents.existing(Contents.member(file.path(), xml.metadataFile().get()));
      whole = descriptionIn(holder, file.openFiles());
      xml = OmeXml.parse(whole);
    }
    OmeTiff set = new OmeTiff(file.openFiles(), holder, xml);
    set.known.put(OmeXml.uuid(whole), holder);
    set.known.put(OmeXml.uuid(description), file.path());
    Contents contents = set.contents(holder.equals(file.path()));
    if (!set.runsIn.containsKey(file.path())) {
      throw new IOException(
          "the OME description in " + holder.getFileName() + " does not list its planes");
    }
    return Optional.of(contents);
  }

  static Contents readCompanion(Path companion, OpenFiles files) throws IOException {
    return new OmeTiff(files, companion, OmeXml.parse(descriptionIn(companion, files)))
        .contents(false);
  }

  private static String descriptionIn(Path path, OpenFiles files) throws IOException {
    return path.toString().matches("(?is).*\\.(ome|xml)")
        ? Directory.text(ByteBuffer.wrap(Files.readAllBytes(path)))
        : new TiffFile(path, files).first().text(Tag.DESCRIPTION);
  }

  private Contents contents(boolean holderHasPlanes) throws IOException {
    List<Listed> all = new ArrayList<>();
    for (OmeImage image : images) {
      runs(image).forEach(run -> all.add(new Listed(image, run)));
    }
    known.remove("");
    // A description that names only one file means its own, even if that was renamed.
    selfContained =
        holderHasPlanes && all.stream().map(listed -> listed.run.file()).distinct().count() == 1;
    for (Listed listed : all) {
      runsIn.computeIfAbsent(fileOf(listed.run), file -> new ArrayList<>()).add(listed);
    }
    return new Contents(
        Stream.concat(Stream.of(holder), runsIn.keySet().stream()).distinct().toList(),
        images.stream().<Contents.Series>map(image -> () -> layout(image)).toList());
  }

  private List<OmeImage.Run> runs(OmeImage image) throws IOException {
    List<OmeImage.Run> runs = image.runs();
    if (runs.isEmpty() && images.size() > 1) {
      throw new IOException("its OME description does not say where the planes of each image lie");
    }
    return runs.isEmpty() ? List.of(new OmeImage.Run("", "", -1, -1, 0, 0, 0)) : runs;
  }

  private Path fileOf(OmeImage.Run run) throws IOException {
    if (known.containsKey(run.uuid())) {
      return known.get(run.uuid());
    }
    return selfContained || run.file().isEmpty() ? holder : Contents.member(holder, run.file());
  }

  private PlaneLayout layout(OmeImage image) throws IOException {
    Map<Long, TiffPage> pages = new TreeMap<>();
    Set<String> notes = new LinkedHashSet<>();
    long[] lengths = {};
    for (OmeImage.Run run : runs(image)) {
      Member member = member(fileOf(run));
      notes.addAll(member.notes);
      List<Directory> directories = directories(member, image, run);
      for (int i = 0; i < directories.size(); i++) {
        TiffPage page = new TiffPage(directories.get(i));
        if (page.width() != image.size('X') || page.height() != image.size('Y')) {
          throw new IOException(
              "a page of %sx%s pixels is not of the size that its OME description gives"
                  .formatted(page.width(), page.height()));
        }
        lengths = lengths(image, page);
        pages.put(firstPlane(run, image.order(), lengths) + i, page);
      }
    }
    double claimed =
        lengths.length == 0
            ? PlaneGrid.product(image.size('C'), image.size('Z'), image.size('T'))
            : PlaneGrid.product(lengths);
    if (pages.size() != claimed || pages.keySet().stream().anyMatch(plane -> plane >= claimed)) {
      throw new IOException(
          "its OME description has %s planes and the file %s; it is truncated, or part of a set"
              .formatted(Numbers.exact(claimed), pages.size()));
    }
    String slowestFirst = new StringBuilder(image.order()).reverse().toString();
    List<TiffPage> inOrder = List.copyOf(pages.values());
    return PlaneGrid.ofPages(inOrder, slowestFirst, lengths[2], lengths[1], lengths[0])
        .get(0)
        .noting(List.copyOf(notes))
        .describedBy(image::addTo);
  }

  /** The lengths of C, Z and T in pages, with the fastest axis first. */
  private static long[] lengths(OmeImage image, TiffPage page) throws IOException {
    long[] lengths = new long[3];
    for (int axis = 0; axis < lengths.length; axis++) {
      char letter = image.order().charAt(axis);
      int inPage = letter == 'C' ? page.coding().samples() : letter == 'Z' ? page.depth() : 1;
      lengths[axis] = Math.max(1, image.size(letter) / inPage);
    }
    return lengths;
  }

  private static long firstPlane(OmeImage.Run run, String order, long[] lengths)
      throws IOException {
    long plane = 0;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      char letter = order.charAt(axis);
      int first = letter == 'C' ? run.channel() : letter == 'Z' ? run.slice() : run.frame();
      if (first >= lengths[axis]) {
        throw new IOException("its OME description lists a plane outside the image");
      }
      plane = plane * lengths[axis] + first;
    }
    return plane;
  }

  /**
   * The directories of a run. If it names no first one, thumbnails are not counted. Without a
   * count, it ends with the file or with the image.
   */
  private static List<Directory> directories(Member member, OmeImage image, OmeImage.Run run)
      throws IOException {
    List<Directory> all = run.directory() < 0 ? member.unmarked : member.file.chain();
    int first = Math.min(Math.max(0, run.directory()), all.size());
    double count = run.count();
    if (count < 0 && first < all.size()) {
      long[] lengths = lengths(image, new TiffPage(all.get(first)));
      count = PlaneGrid.product(lengths) - firstPlane(run, image.order(), lengths);
    }
    return all.subList(first, (int) Math.min(all.size(), first + Math.max(0, count)));
  }

  /** Opens a file of the set, makes sure that it is the one meant, and notes what else it holds. */
  private Member member(Path path) throws IOException {
    if (members.containsKey(path)) {
      return members.get(path);
    }
    TiffFile file = new TiffFile(Contents.existing(path), files);
    String own = selfContained ? "" : OmeXml.uuid(file.first().text(Tag.DESCRIPTION));
    Member member = new Member(file, new ArrayList<>(), new ArrayList<>());
    for (Directory directory : file.chain()) {
      if (!directory.isReduced()) {
        member.unmarked.add(directory);
      }
    }
    Set<Directory> listed = new HashSet<>();
    for (Listed entry : runsIn.get(path)) {
      OmeImage.Run run = entry.run;
      if (!own.isEmpty() && !run.uuid().isEmpty() && !own.equals(run.uuid())) {
        throw new IOException(
            path.getFileName() + " has the name of a file of its set, but belongs to another");
      }
      listed.addAll(directories(member, entry.image, run));
    }
    List<TiffPage> pages = new ArrayList<>();
    for (Directory directory : member.unmarked) {
      pages.add(new TiffPage(directory));
    }
    Optional<TiffPage> sample =
        pages.stream().filter(page -> listed.contains(page.directory())).findFirst();
    List<TiffPage> unlisted =
        pages.stream()
            .filter(page -> !listed.contains(page.directory()))
            .filter(page -> sample.filter(page::isThumbnailOf).isEmpty())
            .toList();
    member.notes.addAll(Stack.leftOut(unlisted, "not in its OME description"));
    long ownBytes = file.first().has(Tag.MICRO_MANAGER) ? MicroManager.ownBytes(pages) : 0;
    new UnreadData(file, pages).check(ownBytes).ifPresent(member.notes::add);
    members.put(path, member);
    return member;
  }
}
