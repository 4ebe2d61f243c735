package psdenoise.cli;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import psdenoise.check.BadInputException;
import psdenoise.commands.Delivery;
import psdenoise.imagej.Sink;
import psdenoise.imagej.TiffSink;

/** Writes a command's results to files. None appears before all are whole. */
final class FileDelivery implements Delivery, AutoCloseable {
  private final Map<String, Path> targets;
  private final Terminal terminal;
  private final List<TiffSink> sinks = new ArrayList<>();

  FileDelivery(Map<String, Path> targets, Terminal terminal) {
    this.targets = targets;
    this.terminal = terminal;
  }

  @Override
  public Sink stream(String key, ImagePlus header, int width, int height) {
    TiffSink sink = new TiffSink(header, width, height, tiff(key));
    sinks.add(sink);
    return sink;
  }

  @Override
  public void image(String key, ImagePlus image) {
    sinks.add(TiffSink.filledWith(image, tiff(key)));
  }

  @Override
  public void progress(double fraction) {
    terminal.progress(fraction);
  }

  @Override
  public boolean cancelled() {
    return terminal.cancelled();
  }

  @Override
  public void note(String sentence) {
    terminal.note(sentence);
  }

  void commit() {
    sinks.forEach(TiffSink::finish);
    sinks.forEach(TiffSink::commit);
  }

  @Override
  public void close() {
    terminal.endProgress();
    sinks.forEach(TiffSink::close);
  }

  private Path tiff(String key) {
    Path target = targets.get(key);
    if (!Files.isDirectory(target) && !target.toString().matches("(?is).*\\.tiff?")) {
      throw new BadInputException(
          target
              + " is not named as a TIFF, which alone keeps the values and the metadata; end the"
              + " name in .tif.");
    }
    return target;
  }
}
