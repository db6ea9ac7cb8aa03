package stakeout.study.internal.file;

import java.util.List;
import java.util.Map;

/** What a study file holds at one place, before it is given a meaning. Aliases share values. */
sealed interface Value {
  int line();

  /** A word or a number. It is plain if it stands without quotes. */
  record Scalar(int line, String text, boolean plain) implements Value {}

  /** A list. */
  record Sequence(int line, List<Value> items) implements Value {}

  /** Keys with their values, in the file's order. */
  record Mapping(int line, Map<String, Entry> entries) implements Value {}

  /** A value, with the line of its key. */
  record Entry(int line, Value value) {}
}
