package stakeout.study.internal.read;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.study.internal.Run;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.table.Table;
import stakeout.study.internal.table.TableOptions;

/** Reads the table that a study names, with the options that stand beside {@code file}. */
public final class TableReader {
  private TableReader() {}

  /** Returns {@code file} and the table options, with a section's own keys. */
  public static List<String> keysWith(String... own) {
    return Stream.of(List.of("file"), TableOptions.KEYS, List.of(own))
        .flatMap(List::stream)
        .toList();
  }

  /** Reads a path, or a section with {@code file} and table options alone. */
  public static Table read(Node node, Run run) {
    return node.isSection()
        ? read(node.section(keysWith()), run)
        : node.build(() -> run.table(node.path(), run.tableOptions()));
  }

  /** Reads a section's {@code file}. Its keys win over the flags. */
  public static Table read(Section section, Run run) {
    TableOptions options = run.tableOptions();
    for (String key : TableOptions.KEYS) {
      if (section.has(key)) {
        options = with(options, section.get(key));
      }
    }
    Node file = section.get("file");
    TableOptions chosen = options;
    return file.build(() -> run.table(file.path(), chosen));
  }

  private static TableOptions with(TableOptions options, Node option) {
    String text =
        option.key().equals("missing")
            ? option.items().stream().map(Node::text).collect(Collectors.joining(","))
            : option.text();
    return option.build(() -> options.with(option.key(), text));
  }
}
