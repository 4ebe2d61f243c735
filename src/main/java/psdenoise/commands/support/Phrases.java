package psdenoise.commands.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Merges what the Methods sentences of many images say. */
final class Phrases {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  private Phrases() {}

  /**
   * Phrases that differ only in their numbers become one, with ranges. One that not all images have
   * says how many do.
   */
  static List<String> merged(List<List<String>> byImage) {
    Map<String, List<String>> byWording =
        byImage.stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    phrase -> NUMBER.matcher(phrase).replaceAll("0"),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<String> merged = new ArrayList<>();
    for (List<String> alike : byWording.values()) {
      String share = " in " + alike.size() + " of " + byImage.size() + " images";
      merged.add(withRanges(alike) + (alike.size() < byImage.size() ? share : ""));
    }
    return merged;
  }

  private static String withRanges(List<String> alike) {
    List<Matcher> numbers = alike.stream().map(NUMBER::matcher).collect(Collectors.toList());
    Comparator<String> byValue = Comparator.comparingDouble(Double::parseDouble);
    StringBuffer phrase = new StringBuffer();
    while (numbers.stream().allMatch(Matcher::find)) {
      List<String> values = numbers.stream().map(Matcher::group).collect(Collectors.toList());
      String least = Collections.min(values, byValue);
      String most = Collections.max(values, byValue);
      numbers.get(0).appendReplacement(phrase, least.equals(most) ? least : least + " to " + most);
    }
    return numbers.get(0).appendTail(phrase).toString();
  }
}
