package stakeout.study.internal.file;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import stakeout.study.internal.output.Sheet;

/** Writes the values of a study file, in flow style. */
public final class Yaml {
  private static final Set<String> PATH_KEYS =
      Set.of("file", "points", "polygon", "river", "network", "average");
  private static final Pattern SAFE = Pattern.compile("[\\w.+/^-]*\\w[\\w.+/^-]*");

  private Yaml() {}

  /** Writes a word or a name, in quotes unless it can stand without. */
  public static String text(String text) {
    if (SAFE.matcher(text).matches() && !text.equalsIgnoreCase("null")) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = Character.isISOControl(c) || c == '"' || c == '\\';
      quoted.append(special ? "\\u%04x".formatted((int) c) : String.valueOf(c));
    }
    return quoted + "\"";
  }

  /** Writes a number so that it reads back exactly. */
  public static String number(double value) {
    return Sheet.exact(value);
  }

  public static String list(List<String> items) {
    return "[" + String.join(", ", items) + "]";
  }

  public static String entry(String key, String value) {
    return text(key) + ": " + value;
  }

  public static String section(List<String> entries) {
    return "{" + String.join(", ", entries) + "}";
  }

  /** Writes a node as it would stand in a study in another folder. */
  public static String of(Node node, Path folder) {
    if (node.isSection()) {
      return section(entries(node.openSection(), folder, key -> true));
    }
    if (node.isList()) {
      return node.isEmptyList()
          ? "[]"
          : list(node.list().stream().map(item -> of(item, folder)).toList());
    }
    boolean isPath = PATH_KEYS.contains(node.key()) && Files.isRegularFile(node.path());
    return isPath ? path(node.path(), folder) : text(node.text());
  }

  /** Writes some of a section's entries. */
  public static List<String> entries(Section section, Path folder, Predicate<String> wanted) {
    return section.entries().stream()
        .filter(child -> wanted.test(child.key()))
        .map(child -> entry(child.key(), of(child, folder)))
        .toList();
  }

  /** Writes a file's path as seen from a folder, which need not exist yet. */
  public static String path(Path file, Path folder) {
    Path from = real(folder.toAbsolutePath());
    Path to = real(file.toAbsolutePath());
    Path relative = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
    // From the working folder, the path stays as the user typed it.
    return text(
        (folder.toString().isEmpty() ? file : relative)
            .toString()
            .replace(File.separatorChar, '/'));
  }

  /** A step up from a linked folder leads elsewhere than its name suggests. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(path.getFileName()).normalize();
    }
  }
}
