package psdenoise.commands.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import psdenoise.method.RunPlan;

/** A sentence for a paper, which names all that changed the data. */
public final class MethodsSentence {
  private final String axes;
  private final SortedMap<Integer, List<String>> byChannel = new TreeMap<>();
  private final List<String> ofCommand = new ArrayList<>();
  private boolean automatic;

  MethodsSentence(String axes) {
    this.axes = axes;
  }

  /** One sentence that is true for all of these images, of which there is at least one. */
  public static String ofAll(List<MethodsSentence> images) {
    MethodsSentence all =
        new MethodsSentence(
            images.stream()
                .map(image -> image.axes)
                .distinct()
                .collect(Collectors.joining(" or ")));
    all.automatic = images.get(0).automatic;
    SortedMap<Integer, List<List<String>>> phrases = new TreeMap<>();
    for (MethodsSentence image : images) {
      image.byChannel.forEach(
          (channel, own) -> phrases.computeIfAbsent(channel, unused -> new ArrayList<>()).add(own));
    }
    phrases.forEach((channel, own) -> all.byChannel.put(channel, Phrases.merged(own)));
    all.ofCommand.addAll(
        Phrases.merged(images.stream().map(image -> image.ofCommand).collect(Collectors.toList())));
    return all.text();
  }

  void add(int channel, RunPlan plan) {
    automatic = plan.stopsEachSample();
    byChannel.put(channel, plan.processing());
  }

  /** Adds what the command did besides; it follows the word "with". */
  void add(String phrase) {
    ofCommand.add(phrase);
  }

  boolean isEmpty() {
    return byChannel.isEmpty();
  }

  /** The sentence, which names first what all channels have in common. */
  String text() {
    List<String> common = new ArrayList<>(byChannel.get(byChannel.firstKey()));
    byChannel.values().forEach(common::retainAll);
    StringBuilder own = new StringBuilder();
    for (Map.Entry<Integer, List<String>> channel : byChannel.entrySet()) {
      List<String> phrases = new ArrayList<>(channel.getValue());
      phrases.removeAll(common);
      if (!phrases.isEmpty()) {
        own.append("; channel " + (channel.getKey() + 1) + " with " + list(phrases));
      }
    }
    common.addAll(ofCommand);
    return "Images were denoised along "
        + axes
        + " with PS Denoise "
        + Version.get()
        + ", by "
        + (automatic
            ? "its automatic, patch-wise form of Propagation-Separation"
            : "the Propagation-Separation algorithm")
        + " (J. Polzehl and V. Spokoiny, Probability Theory and Related Fields 135, 335-362, 2006;"
        + " S. Becker, WIAS Preprint 1877), with "
        + list(common)
        + own
        + ".";
  }

  private static String list(List<String> phrases) {
    int last = phrases.size() - 1;
    return last < 1
        ? String.join("", phrases)
        : String.join(", ", phrases.subList(0, last)) + ", and " + phrases.get(last);
  }
}
