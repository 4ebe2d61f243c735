package psdenoise.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import psdenoise.check.Numbers;

/** The report's table, with a row for each image and channel, as RFC 4180 has it. */
final class Csv {
  static final String HEADING =
      "image,channel,channel_name,family,gain,offset,readnoise,noise_sd,removed_share,unlike,"
          + "photons_per_sd,"
          + LightKept.HEIGHTS.stream()
              .map(height -> "kept_" + Numbers.exact(height))
              .map(column -> column + "," + column + "_margin,")
              .collect(Collectors.joining())
          + "warnings,notes,options\r\n";

  /** The mark by which Excel knows UTF-8. Other readers stumble on it, so plain ASCII has none. */
  static final String BYTE_ORDER_MARK = "\ufeff";

  /**
   * Text that a spreadsheet would take for a formula, a truth value, a number, a time or a date,
   * such as =A1, 001, 1E5, 3-4 or Oct4.
   */
  private static final Pattern NOT_TEXT =
      Pattern.compile(
          "(?i)\\s*(?:[-=+@#].*|true|false|(?=.*\\d)(?:[\\d\\s.,:/%()+\\p{Sc}-]|(?<=[\\d.])[et](?=[-+\\d])|[ap]m"
              + "|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
              + "|sep(?:tember|t)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)++)\\s*");

  private Csv() {}

  static String of(List<ReportedImage> images, Attention attention) {
    StringBuilder table = new StringBuilder(HEADING);
    for (ReportedImage image : images) {
      for (int channel = 0; channel < image.channels.size(); channel++) {
        table.append(String.join(",", row(image, channel, attention))).append("\r\n");
      }
    }
    return (table.chars().allMatch(letter -> letter < 128) ? "" : BYTE_ORDER_MARK) + table;
  }

  /** A quoted cell. An apostrophe goes before what would not stay text. */
  static String text(String text) {
    String line = text.replaceAll("[\\p{Cntrl}\\v]", " ");
    return '"' + (NOT_TEXT.matcher(line).matches() ? "'" : "") + line.replace("\"", "\"\"") + '"';
  }

  private static List<String> row(ReportedImage image, int index, Attention attention) {
    ReportedChannel channel = image.channels.get(index);
    Optional<LightKept> curve = channel.curve;
    List<String> cells = new ArrayList<>();
    cells.add(text(image.name));
    cells.add(Integer.toString(index + 1));
    cells.add(text(image.channelNames.get(index)));
    cells.add(channel.family.name());
    cells.add(number(channel.gain()));
    cells.add(number(channel.family.parameter("offset")));
    cells.add(number(channel.family.parameter("readnoise")));
    cells.add(number(channel.deviation));
    cells.add(number(channel.removed));
    cells.add(attention.isUnlike(channel) ? "1" : "0");
    cells.add(curve.map(kept -> number(kept.photons)).orElse(""));
    for (int place = 0; place < LightKept.HEIGHTS.size(); place++) {
      cells.add(curve.isPresent() ? share(curve.get().shares[place]) : "");
      cells.add(curve.isPresent() ? share(curve.get().margins[place]) : "");
    }
    cells.add(text(String.join(" ", attention.about(channel))));
    cells.add(text(String.join(" ", channel.notes)));
    cells.add(text(channel.plan));
    return cells;
  }

  private static String share(double value) {
    return Numbers.exact(Math.rint(1000 * value) / 1000);
  }

  private static String number(OptionalDouble value) {
    return value.isPresent() ? Numbers.brief(value.getAsDouble()) : "";
  }
}
