package psdenoise.commands.support;

/** Breaks sentences for ImageJ's text windows, which do not wrap them. */
public final class Lines {
  /** What a line begins with if it goes on from the one before. */
  static final String INDENT = "  ";

  private Lines() {}

  /** Breaks a text at spaces, into lines of at most {@code columns} unless a word is longer. */
  public static String wrapped(String text, int columns) {
    StringBuilder lines = new StringBuilder();
    int start = 0;
    for (String word : text.split(" ", -1)) {
      if (lines.length() > 0 && lines.length() - start + word.length() >= columns) {
        start = lines.append('\n').length();
        lines.append(INDENT);
      } else if (lines.length() > 0) {
        lines.append(' ');
      }
      lines.append(word);
    }
    return lines.toString();
  }

  static String unwrapped(String text) {
    return text.replace("\n" + INDENT, " ");
  }
}
