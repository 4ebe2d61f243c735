package psdenoise.batch;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.WeightsView;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.ValueSink;

/** Passes what a command makes of one image to files, and keeps its table for the host. */
final class FileDelivery implements Delivery {
  private final ResultFiles files;
  private final UnaryOperator<String> moreInfo;
  private final Map<String, ValueSink> sinks = new LinkedHashMap<>();
  private final List<Table> tables = new ArrayList<>();

  /** {@code moreInfo} gives the lines to add to the info of the result with a key. */
  FileDelivery(ResultFiles files, UnaryOperator<String> moreInfo) {
    this.files = files;
    this.moreInfo = moreInfo;
  }

  @Override
  public ValueSink stream(String key, ImageDescription description) {
    ValueSink sink = new ValueSink(files.open(key, description));
    sinks.put(key, sink);
    return sink;
  }

  @Override
  public void image(String key, ImagePlus image) {
    ImageReader reader = new ImagePlusReader(image);
    stream(key, ResultDescriptions.sameType(reader.description(), image.getTitle())).copy(reader);
  }

  @Override
  public void picture(String key, ImagePlus image) {
    if (files.isPng(key)) {
      files.writePng(key, image.flatten().getBufferedImage(), moreInfo.apply(key));
    } else {
      image(key, image);
    }
  }

  @Override
  public void annotated(SourceImage source, Overlay overlay, int slice, int frame) {
    ImageDescription description =
        ImageJMetadata.withOverlay(
            ResultDescriptions.sameType(source.description(), source.description().title()),
            overlay);
    if (!files.isPng(MAIN)) {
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
    tables.add(table);
  }

  /** Performs a command, completes its images, and returns its tables. */
  List<Table> perform(Action command, Monitor monitor) {
    command.perform(this, monitor);
    sinks.forEach(
        (key, sink) -> {
          sink.describe(image -> image.withMoreInfo(moreInfo.apply(key)));
          sink.finish();
        });
    return tables;
  }
}
