package psdenoise.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.codec.SampleType;
import psdenoise.io.dialect.PlaneLayout;
import psdenoise.io.ijtiff.Orientation;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.PixelCoding;

/** What a TIFF's tags say about the meaning of its samples, and about how to show them. */
final class Photometry {
  static final int WHITE_IS_ZERO = 0;

  private static final int INKS = 5;
  private static final int CIELAB = 8;
  private static final int ITU_LAB = 10;

  private final PixelCoding coding;
  private final long orientation;

  /** Whether every channel is inverted, and the file has no tables that say more. */
  private final boolean inverted;

  Photometry(PlaneLayout layout) throws IOException {
    Directory page = layout.first().directory();
    coding = layout.first().coding();
    orientation = page.number(Tag.ORIENTATION, 1);
    inverted =
        coding.photometric() == WHITE_IS_ZERO
            && !page.has(Tag.COLOUR_MAP)
            && !page.file().first().text(Tag.DESCRIPTION).startsWith("ImageJ");
  }

  /** Whether it is CIELAB, whose a* and b* are signed in samples that are marked as unsigned. */
  boolean hasHiddenSigns() {
    return coding.photometric() == CIELAB
        && coding.samples() == 3
        && (coding.type() == SampleType.UINT8 || coding.type() == SampleType.UINT16);
  }

  /** Gives the first numbers of a band the signs that their type hides. */
  void restoreSigns(int band, float[] numbers, int count) {
    if (hasHiddenSigns() && band % coding.samples() > 0) {
      float span = (float) (1 << coding.sampleBits());
      for (int i = 0; i < count; i++) {
        numbers[i] -= numbers[i] >= span / 2 ? span : 0;
      }
    }
  }

  ImageDescription addTo(ImageDescription plain) {
    ImageDescription image = plain;
    if (sampleNames().size() == image.channels().size()) {
      image = image.withChannelNames(sampleNames()).withDisplay(ChannelDisplay.GREY);
    }
    if (inverted) {
      image =
          image
              .withWhiteAsZero(channel -> true)
              .withDisplay(
                  image.channels().size() > 1 ? ChannelDisplay.COLOUR : ChannelDisplay.SHARED);
    }
    return isTurned() ? image.withMetadata(new Orientation((int) orientation)) : image;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!sampleNames().isEmpty()) {
      notes.add(
          "Its colours are read as the channels %s, which results hold as plain channels."
              .formatted(String.join(", ", sampleNames())));
    }
    if (isTurned()) {
      notes.add(
          "The file asks viewers to turn or mirror it (Orientation "
              + orientation
              + "). The pixels keep their order; a TIFF result asks the same, and OME-Zarr"
              + " cannot.");
    }
    return notes;
  }

  private boolean isTurned() {
    return orientation > 1 && orientation <= Orientation.LAST;
  }

  /** The names of the samples, if they are colours other than red, green and blue. */
  private List<String> sampleNames() {
    if (coding.photometric() >= CIELAB
        && coding.photometric() <= ITU_LAB
        && coding.samples() == 3) {
      return List.of("L*", "a*", "b*");
    }
    return coding.photometric() == INKS && coding.samples() == 4
        ? List.of("Cyan", "Magenta", "Yellow", "Black")
        : List.of();
  }
}
