package stakeout.core;

/** Bad input. The message names the place or parameter, its value and the remedy. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates an error with a message that a user can act on. */
  public InputException(String message) {
    super(message);
  }

  /** Creates an error with a message that a user can act on, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
