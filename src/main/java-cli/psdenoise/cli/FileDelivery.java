package psdenoise.cli;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.imageio.ImageIO;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.WeightsView;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.ValueSink;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** Writes a command's results to files. None appears before all are whole. */
final class FileDelivery implements Delivery, AutoCloseable {

  private final Map<String, Path> targets;
  private final Set<String> undelivered;
  private final Terminal terminal;
  private final List<ImageJTiffWriter> files = new ArrayList<>();
  private final List<ValueSink> sinks = new ArrayList<>();

  private final List<PendingFile> pictures = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  /** {@code pictureKeys} name the results, beside the main one, that may be saved as PNG. */
  FileDelivery(Map<String, Path> targets, Set<String> pictureKeys, Terminal terminal) {
    this.targets = targets;
    this.terminal = terminal;
    undelivered = new LinkedHashSet<>(targets.keySet());
    // A wrong name must not come to light only after the work.
    targets.forEach(
        (key, target) -> {
          new PendingFile(target).close();
          if (!((key.equals(MAIN) || pictureKeys.contains(key)) && isPng(key))) {
            requireTiffName(target);
          }
        });
  }

  @Override
  public ValueSink stream(String key, ImageDescription description) {
    ValueSink sink = new ValueSink(open(key, description));
    sinks.add(sink);
    return sink;
  }

  @Override
  public void image(String key, ImagePlus image) {
    ImageReader reader = new ImagePlusReader(image);
    ImageWriter file = open(key, reader.description());
    file.copy(reader);
    file.finish(reader.description());
  }

  @Override
  public void picture(String key, ImagePlus image) {
    if (!isPng(key)) {
      image(key, image);
      return;
    }
    undelivered.remove(key);
    PendingFile file = new PendingFile(targets.get(key));
    pictures.add(file);
    file.fill(path -> ImageIO.write(image.flatten().getBufferedImage(), "png", path.toFile()));
  }

  @Override
  public void annotated(SourceImage source, Overlay overlay, int slice, int frame) {
    ImageDescription description =
        ImageJMetadata.withOverlay(
            ResultDescriptions.sameType(source.description(), source.description().title()),
            overlay);
    if (!isPng(MAIN)) {
      stream(MAIN, description).copy(source.reader());
      return;
    }
    ImagePlusWriter inMemory = new ImagePlusWriter(description);
    ValueSink copy = new ValueSink(inMemory);
    copy.copy(source.reader());
    copy.finish();
    inMemory.image().setPosition(1, slice + 1, frame + 1);
    picture(MAIN, inMemory.image());
  }

  @Override
  public void explore(WeightsView view) {
    throw new BadInputException(
        "interactive needs an image window; use it from the menu, or give the points with --at.");
  }

  @Override
  public void table(Table table) {
    lines.addAll(table.lines());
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
    if (!undelivered.isEmpty()) {
      throw new BadInputException(
          "--"
              + undelivered.iterator().next()
              + " has no result for this image and these options; leave it out.");
    }
    sinks.forEach(ValueSink::finish);
    files.forEach(ImageJTiffWriter::commit);
    pictures.forEach(PendingFile::commit);
    terminal.endProgress();
    lines.forEach(terminal::print);
  }

  @Override
  public void close() {
    terminal.endProgress();
    files.forEach(ImageJTiffWriter::close);
    pictures.forEach(PendingFile::close);
  }

  private boolean isPng(String key) {
    return targets.get(key).toString().toLowerCase(Locale.ROOT).endsWith(".png");
  }

  private ImageWriter open(String key, ImageDescription description) {
    undelivered.remove(key);
    ImageJTiffWriter file = new ImageJTiffWriter(description, requireTiffName(targets.get(key)));
    files.add(file);
    file.requireRoomWith(files);
    return file;
  }

  private static Path requireTiffName(Path target) {
    if (!target.toString().matches("(?is).*\\.tiff?")) {
      throw new BadInputException(
          target
              + " is not named as a TIFF, which alone keeps the values and the metadata; end the"
              + " name in .tif.");
    }
    return target;
  }
}
