package psdenoise.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import psdenoise.check.Numbers;
import psdenoise.check.Parse;
import psdenoise.check.Require;

/**
 * The declaration of one option of a method: its key, its valid values and its default. From this
 * alone it is read from text, checked, refused where it cannot act, and written to the image's
 * info.
 */
public final class Setting<T> {
  private final String key;
  private final Function<String, T> parser;
  private final Function<T, String> printer;
  private final Optional<T> fallback;
  private final String refusal;

  private Setting(
      String key,
      Function<String, T> parser,
      Function<T, String> printer,
      Optional<T> fallback,
      String refusal) {
    this.key = key;
    this.parser = parser;
    this.printer = printer;
    this.fallback = fallback;
    this.refusal = refusal;
  }

  /** A number with a range. {@code remedy} completes the sentence "… is not valid; use". */
  public static Setting<Double> number(String key, DoublePredicate valid, String remedy) {
    UnaryOperator<Double> checked = value -> Require.that(valid.test(value), key, value, remedy);
    return of(key, text -> Parse.number(key, text), value -> Numbers.exact(checked.apply(value)));
  }

  public static Setting<Double> positive(String key) {
    return of(
        key, text -> Parse.number(key, text), value -> Numbers.exact(Require.positive(key, value)));
  }

  /** Numbers between commas, each of which must be valid. */
  public static Setting<List<Double>> numbers(String key, DoublePredicate valid, String remedy) {
    Setting<Double> each = number(key, valid, remedy);
    return of(
        key,
        text -> Arrays.stream(Parse.numbers(key, text)).boxed().collect(Collectors.toList()),
        values -> values.stream().map(each::print).collect(Collectors.joining(",")));
  }

  static Setting<Integer> whole(String key, int lowest, int highest) {
    return of(
        key,
        text -> Parse.whole(key, text),
        value -> String.valueOf(Require.between(key, value, lowest, highest)));
  }

  public static Setting<Boolean> flag(String key) {
    return of(key, text -> Parse.flag(key, text), String::valueOf);
  }

  /** One of the choices that the command or an enum lists, and has checked. */
  public static Setting<String> word(String key) {
    return of(key, text -> text, text -> text);
  }

  /** This setting with a fixed default. Without one, the method chooses for each image. */
  public Setting<T> byDefault(T value) {
    return new Setting<>(key, parser, printer, Optional.of(value), refusal);
  }

  /** This setting with the message, after "key=value", for a method that does not take it. */
  public Setting<T> elsewhere(String reason) {
    return new Setting<>(key, parser, printer, fallback, reason);
  }

  public String key() {
    return key;
  }

  public T defaultValue() {
    return fallback.orElseThrow(() -> new IllegalStateException(key + " has no fixed default."));
  }

  Optional<T> fallback() {
    return fallback;
  }

  T parse(String text) {
    return parser.apply(text);
  }

  /** The value as text. One that is not valid is refused. */
  String print(T value) {
    return printer.apply(value);
  }

  String refusal() {
    return refusal;
  }

  private static <T> Setting<T> of(
      String key, Function<String, T> parser, Function<T, String> printer) {
    return new Setting<>(
        key, parser, printer, Optional.empty(), "does not apply to this method; leave it out");
  }
}
