package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import stakeout.study.internal.shared.Flag;

/** The section {@code proposals}: the user's own changes, each to be scored beside the plan. */
public record ProposalsSpec(
    Source source,
    @Flag(
            name = "try",
            label = "FILE",
            repeatable = true,
            estimate = false,
            help = "Score your own new sites beside the plan. Repeatable.")
        @OneOrMore
        List<FileSpec> add,
    @Flag(
            name = "try-closing",
            label = "NAMES|FILE",
            repeatable = true,
            estimate = false,
            help = "Score your own closures: names between commas, or a file of them. Repeatable.")
        @OneOrMore
        List<Closure> close)
    implements Section<ProposalsSpec> {

  public static final int MOST = 50;

  /** Stations by their names between commas, by a column of yes and no, or in a file. */
  public record Closure(
      Source source, @Bare Optional<String> names, @Inline Optional<FileSpec> file)
      implements Section<Closure> {

    public static Closure ofFlag(String text) {
      Closure none = Section.of(Closure.class);
      return FileSpec.isNamedBy(text) || text.matches("(?i).*\\.(txt|xlsx)")
          ? none.give(Closure::file, FileSpec.ofFlag(text))
          : none.give(Closure::names, text);
    }
  }

  public boolean isEmpty() {
    return add.isEmpty() && close.isEmpty();
  }
}
