package psdenoise.arrays;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.WeightsView;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.ValueSink;

/** Passes a command's images to foreign arrays, and keeps its tables. */
final class ArrayDelivery implements Delivery {
  private final Map<String, BiConsumer<long[], float[]>> targets;
  private final Map<String, ForeignArray> arrays = new HashMap<>();
  private final List<ValueSink> sinks = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  ArrayDelivery(Map<String, BiConsumer<long[], float[]>> targets) {
    this.targets = targets;
  }

  @Override
  public ValueSink stream(String key, ImageDescription description) {
    arrays.put(key, new ForeignArray(description, targets.get(key)));
    sinks.add(new ValueSink(arrays.get(key)));
    return sinks.get(sinks.size() - 1);
  }

  @Override
  public void image(String key, ImagePlus image) {
    throw needsImageJ(key);
  }

  @Override
  public void annotated(SourceImage source, Overlay overlay, int slice, int frame) {
    throw needsImageJ("An overlay");
  }

  @Override
  public void explore(WeightsView view) {
    throw needsImageJ("interactive");
  }

  @Override
  public void table(Table table) {
    lines.addAll(table.lines());
  }

  /** Completes the images, and returns the main one's info. */
  String finish() {
    sinks.forEach(ValueSink::finish);
    return arrays.get(MAIN).description().info().orElse("");
  }

  List<String> lines() {
    return lines;
  }

  private static BadInputException needsImageJ(String what) {
    return new BadInputException(what + " is no array; use Fiji or the command line for it.");
  }
}
