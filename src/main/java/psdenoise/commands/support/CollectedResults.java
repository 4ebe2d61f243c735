package psdenoise.commands.support;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.scijava.command.Command;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleItem;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ValueSink;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** The results of a command inside ImageJ. Internal. */
public final class CollectedResults implements Delivery, AutoCloseable {
  /** A result that would take more of the free memory than this goes to disk. */
  private static final double MOST_OF_HEAP = 0.4;

  private final Monitor monitor;
  private final Path scratchFolder;
  private final Map<String, Supplier<ImagePlus>> pending = new LinkedHashMap<>();
  private final Map<String, ImagePlus> images = new LinkedHashMap<>();
  private final List<ImageJTiffWriter> files = new ArrayList<>();
  private Optional<Table> table = Optional.empty();
  private Optional<WeightsView> explored = Optional.empty();

  public CollectedResults(Monitor monitor, Path scratchFolder) {
    this.monitor = monitor;
    this.scratchFolder = scratchFolder;
  }

  /** By key, in the order in which they were made. */
  public Map<String, ImagePlus> images() {
    return images;
  }

  public Optional<Table> table() {
    return table;
  }

  public Optional<WeightsView> explored() {
    return explored;
  }

  @Override
  public ValueSink stream(String key, ImagePlus header, int width, int height) {
    long wanted = (long) (ImagePlusWriter.bytes(header, width, height) / MOST_OF_HEAP);
    if (wanted <= Heap.free(wanted) || header.getImageStackSize() == 1) {
      ImagePlusWriter sink = new ImagePlusWriter(header, width, height);
      pending.put(key, sink::finish);
      return sink;
    }
    Path path = unusedFile(header.getTitle());
    ImageJTiffWriter sink = new ImageJTiffWriter(header, width, height, path);
    files.add(sink);
    sink.requireRoomWith(files);
    pending.put(
        key,
        () -> {
          ImagePluses.addInfo(header, "PS Denoise file: " + path + "\n");
          sink.finish();
          sink.commit();
          note(
              "The result is too large for memory. It is saved as "
                  + path
                  + " and opened as a virtual stack.");
          return sink.openVirtual(path);
        });
    return sink;
  }

  @Override
  public void image(String key, ImagePlus image) {
    pending.put(key, () -> image);
  }

  @Override
  public void picture(String key, ImagePlus image) {
    image(key, image);
  }

  /** The overlay is on the user's own image already. */
  @Override
  public void annotated(SourceImage source) {
    source.header().draw();
  }

  @Override
  public void explore(WeightsView view) {
    explored = Optional.of(view);
  }

  @Override
  public void table(Table made) {
    table = Optional.of(made);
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

  /**
   * Sets a command's SciJava outputs. One named keyImage gets the image with that key, and any
   * other image the main result.
   */
  public void fillOutputs(Command command) {
    CommandModule module = Option.moduleOf(command);
    for (ModuleItem<?> output : module.getInfo().outputs()) {
      String name = output.getName();
      if (output.getType() == ResultsTable.class) {
        module.setOutput(name, resultsTable());
      } else {
        module.setOutput(
            name, images.get(name.endsWith("Image") ? name.replaceFirst("Image$", "") : MAIN));
      }
    }
  }

  public ResultsTable resultsTable() {
    return table.map(made -> made.appendTo(new ResultsTable())).orElse(null);
  }

  public void finish() {
    pending.forEach((key, image) -> images.put(key, image.get()));
  }

  @Override
  public void close() {
    pending.clear();
    files.forEach(ImageJTiffWriter::close);
    monitor.progress(1);
  }

  /** A title comes from a file, and must not be able to name another folder. */
  private Path unusedFile(String title) {
    String name = title.replaceAll("[^A-Za-z0-9_-]", "_");
    Path path = scratchFolder.resolve(name + ".tif");
    for (int copy = 1; Files.exists(path); copy++) {
      path = scratchFolder.resolve(name + "-" + copy + ".tif");
    }
    return path;
  }
}
