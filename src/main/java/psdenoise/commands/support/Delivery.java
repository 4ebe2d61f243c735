package psdenoise.commands.support;

import ij.ImagePlus;
import ij.gui.Overlay;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.ValueSink;

/** Where a command's results go: windows, SciJava outputs or files. */
public interface Delivery {
  /** The key of a command's first image. The others have the key of the flag that asks for them. */
  String MAIN = "result";

  /** A result that is written while it is made. It is delivered when the command has ended well. */
  ValueSink stream(String key, ImageDescription description);

  void image(String key, ImagePlus image);

  /** An image that is only looked at, such as a plot, and so may be saved as PNG. */
  default void picture(String key, ImagePlus image) {
    image(key, image);
  }

  /**
   * Delivers the source with a new overlay, to be shown at this slice and frame, counted from 0.
   */
  void annotated(SourceImage source, Overlay overlay, int slice, int frame);

  /** Lets the user click on the image to see other weights. */
  void explore(WeightsView view);

  void table(Table table);
}
