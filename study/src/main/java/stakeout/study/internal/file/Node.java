package stakeout.study.internal.file;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import stakeout.core.InputException;
import stakeout.core.internal.Checks;
import stakeout.core.internal.LazyList;

/** A value in a study file. Every error that it raises names the file, the line and the key. */
public final class Node {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");

  private final Location location;
  private final String key;
  private final Value value;

  Node(Location location, String key, Value value) {
    this.location = location;
    this.key = key;
    this.value = value;
  }

  /** The key that this value stands under. The items of a list have the list's key. */
  public String key() {
    return key;
  }

  public Location location() {
    return location;
  }

  public boolean isList() {
    return value instanceof Value.Sequence;
  }

  public boolean isSection() {
    return value instanceof Value.Mapping;
  }

  /** Tells whether this is that very word. */
  public boolean is(String word) {
    return value instanceof Value.Scalar scalar && scalar.text().equals(word);
  }

  public boolean isNumber() {
    return value instanceof Value.Scalar scalar && NUMBER.matcher(scalar.text()).matches();
  }

  public double number() {
    if (!(value instanceof Value.Scalar scalar) || !NUMBER.matcher(scalar.text()).matches()) {
      throw expected("a number, such as 2.5 or 1e-3");
    }
    if (!scalar.plain()) {
      throw expected("a number without quotes");
    }
    double number = Double.parseDouble(scalar.text());
    if (!Double.isFinite(number)) {
      throw expected("a number below 1e308");
    }
    return number;
  }

  /** A whole number within limits. */
  public int integer(int least, int most) {
    double number = number();
    if (number != Math.rint(number) || number < least || number > most) {
      throw expected("a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  /** A list of numbers; a single number is a list of one. */
  public double[] numbers() {
    return items().stream().mapToDouble(Node::number).toArray();
  }

  /** Two numbers, the lower first. */
  public double[] ends() {
    if (!isList() || list().size() != 2) {
      throw expected("a pair [from, to]");
    }
    double[] ends = numbers();
    check(() -> Checks.ordered(name(), ends[0], ends[1]));
    return ends;
  }

  public boolean flag() {
    return switch (value instanceof Value.Scalar s ? s.text().toLowerCase(Locale.ROOT) : "") {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw expected("true or false");
    };
  }

  public String text() {
    if (!(value instanceof Value.Scalar scalar) || isNothing()) {
      throw expected("a word or a name");
    }
    return scalar.text();
  }

  /** One of these words. */
  public String choice(String... words) {
    return choice(List.of(words));
  }

  public String choice(Collection<String> words) {
    if (!words.contains(text())) {
      throw error(Spelling.unknown(name(), text(), words));
    }
    return text();
  }

  /** A file's path, which is relative to the study file. */
  public Path path() {
    try {
      Path path = location.file().resolveSibling(text());
      // A study written on Windows should run anywhere.
      return Files.exists(path) ? path : location.file().resolveSibling(text().replace('\\', '/'));
    } catch (InvalidPathException failure) {
      throw expected("the path of a file");
    }
  }

  /** The items of a list that is not empty. */
  public List<Node> list() {
    if (!(value instanceof Value.Sequence sequence) || sequence.items().isEmpty()) {
      throw expected("a list with at least one item");
    }
    return new LazyList<>(
        sequence.items().size(),
        i -> child(key, sequence.items().get(i).line(), sequence.items().get(i)));
  }

  /** The items of a list, or this value alone. */
  public List<Node> items() {
    return isList() ? list() : List.of(this);
  }

  public boolean isEmptyList() {
    return value instanceof Value.Sequence sequence && sequence.items().isEmpty();
  }

  /** The section here, which may hold only these keys. */
  public Section section(String... keys) {
    return section(List.of(keys));
  }

  public Section section(Collection<String> keys) {
    return openSection().allowing(keys);
  }

  /** The section here, with any keys: for names, or to see its {@code type} first. */
  public Section openSection() {
    if (!(value instanceof Value.Mapping mapping)) {
      throw expected("a section of `key: value` pairs");
    }
    Map<String, Node> children = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach((name, entry) -> children.put(name, child(name, entry.line(), entry.value())));
    return new Section(this, children);
  }

  /** Reads a lone word as the short form of a section with that one key. */
  public Section asSectionWith(String only) {
    return new Section(this, Map.of(only, child(only, location.line(), value)));
  }

  /** Returns an error on this value's line. */
  public InputException error(String message) {
    return location.error(message);
  }

  /** Returns the error "`key` is VALUE; it must be WHAT". */
  public InputException expected(String what) {
    return error(name() + " is " + description() + "; it must be " + what);
  }

  /** Builds something from this value. An input error on the way gets this line. */
  public <T> T build(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InputException fault) {
      throw location.blame(fault);
    }
  }

  /** As {@link #build}, for a check. */
  public void check(Runnable check) {
    build(
        () -> {
          check.run();
          return this;
        });
  }

  String name() {
    return key.isEmpty() ? "the study" : "`" + Spelling.shown(key) + "`";
  }

  boolean isNothing() {
    return value instanceof Value.Scalar s && s.plain() && NOTHING.contains(s.text());
  }

  private String description() {
    if (value instanceof Value.Scalar scalar) {
      return isNothing() ? "empty" : "'" + Spelling.shown(scalar.text()) + "'";
    }
    return value instanceof Value.Sequence list ? "a list of " + list.items().size() : "a section";
  }

  private Node child(String name, int line, Value content) {
    return new Node(new Location(location.file(), line), name, content);
  }
}
