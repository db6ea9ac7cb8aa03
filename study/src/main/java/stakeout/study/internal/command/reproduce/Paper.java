package stakeout.study.internal.command.reproduce;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Spelling;

/** The three papers. */
public enum Paper {
  DETTE("dpz", "pepelyshev", "zhigljavsky"),
  DASGUPTA("dmk", "mukhopadhyay", "keith"),
  ABT("abt-1999");

  private final String aliases;

  Paper(String... aliases) {
    this.aliases = String.join("|", aliases);
  }

  public static Paper named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    List<String> names = Stream.of(values()).map(Paper::toString).toList();
    return Stream.of(values())
        .filter(paper -> wanted.startsWith(paper.toString()) || wanted.matches(paper.aliases))
        .findFirst()
        .orElseThrow(() -> new InputException(Spelling.unknown("paper", name, names)));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
