package psdenoise.cli;

import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.batch.Claims;
import psdenoise.batch.FolderListing;
import psdenoise.check.BadInputException;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.io.ColourTable;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.PixelType;

/** The files of a folder as the slices or frames of one image. One of them is open at a time. */
final class Sequence implements ImageReader {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private final List<Path> files;
  private final int axis;
  private final FileOptions options;
  private final Set<String> notes = new LinkedHashSet<>();
  private final ImageDescription description;

  /** The files, and those that go with one of them, such as the data beside a header. */
  private final Set<Path> used = new LinkedHashSet<>();

  private int current = -1;
  private ImageSet currentSet;
  private ImageReader currentImage;

  private Sequence(Path folder, List<Path> files, FileOptions options) {
    this.files = files;
    this.options = options;
    axis = options.sequence().orElseThrow();
    try {
      ImageDescription first = image(0).description();
      for (int index = 0; index < files.size(); index++) {
        requireFitting(first, image(index).description(), files.get(index));
        notes.addAll(currentImage.notes());
        used.addAll(currentSet.files());
      }
      doubtOfOrder().ifPresent(notes::add);
      description =
          joined(first).withTitle(String.valueOf(Claims.destination(folder).getFileName()));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  static ImageSet open(
      Path folder, FileOptions options, Collection<Path> results, Consumer<String> notes) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("--sequence needs a folder, and " + folder + " is none.");
    }
    FolderListing listing = new FolderListing(folder, options.formats(), options.rules(), results);
    listing.skipped().forEach(notes);
    Sequence sequence = new Sequence(folder, listing.images(), options);
    return ImageSet.of(sequence, List.copyOf(sequence.used));
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public synchronized void read(int band, Interval box, float[] into) {
    long[] size = {box.dimension(X), box.dimension(Y), 1, 1};
    float[] plane = new float[(int) Intervals.numElements(size)];
    int at = 0;
    for (long t = box.min(T); t <= box.max(T); t++) {
      for (long z = box.min(Z); z <= box.max(Z); z++) {
        long[] corner = {box.min(X), box.min(Y), z, t};
        ImageReader file = image((int) corner[axis]);
        corner[axis] = 0;
        file.read(band, FinalInterval.createMinSize(corner, size), plane);
        System.arraycopy(plane, 0, into, at, plane.length);
        at += plane.length;
      }
    }
  }

  @Override
  public synchronized void close() {
    if (currentImage != null) {
      currentImage.close();
    }
    if (currentSet != null) {
      currentSet.close();
    }
    currentImage = null;
    currentSet = null;
    current = -1;
  }

  private ImageReader image(int index) {
    if (index != current) {
      close();
      Path file = files.get(index);
      currentSet = InputFormats.open(file, options);
      List<Integer> series = options.rules().seriesOf(file, currentSet.count());
      if (currentSet.files().stream()
          .anyMatch(other -> !other.equals(file) && files.contains(other))) {
        throw new BadInputException(
            file + " says itself which files belong to it; give it as IN, without --sequence.");
      }
      if (series.size() > 1) {
        throw new BadInputException(
            file + " holds " + series.size() + " images; choose one with --series.");
      }
      currentImage = currentSet.open(series.get(0));
      current = index;
    }
    return currentImage;
  }

  private void requireFitting(ImageDescription first, ImageDescription other, Path file) {
    if (other.axis(axis).length() > 1) {
      throw new BadInputException(
          String.format(
              "%s has %s %s of its own, so it cannot be one; leave out --sequence, or choose the"
                  + " other axis.",
              file, other.axis(axis).length(), axis == Z ? "slices" : "frames"));
    }
    ColourTable palette = first.channels().get(0).colours();
    boolean sameNumbers =
        other.type() == first.type()
            && Arrays.equals(other.valueTable().orElse(null), first.valueTable().orElse(null))
            && (other.type() != PixelType.INDEXED
                || other.channels().get(0).colours().hasColoursOf(palette));
    if (!sameNumbers
        || !Arrays.equals(other.shape(), first.shape())
        || other.channels().size() != first.channels().size()) {
      throw new BadInputException(
          "%s differs from %s in size, channels or pixel type; move it out of the folder."
              .formatted(file, files.get(0).getFileName()));
    }
  }

  /** A warning if the names suggest two axes, as c1_z01 does, or a missing plane. */
  private Optional<String> doubtOfOrder() {
    List<List<String>> numbers = files.stream().map(Sequence::numbersIn).toList();
    boolean alike = files.stream().map(Sequence::withoutNumbers).distinct().count() == 1;
    int[] varying =
        IntStream.range(0, alike ? numbers.get(0).size() : 0)
            .filter(place -> numbers.stream().map(name -> name.get(place)).distinct().count() > 1)
            .toArray();
    if (files.size() > 1 && varying.length != 1) {
      return Optional.of(
          String.format(
              "The files' names differ in more than one number; check that they are the planes of"
                  + " one image, from %s to %s.",
              files.get(0).getFileName(), files.get(files.size() - 1).getFileName()));
    }
    IntFunction<BigInteger> step =
        index ->
            new BigInteger(numbers.get(index).get(varying[0]))
                .subtract(new BigInteger(numbers.get(index - 1).get(varying[0])));
    return IntStream.range(2, files.size())
        .filter(index -> !step.apply(index).equals(step.apply(1)))
        .mapToObj(index -> files.get(index).getFileName())
        .map(
            name ->
                "The files' numbers are not evenly spaced up to "
                    + name
                    + "; check that none is missing.")
        .findFirst();
  }

  /** The description of the whole. Planes are labelled by channel name, or else by file name. */
  private ImageDescription joined(ImageDescription first) {
    int slices = axis == Z ? files.size() : first.slices();
    int frames = axis == T ? files.size() : first.frames();
    int channels = first.channels().size();
    IntFunction<Optional<String>> label =
        plane -> {
          Path file = files.get(axis == Z ? plane / channels % slices : plane / channels / slices);
          Optional<String> name =
              channels > 1 ? first.channelName(plane % channels) : Optional.empty();
          return name.or(() -> Optional.of(file.getFileName().toString()));
        };
    return first
        .withPlanes(first.channels(), first.display(), slices, frames)
        .withHyperstack(true)
        .withLabels(label)
        .withMetadata(ImageJMetadata.in(first).forOtherPlanes());
  }

  /** The numbers in a name, in their order. */
  private static List<String> numbersIn(Path file) {
    return NUMBER.matcher(file.getFileName().toString()).results().map(MatchResult::group).toList();
  }

  private static String withoutNumbers(Path file) {
    return NUMBER.matcher(file.getFileName().toString()).replaceAll("#");
  }
}
