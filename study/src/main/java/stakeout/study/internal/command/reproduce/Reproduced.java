package stakeout.study.internal.command.reproduce;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Run;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;

/** The result of {@code reproduce}. */
public final class Reproduced extends Outcome {
  private final List<Paper> papers;
  private final boolean simulated;
  private final List<Recomputed> rows = new ArrayList<>();

  /** Computes every row, and Abt's simulated ones if asked. */
  public Reproduced(Run run, List<Paper> papers, boolean simulate, OptionalInt draws) {
    super("reproduce", run, Optional.empty());
    this.papers = papers;
    this.simulated = simulate;
    for (Paper paper : papers) {
      rows.addAll(
          switch (paper) {
            case DETTE -> new Dette(run.solvers()).rows();
            case DASGUPTA -> new Dasgupta(run.solvers()).rows();
            case ABT -> new Abt(run).rows();
          });
    }
    if (simulate && papers.contains(Paper.ABT)) {
      rows.addAll(new Abt(run).simulated(draws));
    }
  }

  private static Sheet sheet(List<Recomputed> some) {
    return Rows.of(some)
        .text("paper", "paper", row -> row.paper().toString())
        .text("table", "table", Recomputed::table)
        .text("entry", "entry", Recomputed::entry)
        .text("printed", "printed", Recomputed::printed)
        .number("computed", "computed", 8, Recomputed::computed)
        .text("agrees", "agrees", row -> row.agrees() ? "yes" : "NO")
        .text("note", "note", Recomputed::note)
        .sheet();
  }

  private Sheet misprints() {
    List<List<String>> lines =
        new Printed("misprints")
            .lines().stream().filter(line -> papers.contains(Paper.named(line.get(0)))).toList();
    List<String> keys = List.of("paper", "place", "printed", "right");
    Rows<List<String>> table = Rows.of(lines);
    keys.forEach(key -> table.text(key, key, line -> line.get(keys.indexOf(key))));
    return table.sheet();
  }

  @Override
  public List<Listing> listings() {
    List<Listing> listings = new ArrayList<>();
    for (Paper paper : papers) {
      listings.add(
          new Listing(
              paper.toString(),
              "The tables of " + paper,
              sheet(rows.stream().filter(row -> row.paper() == paper).toList())));
    }
    if (misprints().rows() > 0) {
      listings.add(new Listing("misprints", "Misprinted formulas", misprints()));
    }
    return listings;
  }

  @Override
  public List<Sheet> tables() {
    Stream<Sheet> tables =
        Multimaps.index(rows, row -> row.paper() + row.table()).asMap().values().stream()
            .map(some -> sheet(List.copyOf(some)));
    return Stream.concat(tables, Stream.of(misprints()).filter(sheet -> sheet.rows() > 0)).toList();
  }

  @Override
  public List<String> sentences() {
    long agreeing = rows.stream().filter(Recomputed::agrees).count();
    long explained =
        rows.stream().filter(row -> !row.agrees() && !row.misprint().isEmpty()).count();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "%s of %s printed figures agree, to their last digit or within the sampling error. Of the other %s, %s have a known cause."
            .formatted(agreeing, rows.size(), rows.size() - agreeing, explained));
    if (papers.contains(Paper.ABT) && !simulated) {
      sentences.add(new Abt(run()).leftOut());
    }
    if (papers.contains(Paper.DASGUPTA)) {
      sentences.add(
          "Dasgupta's Table 2 cannot be recomputed, since the Neyyar measurements were never"
              + " published.");
    }
    return sentences;
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return papers.contains(Paper.DETTE) ? new Dette(run().solvers()).figures() : List.of();
  }

  @Override
  public void writeFields(Json json) {
    json.objects(
        "rows",
        rows,
        row -> {
          json.text("paper", row.paper().toString());
          json.text("table", row.table());
          json.text("entry", row.entry());
          json.number("printed", Double.parseDouble(row.printed()));
          json.number("computed", row.computed());
          json.flag("agrees", row.agrees());
          json.text("note", row.note());
        });
    json.rows("misprints", misprints());
  }
}
