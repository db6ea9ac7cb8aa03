package stakeout.core;

/** The input is valid, but double precision cannot give a result that can be trusted. */
public final class NumericalException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  /** Creates an error that says what failed and what would help. */
  public NumericalException(String message) {
    super(message);
  }
}
