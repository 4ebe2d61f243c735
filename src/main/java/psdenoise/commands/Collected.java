package psdenoise.commands;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import psdenoise.imagej.MemorySink;
import psdenoise.imagej.Monitor;
import psdenoise.imagej.Sink;

/** The results of a command inside ImageJ. Internal. */
public final class Collected implements Delivery, AutoCloseable {
  private final Monitor monitor;
  private final Map<String, Supplier<ImagePlus>> pending = new LinkedHashMap<>();
  private final Map<String, ImagePlus> images = new LinkedHashMap<>();

  Collected(Monitor monitor) {
    this.monitor = monitor;
  }

  /** By key, in the order in which they were made. */
  public Map<String, ImagePlus> images() {
    return images;
  }

  @Override
  public Sink stream(String key, ImagePlus header, int width, int height) {
    MemorySink sink = new MemorySink(header, width, height);
    pending.put(key, sink::finish);
    return sink;
  }

  @Override
  public void image(String key, ImagePlus image) {
    pending.put(key, () -> image);
  }

  @Override
  public void progress(double fraction) {
    monitor.progress(fraction);
  }

  @Override
  public boolean cancelled() {
    return monitor.cancelled();
  }

  @Override
  public void note(String sentence) {
    monitor.note(sentence);
  }

  void finish() {
    pending.forEach((key, image) -> images.put(key, image.get()));
  }

  @Override
  public void close() {
    pending.clear();
    monitor.progress(1);
  }
}
