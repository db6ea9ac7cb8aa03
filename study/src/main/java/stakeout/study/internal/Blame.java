package stakeout.study.internal;

import java.util.function.Supplier;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.NumericalException;

/** Tells which file or design a failure belongs to. */
public final class Blame {
  private Blame() {}

  /** Does some work, and puts these words before any complaint about its input. */
  public static <T> T on(String words, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      throw new InputException(words + fault.getMessage(), fault);
    }
  }

  /** Works on one design, and names it in any error that does not. */
  public static <T> T onDesign(Design design, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      throw new InputException(about(design, fault), fault);
    } catch (NumericalException fault) {
      NumericalException named = new NumericalException(about(design, fault));
      named.initCause(fault);
      throw named;
    }
  }

  private static String about(Design design, RuntimeException fault) {
    String quoted = "'" + design.name() + "'";
    String message = String.valueOf(fault.getMessage());
    return message.contains(quoted) ? message : "design " + quoted + ": " + message;
  }
}
