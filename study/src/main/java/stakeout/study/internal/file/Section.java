package stakeout.study.internal.file;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import stakeout.core.InputException;
import stakeout.core.Settings;

/** The keys and values of one section of a study file. */
public final class Section implements Settings {
  private final Node node;
  private final Map<String, Node> children;

  Section(Node node, Map<String, Node> children) {
    this.node = node;
    this.children = children;
  }

  /** Returns this section, after refusing any other key. */
  public Section allowing(Collection<String> keys) {
    for (Node child : children.values()) {
      if (!keys.contains(child.key())) {
        throw child.error(
            Spelling.unknown("key", child.key(), keys) + (child.isNothing() ? hint(child) : ""));
      }
    }
    return this;
  }

  private static String hint(Node stray) {
    if (stray.key().contains(":")) {
      return ". Put a space after the colon";
    }
    return stray.key().matches("\\d+") ? ". Write decimals with a point" : "";
  }

  /** The values, in the file's order. Each knows its {@link Node#key()}. */
  public List<Node> entries() {
    return List.copyOf(children.values());
  }

  public Optional<Node> find(String key) {
    return Optional.ofNullable(children.get(key));
  }

  /** A value that is required. */
  public Node get(String key) {
    return find(key).orElseThrow(() -> error(node.name() + " has no `" + key + "`; add it"));
  }

  /** The value of the one key, of these, that is given. */
  public Node oneOf(Collection<String> keys) {
    List<Node> given = entries().stream().filter(child -> keys.contains(child.key())).toList();
    if (given.isEmpty()) {
      throw error(node.name() + " needs one of: " + String.join(", ", keys));
    }
    if (given.size() > 1) {
      throw given
          .get(1)
          .error(
              "%s has both %s and %s; keep one"
                  .formatted(node.name(), given.get(0).name(), given.get(1).name()));
    }
    return given.get(0);
  }

  public Node node() {
    return node;
  }

  public InputException error(String message) {
    return node.error(message);
  }

  /** Builds something. An input error on the way gets the line of the first key that it names. */
  public <T> T build(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InputException fault) {
      throw Arrays.stream(String.valueOf(fault.getMessage()).split("[^\\w-]+"))
          .flatMap(word -> find(word).stream())
          .findFirst()
          .orElse(node)
          .location()
          .blame(fault);
    }
  }

  @Override
  public boolean has(String key) {
    return children.containsKey(key);
  }

  @Override
  public boolean isList(String key) {
    return has(key) && get(key).isList();
  }

  @Override
  public double number(String key) {
    return get(key).number();
  }

  @Override
  public double[] numbers(String key) {
    return get(key).numbers();
  }

  @Override
  public boolean flag(String key) {
    return has(key) && get(key).flag();
  }

  @Override
  public String text(String key) {
    return get(key).text();
  }

  @Override
  public Section section(String key, Set<String> keys) {
    return get(key).section(keys);
  }
}
