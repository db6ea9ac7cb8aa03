package stakeout.study.internal.inputs;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/**
 * A kernel or a model as the study file gives it. Parameters go by their names in it.
 *
 * @param value the kernel or model, with placeholders for what the file leaves out
 * @param given the parameters that the file sets, {@code nugget} and {@code noise} among them
 * @param missing those that it leaves out and that have no default, so that a fit must find them
 */
public record Stated<T>(T value, Set<String> given, Set<String> missing) {
  public Stated {
    given = Collections.unmodifiableSet(new TreeSet<>(given));
    missing = Collections.unmodifiableSet(new TreeSet<>(missing));
  }

  /** Returns another value with the same parameters. */
  public <U> Stated<U> as(U other) {
    return new Stated<>(other, given, missing);
  }

  /** Returns this with the parameters of a part added, each under a prefix such as "part2.". */
  public Stated<T> including(String prefix, Stated<?> part) {
    return new Stated<>(
        value, join(given, prefix, part.given), join(missing, prefix, part.missing));
  }

  /** Returns this with one more parameter that the file sets. */
  public Stated<T> giving(String parameter) {
    return new Stated<>(value, join(given, "", Set.of(parameter)), missing);
  }

  private static Set<String> join(Set<String> own, String prefix, Set<String> more) {
    Set<String> all = new TreeSet<>(own);
    more.forEach(name -> all.add(prefix + name));
    return all;
  }
}
