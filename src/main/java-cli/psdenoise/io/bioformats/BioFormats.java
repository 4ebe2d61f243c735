package psdenoise.io.bioformats;

import java.io.IOException;
import java.nio.file.Path;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageSet;
import psdenoise.io.opener.Foreign;
import psdenoise.io.opener.VendorFormats;

/** The user's Bio-Formats, which is loaded only when a file needs it. */
public final class BioFormats {
  private final Path place;
  private VendorFormats formats;

  /** Takes a jar, a folder of jars or a Fiji, and refuses one without Bio-Formats. */
  public BioFormats(Path place) {
    if (!isAt(place)) {
      throw new BadInputException(
          "There is no Bio-Formats at "
              + place
              + "; name its bioformats_package.jar, or the folder of a Fiji.");
    }
    this.place = place.toAbsolutePath();
  }

  public static boolean isAt(Path place) {
    return Library.isAt(place);
  }

  public Path place() {
    return place;
  }

  public synchronized VendorFormats formats() throws IOException {
    if (formats == null) {
      formats = new VendorFormats(Library.at(place).loader);
    }
    return formats;
  }

  public ImageSet open(Path file) throws IOException {
    Foreign reader = formats().newReader();
    try {
      return new VendorImages(file, Library.at(place), reader);
    } catch (IOException | RuntimeException | Error e) {
      reader.call("close");
      throw e;
    }
  }
}
