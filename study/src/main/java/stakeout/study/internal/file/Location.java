package stakeout.study.internal.file;

import java.nio.file.Path;
import stakeout.core.InputException;

/** A line of a study file. */
public record Location(Path file, int line) {
  /** Returns the error for a fault on this line. */
  public InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  /** Puts this line in front of an error that names no line of the file yet. */
  InputException blame(InputException fault) {
    String message = String.valueOf(fault.getMessage());
    return message.startsWith(file + ", line ") || message.startsWith(file + ": ")
        ? fault
        : new InputException(this + ": " + message, fault);
  }

  @Override
  public String toString() {
    return file + ", line " + line;
  }
}
