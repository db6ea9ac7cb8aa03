package stakeout.study.internal.spec;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * Where a value was written, for messages. It is no part of a study's meaning, so all are equal.
 *
 * @param file the study file; null for what flags or Java made
 * @param key the key that the value stands under; the items of a list have the list's
 * @param shown the value as a message describes it
 * @param keys the sources of a section's values
 * @param items those of a list's
 */
public record Source(
    @Nullable Path file,
    int line,
    String key,
    String shown,
    Map<String, Source> keys,
    List<Source> items) {
  public static final Source NONE = line(null, 0);

  public static Source line(@Nullable Path file, int line) {
    return new Source(file, line, "", "", Map.of(), List.of());
  }

  /** Returns the source of a key's value, or this line if the file does not have the key. */
  public Source of(String name) {
    return keys.getOrDefault(name, new Source(file, line, name, "", Map.of(), List.of()));
  }

  /** Returns the source of a section's first key. */
  public Source first() {
    return keys.values().stream().findFirst().orElse(this);
  }

  public Source item(int index) {
    return index < items.size() ? items.get(index) : this;
  }

  public InputException error(String message) {
    return new InputException(file == null ? message : file + ", line " + line + ": " + message);
  }

  /** Returns the error "`key` is VALUE; it must be WHAT". */
  public InputException expected(String what) {
    return error(name() + (shown.isEmpty() ? "" : " is " + shown + "; it") + " must be " + what);
  }

  public InputException lacks(String name) {
    return error(name() + " has no `" + name + "`; add it");
  }

  /** Returns the word, which must be one of these. */
  public String choice(String word, Collection<String> words) {
    if (!words.contains(word)) {
      throw error(Spelling.unknown(name(), word, words));
    }
    return word;
  }

  /** Refuses any other key in this section. */
  public void allow(Collection<String> known) {
    for (String name : keys.keySet()) {
      if (!known.contains(name)) {
        String hint =
            name.contains(":")
                ? ". Put a space after the colon"
                : name.matches("\\d+") ? ". Write decimals with a point" : "";
        throw of(name)
            .error(
                Spelling.unknown("key", name, known)
                    + (of(name).shown.equals("empty") ? hint : ""));
      }
    }
  }

  /** Refuses a written section that has none of these keys, or several. */
  public void requireOne(String... names) {
    List<Source> given =
        keys.keySet().stream().filter(List.of(names)::contains).map(this::of).toList();
    if (given.isEmpty() && file != null) {
      throw error(name() + " needs one of: " + String.join(", ", names));
    }
    if (given.size() > 1) {
      throw given
          .get(1)
          .error(
              "%s has both %s and %s; keep one"
                  .formatted(name(), given.get(0).name(), given.get(1).name()));
    }
  }

  /** Builds something from this value. An input error on the way gets this line. */
  public <T> T build(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InputException fault) {
      throw blame(fault);
    }
  }

  /** As {@link #build}, but an error gets the line of the first key that it names. */
  public <T> T buildFromKeys(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InputException fault) {
      throw Arrays.stream(String.valueOf(fault.getMessage()).split("[^\\w-]+"))
          .filter(keys::containsKey)
          .findFirst()
          .map(this::of)
          .orElse(this)
          .blame(fault);
    }
  }

  private InputException blame(InputException fault) {
    String message = String.valueOf(fault.getMessage());
    return file == null || message.startsWith(file + ", line ") || message.startsWith(file + ": ")
        ? fault
        : new InputException(file + ", line " + line + ": " + message, fault);
  }

  /** Names the key, or the flag if there is no file. */
  public String name() {
    return key.isEmpty()
        ? "the study"
        : file == null ? "--" + key : "`" + Spelling.shown(key) + "`";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source;
  }

  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return "line " + line;
  }
}
