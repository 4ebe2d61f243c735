package psdenoise.io.opener;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import psdenoise.check.BadInputException;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;

/** Opens image files as Fiji would, but shows nothing: a bad file is refused with its cause. */
public final class ImageJFiles {
  /** The names of the files that ImageJ reads by itself. */
  private static final Pattern OWN =
      Pattern.compile("(?is).*\\.(tiff?|png|jpe?g|gif|bmp|p[bgp]m|fits?|fts|dcm|dicom|avi)");

  private static final String GET_BIOFORMATS =
      "install Bio-Formats, which Fiji has, or use the command line";

  private final Optional<VendorFormats> bioformats = ImportedImages.installed();

  public static boolean isNamedAsOwn(Path file) {
    return OWN.matcher(file.toString()).matches();
  }

  /** Why a folder run passes over a file, if it does. */
  public Optional<String> whyNoImage(Path file) {
    try {
      if (isNamedAsOwn(file) || isZippedTiff(file) || isNamedAsForeign(file)) {
        return Optional.empty();
      }
    } catch (IOException | BadInputException unreadable) {
      // Taken for an image, it fails later with the cause.
      return Optional.empty();
    }
    return Optional.of(
        bioformats.isPresent()
            ? "not named as an image of ImageJ or Bio-Formats"
            : "not named as an image of ImageJ, and there is no Bio-Formats");
  }

  public ImageSet open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(
          "The folder " + file + " cannot be read; if it is OME-Zarr, use the command line.");
    }
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + "; check the name.");
    }
    try {
      return openWithBestReader(file);
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(file, e);
    }
  }

  private ImageSet openWithBestReader(Path file) throws IOException {
    boolean foreign = !isNamedAsOwn(file) && isNamedAsForeign(file);
    Optional<ClassicTiff> tiff = foreign ? Optional.empty() : ClassicTiff.at(file);
    boolean ome = tiff.filter(ClassicTiff::isOme).isPresent();
    boolean own = tiff.isPresent() || (!foreign && QuietOpener.isOtherImage(file));
    if ((ome || !own) && bioformats.isPresent() && bioformats.get().recognises(file)) {
      return new ImportedImages(file, bioformats.get());
    }
    if (!own) {
      throw new BadInputException(
          bioformats.isPresent()
              ? "neither ImageJ nor Bio-Formats knows its format; export it as TIFF"
              : "ImageJ does not know its format; if it is whole, " + GET_BIOFORMATS);
    }
    ImageReader image =
        new ImagePlusReader(tiff.isPresent() ? tiff.get().open() : QuietOpener.open(file));
    return ImageSet.of(ome ? withDoubtOfAxes(image) : image, Collections.singletonList(file));
  }

  private static ImageReader withDoubtOfAxes(ImageReader ome) {
    ImageDescription image = ome.description();
    return image.planes() == 1 || image.isHyperstack()
        ? ome
        : new Amended(
            ome,
            image,
            String.format(
                "Warning for %s: ImageJ takes the channels and frames of an OME-TIFF for slices;"
                    + " %s.",
                image.title(), GET_BIOFORMATS));
  }

  /** The text with which a TIFF says what made it; empty for any other file. */
  public static String signature(Path file) {
    try {
      return ClassicTiff.at(file).map(ClassicTiff::signature).orElse("");
    } catch (IOException | RuntimeException unreadable) {
      return "";
    }
  }

  private boolean isNamedAsForeign(Path file) throws IOException {
    return bioformats.isPresent() && bioformats.get().isNamedAsImage(file);
  }

  /** Whether it is an image that ImageJ has saved as ZIP, and no other archive. */
  private static boolean isZippedTiff(Path file) throws IOException {
    if (!file.toString().endsWith(".zip")) {
      return false;
    }
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      ZipEntry first = zip.getNextEntry();
      return first != null && first.getName().endsWith(".tif") && zip.getNextEntry() == null;
    }
  }
}
