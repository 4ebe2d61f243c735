package psdenoise.check;

/** An image or option that cannot be used. The message is one sentence, meant for the user. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }
}
