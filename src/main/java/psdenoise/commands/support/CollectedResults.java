package psdenoise.commands.support;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.scijava.command.Command;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleItem;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.PendingFile;
import psdenoise.io.ValueSink;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** The results of a command inside ImageJ. */
public final class CollectedResults implements Delivery, AutoCloseable {
  /** The largest share of the free memory that a result may take. A larger one goes to disk. */
  private static final double MOST_OF_HEAP = 0.4;

  private final Monitor monitor;
  private final Path scratchFolder;
  private final Map<String, Supplier<ImagePlus>> pending = new LinkedHashMap<>();
  private final Map<String, ImagePlus> images = new LinkedHashMap<>();
  private final List<PendingFile> files = new ArrayList<>();
  private final Set<Path> reserved = new HashSet<>();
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
  public ValueSink stream(String key, ImageDescription description) {
    long wanted = (long) (ImagePlusWriter.bytes(description) / MOST_OF_HEAP);
    return wanted <= Heap.free(wanted) || description.planes() == 1
        ? inMemory(key, description)
        : onDisk(key, description);
  }

  @Override
  public void image(String key, ImagePlus image) {
    pending.put(key, () -> image);
  }

  /** The overlay goes on the user's own image. */
  @Override
  public void annotated(SourceImage source, Overlay overlay, int slice, int frame) {
    ImagePlus image = source.opened().orElseThrow(IllegalStateException::new);
    image.setOverlay(overlay);
    image.setPosition(image.getC(), slice + 1, frame + 1);
    image.draw();
  }

  @Override
  public void explore(WeightsView view) {
    explored = Optional.of(view);
  }

  @Override
  public void table(Table made) {
    table = Optional.of(made);
  }

  /**
   * Sets a command's SciJava outputs. One named like {@code residualImage} gets the image with the
   * key "residual", and any other image output gets the main result.
   */
  public void fillOutputs(Command command) {
    CommandModule module = Option.moduleOf(command);
    for (ModuleItem<?> output : module.getInfo().outputs()) {
      String name = output.getName();
      String key = name.endsWith("Image") ? name.replaceFirst("Image$", "") : MAIN;
      module.setOutput(
          name, output.getType() == ResultsTable.class ? resultsTable() : images.get(key));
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
    files.forEach(PendingFile::close);
    reserved.forEach(unused -> unused.toFile().delete());
    monitor.progress(1);
  }

  private ValueSink inMemory(String key, ImageDescription description) {
    ImagePlusWriter writer = new ImagePlusWriter(description);
    ValueSink sink = new ValueSink(writer);
    pending.put(
        key,
        () -> {
          sink.finish();
          return writer.image();
        });
    return sink;
  }

  private ValueSink onDisk(String key, ImageDescription description) {
    Path path = reservedFile(description.title());
    PendingFile file = PendingFile.beside(path);
    files.add(file);
    ImageJTiffWriter writer = new ImageJTiffWriter(description, file);
    ValueSink sink = new ValueSink(writer);
    pending.put(
        key,
        () -> {
          sink.describe(image -> image.withMoreInfo("PS Denoise file: " + path + "\n"));
          sink.finish();
          file.commit();
          reserved.remove(path);
          monitor.note(
              "The result is too large for memory. It is saved as "
                  + path
                  + " and opened as a virtual stack.");
          return writer.openVirtual(path);
        });
    return sink;
  }

  /**
   * Claims a file name before the work, as another process may want it too. The title is cleaned,
   * so that it cannot name another folder.
   */
  private Path reservedFile(String title) {
    String name = title.replaceAll("[^A-Za-z0-9_-]", "_");
    Path path =
        PendingFile.reserve(
            copy -> scratchFolder.resolve(name + (copy == 0 ? "" : "-" + copy) + ".tif"));
    reserved.add(path);
    return path;
  }
}
