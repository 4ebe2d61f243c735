package psdenoise.io.opener;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Macro;
import ij.io.Opener;
import ij.plugin.AVI_Reader;
import ij.plugin.PGM_Reader;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import psdenoise.check.BadInputException;

/** ImageJ's own readers, whose errors become exceptions instead of dialogs that stop a macro. */
final class QuietOpener {
  private static final List<Integer> OTHER_IMAGES =
      Arrays.asList(
          Opener.PNG,
          Opener.JPEG,
          Opener.GIF,
          Opener.BMP,
          Opener.PGM,
          Opener.FITS,
          Opener.DICOM,
          Opener.AVI,
          Opener.ZIP);

  private QuietOpener() {}

  /** Whether a file begins as one of the kinds of image beside TIFF that ImageJ reads. */
  static boolean isOtherImage(Path file) {
    return OTHER_IMAGES.contains(new Opener().getFileType(name(file)));
  }

  static ImagePlus open(Path file) throws IOException {
    Opener opener = new Opener();
    opener.setSilentMode(true);
    // Called by the opener, these two readers would show dialogs.
    switch (opener.getFileType(name(file))) {
      case Opener.AVI:
        return quietly(file, () -> AVI_Reader.open(name(file), false));
      case Opener.PGM:
        ImageStack colours = new PGM_Reader().openFile(name(file));
        ImagePlus image = new ImagePlus(file.getFileName().toString(), colours);
        image.setDimensions(colours.size(), 1, 1);
        return image;
      default:
        return quietly(file, () -> opener.openImage(name(file)));
    }
  }

  static ImagePlus openVirtual(Path file) {
    return quietly(file, () -> IJ.openVirtual(name(file)));
  }

  private static String name(Path file) {
    return file.toAbsolutePath().toString();
  }

  private static ImagePlus quietly(Path file, Supplier<ImagePlus> reader) {
    // Redirecting is not enough: ImageJ gives an error to the running macro first.
    Object macro = exchange(IJ.class, "macroInterpreter", null);
    boolean redirecting = IJ.redirectingErrorMessages();
    IJ.getErrorMessage();
    IJ.redirectErrorMessages(true);
    ImagePlus image;
    try {
      image = reader.get();
    } finally {
      IJ.redirectErrorMessages(redirecting);
      exchange(Macro.class, "abort", false);
      exchange(IJ.class, "macroInterpreter", macro);
    }
    String error = IJ.getErrorMessage();
    if (error != null || image == null || image.getWidth() == 0) {
      String said = error == null ? "" : " (" + error.trim().split("\\R", 2)[0] + ")";
      throw new BadInputException("ImageJ cannot open it" + said + "; copy or export it again");
    }
    image.setTitle(file.getFileName().toString());
    return image;
  }

  /** Sets a static field that ImageJ does not offer, and returns its value; null if it has none. */
  private static Object exchange(Class<?> owner, String name, Object value) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      Object before = field.get(null);
      field.set(null, value);
      return before;
    } catch (ReflectiveOperationException anotherImageJ) {
      return null;
    }
  }
}
