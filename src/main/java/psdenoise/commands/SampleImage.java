package psdenoise.commands;

import ij.ImagePlus;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.imagej.CellPhantom;

/** PS Sample Image. */
@Plugin(
    type = Command.class,
    label = "PS Sample Image",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description = "Makes a noisy image of simulated cells.")
public final class SampleImage extends Action {
  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus result;

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    delivery.image(Delivery.MAIN, CellPhantom.noisy());
  }
}
