package psdenoise.check;

/** An image or option that cannot be used. The message is one sentence, meant for the user. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and the remedy. */
  public BadInputException(String message) {
    super(message);
  }
}
