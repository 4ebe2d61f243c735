package psdenoise.commands;

import ij.ImagePlus;
import psdenoise.imagej.Monitor;
import psdenoise.imagej.Sink;

/** Where a command's results go: windows, SciJava outputs or files. Internal. */
public interface Delivery extends Monitor {
  /** The key of a command's first image. The others have the key of the flag that asks for them. */
  String MAIN = "result";

  /** A result that is written while it is made. It is delivered when the command has ended well. */
  Sink stream(String key, ImagePlus header, int width, int height);

  void image(String key, ImagePlus image);
}
