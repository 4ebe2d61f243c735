package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.plugin.Filters3D;

/** Takes a TIFF through ImageJ's Median 3D of radius 2, and saves the result. */
public final class MedianPeer {
  private MedianPeer() {}

  public static void main(String[] arguments) {
    ImageStack filtered =
        Filters3D.filter(IJ.openImage(arguments[0]).getStack(), Filters3D.MEDIAN, 2, 2, 2);
    IJ.saveAsTiff(new ImagePlus("median", filtered), arguments[1]);
    // ImageJ leaves threads running.
    System.exit(0);
  }
}
