package stakeout.cli;

import com.google.common.base.Throwables;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import stakeout.core.InputException;
import stakeout.core.NumericalException;

/** Turns every failure into a short message and an exit code. */
final class Failures {
  private Failures() {}

  static int usage(ParameterException fault) {
    PrintWriter err = fault.getCommandLine().getErr();
    err.println("error: " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, err);
    err.println("See `" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return Exit.BAD_INPUT.code();
  }

  static int report(Throwable fault, PrintWriter err) {
    if (System.getenv("STAKEOUT_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    // Thread pools and libraries wrap what is thrown inside them.
    for (Throwable cause : Throwables.getCausalChain(fault)) {
      if (cause instanceof InputException || cause instanceof NumericalException) {
        err.println("error: " + printable(String.valueOf(cause.getMessage())));
        return (cause instanceof InputException ? Exit.BAD_INPUT : Exit.UNTRUSTED).code();
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "error: the job does not fit in %s MB of memory; use fewer sites or targets, or give Java more, as in STAKEOUT_OPTS=-Xmx16g"
                .formatted(Runtime.getRuntime().maxMemory() >> 20));
        return Exit.BAD_INPUT.code();
      }
    }
    Throwable root = Throwables.getRootCause(fault);
    err.println(
        "error: internal fault ("
            + printable(
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()))
            + "); please report it with the input, and with what STAKEOUT_DEBUG=1 prints");
    return Exit.UNTRUSTED.code();
  }

  /** Text from a user's file must not steer the terminal. */
  static String printable(String message) {
    return message.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }
}
