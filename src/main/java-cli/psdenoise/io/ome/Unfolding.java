package psdenoise.io.ome;

import static psdenoise.io.ImageDescription.C;
import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.FormatMetadata;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageWriter;

/**
 * Gives each value of the {@link Modulo} axes along z and t channels of its own, so that it is
 * denoised along its true slices and frames. An OME-TIFF result is folded again.
 */
public final class Unfolding implements FormatMetadata {
  private final ImageDescription stored;
  private final List<Modulo> axes;
  private final int alongZ;
  private final int alongT;

  /** A plane of a box: where it is stored, and where it begins in the box's array. */
  private interface PlaneMove {
    void move(int band, Interval plane, float[] numbers, int start);
  }

  private Unfolding(ImageDescription stored, List<Modulo> axes) {
    this.stored = stored;
    this.axes = axes;
    alongZ = sizeAlong(Z);
    alongT = sizeAlong(T);
  }

  /** The unfolded image, or the image itself if its OME description folds nothing into z or t. */
  public static ImageReader of(ImageReader folded) {
    ImageDescription stored = folded.description();
    List<Modulo> axes =
        OmeImage.describing(stored).stream()
            .flatMap(image -> image.moduloAxes().stream())
            .filter(modulo -> modulo.axis != C && modulo.takesTurnsIn(stored))
            .toList();
    return axes.isEmpty() ? folded : new Unfolding(stored, axes).reader(folded);
  }

  /** Opens a writer that stores a result as its source was stored, if it still has that shape. */
  public static ImageWriter undone(
      ImageDescription result, Function<ImageDescription, ImageWriter> open) {
    return result
        .metadata(Unfolding.class)
        .filter(unfolding -> unfolding.fits(result))
        .map(unfolding -> unfolding.writer(result, open.apply(unfolding.folded(result))))
        .orElseGet(() -> open.apply(result));
  }

  private int sizeAlong(int axis) {
    return axes.stream().filter(own -> own.axis == axis).mapToInt(own -> own.size).max().orElse(1);
  }

  private boolean fits(ImageDescription result) {
    return result.slices() * alongZ == stored.slices()
        && result.frames() * alongT == stored.frames()
        && result.valueChannels() == stored.valueChannels() * alongZ * alongT;
  }

  private ImageDescription unfolded() {
    int count = stored.channels().size();
    List<Channel> channels =
        Collections.nCopies(alongZ * alongT, stored.channels()).stream()
            .flatMap(List::stream)
            .toList();
    ImageDescription image =
        stored.withPlanes(
            channels,
            stored.type().colours() > 1 ? ChannelDisplay.SHARED : ChannelDisplay.COLOUR,
            stored.slices() / alongZ,
            stored.frames() / alongT);
    for (Modulo modulo : axes) {
      image = image.withSubAxis(modulo.axis, Optional.empty());
      if (!modulo.isSpectral()) {
        image = image.withSubAxis(C, Optional.of(modulo.kind()));
      }
    }
    return image
        .withLabels(
            plane -> {
              int part = plane % channels.size() / count;
              return stored.label(
                  (part / alongZ * stored.slices() + part % alongZ) * count + plane % count);
            })
        .withMetadata(ImageJMetadata.in(stored).forOtherPlanes())
        .withMetadata(this);
  }

  private ImageDescription folded(ImageDescription result) {
    List<Channel> channels =
        result.channels().subList(0, result.channels().size() / alongZ / alongT);
    return result.withPlanes(channels, result.display(), stored.slices(), stored.frames());
  }

  private void forEachPlane(ImageDescription unfolded, int band, Interval box, PlaneMove action) {
    int bands = unfolded.channels().size() * unfolded.type().samples() / alongZ / alongT;
    int part = band / bands;
    float[] numbers = new float[(int) (box.dimension(X) * box.dimension(Y))];
    int start = 0;
    for (long t = box.min(T); t <= box.max(T); t++) {
      for (long z = box.min(Z); z <= box.max(Z); z++, start += numbers.length) {
        long slice = z * alongZ + part % alongZ;
        long frame = t * alongT + part / alongZ;
        Interval plane =
            Intervals.createMinMax(
                box.min(X), box.min(Y), slice, frame, box.max(X), box.max(Y), slice, frame);
        action.move(band % bands, plane, numbers, start);
      }
    }
  }

  private ImageReader reader(ImageReader folded) {
    ImageDescription description = unfolded();
    String note =
        "Each %s is denoised by itself, as a channel of its own."
            .formatted(axes.stream().map(Modulo::kind).collect(Collectors.joining(" and ")));
    return new ImageReader() {
      @Override
      public ImageDescription description() {
        return description;
      }

      @Override
      public void read(int band, Interval box, float[] into) {
        forEachPlane(
            description,
            band,
            box,
            (storedBand, plane, numbers, start) -> {
              folded.read(storedBand, plane, numbers);
              System.arraycopy(numbers, 0, into, start, numbers.length);
            });
      }

      @Override
      public List<String> notes() {
        return Stream.concat(folded.notes().stream(), Stream.of(note)).toList();
      }

      @Override
      public void close() {
        folded.close();
      }
    };
  }

  private ImageWriter writer(ImageDescription result, ImageWriter file) {
    return new ImageWriter() {
      @Override
      public ImageDescription description() {
        return result;
      }

      @Override
      public void write(int band, Interval box, float[] from) {
        forEachPlane(
            result,
            band,
            box,
            (storedBand, plane, numbers, start) -> {
              System.arraycopy(from, start, numbers, 0, numbers.length);
              file.write(storedBand, plane, numbers);
            });
      }

      @Override
      public void finish(ImageDescription complete) {
        file.finish(folded(complete));
      }
    };
  }
}
