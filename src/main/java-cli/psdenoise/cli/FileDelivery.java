package psdenoise.cli;

import ij.ImagePlus;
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
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.PendingFile;
import psdenoise.io.ValueSink;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** Writes a command's results to files. None appears before all are whole. */
final class FileDelivery implements Delivery, AutoCloseable {

  private final Map<String, Path> targets;
  private final Set<String> undelivered;
  private final Terminal terminal;
  private final List<ImageJTiffWriter> sinks = new ArrayList<>();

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
  public ValueSink stream(String key, ImagePlus header, int width, int height) {
    ImageJTiffWriter sink = new ImageJTiffWriter(header, width, height, tiff(key));
    sinks.add(sink);
    sink.requireRoomWith(sinks);
    return sink;
  }

  @Override
  public void image(String key, ImagePlus image) {
    sinks.add(ImageJTiffWriter.filledWith(image, tiff(key)));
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
  public void annotated(SourceImage source) {
    ImagePlus header = ImagePluses.like(source, source.header().getTitle(), true);
    if (!isPng(MAIN)) {
      stream(MAIN, header, source.width(), source.height()).copy(source);
      return;
    }
    ImagePlusWriter copy = new ImagePlusWriter(header, source.width(), source.height());
    copy.copy(source);
    ImagePlus image = copy.finish();
    image.setPosition(source.header().getC(), source.header().getZ(), source.header().getT());
    picture(MAIN, image);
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
    sinks.forEach(ImageJTiffWriter::finish);
    sinks.forEach(ImageJTiffWriter::commit);
    pictures.forEach(PendingFile::commit);
    terminal.endProgress();
    lines.forEach(terminal::print);
  }

  @Override
  public void close() {
    terminal.endProgress();
    sinks.forEach(ImageJTiffWriter::close);
    pictures.forEach(PendingFile::close);
  }

  private boolean isPng(String key) {
    return targets.get(key).toString().toLowerCase(Locale.ROOT).endsWith(".png");
  }

  private Path tiff(String key) {
    undelivered.remove(key);
    return requireTiffName(targets.get(key));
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
