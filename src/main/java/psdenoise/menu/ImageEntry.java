package psdenoise.menu;

import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Option;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.SourceImage;

/** An entry that works on one open image, or on none. */
final class ImageEntry extends Entry {
  private final Optional<ImagePlus> image;

  /** {@code current} is null if no image is open. */
  ImageEntry(Class<? extends Action> command, ImagePlus current) {
    super(command);
    image =
        ImageAction.class.isAssignableFrom(command)
            ? SourceImage.of(current).opened()
            : Optional.empty();
  }

  @Override
  String title() {
    return Option.title(command);
  }

  @Override
  String summary() {
    return Option.summary(command);
  }

  @Override
  List<Option> options() {
    return Option.of(command);
  }

  @Override
  Optional<ImagePlus> image() {
    return image;
  }

  @Override
  Action checked(Map<String, String> values) {
    Action action = action(values);
    action.validate();
    return action;
  }

  @Override
  Map<String, String> proposals(Map<String, String> values) {
    try {
      return action(values).proposals();
    } catch (BadInputException e) {
      // The values do not fit this image, which the dialog says by itself.
      return Collections.emptyMap();
    }
  }

  @Override
  Set<String> idleOptions() {
    return action(Collections.emptyMap()).idleOptions();
  }

  @Override
  void run(Map<String, String> values, UnaryOperator<String> wording, boolean forUser) {
    Action action = action(values);
    CollectedResults results =
        Heap.collectingIfShort(() -> action.collect(new ImageJMonitor(wording)));
    if (forUser) {
      ResultWindows.showToUser(results, image, title());
    } else {
      ResultWindows.showToMacro(results, image);
    }
  }

  private Action action(Map<String, String> values) {
    Action action = Option.create(command, values);
    image.ifPresent(source -> ((ImageAction) action).setSource(SourceImage.of(source)));
    return action;
  }
}
