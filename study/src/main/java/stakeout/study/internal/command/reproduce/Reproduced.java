package stakeout.study.internal.command.reproduce;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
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
    return Sheet.of(
        some.size(),
        Field.text("paper", "paper", i -> some.get(i).paper().toString()),
        Field.text("table", "table", i -> some.get(i).table()),
        Field.text("entry", "entry", i -> some.get(i).entry()),
        Field.text("printed", "printed", i -> some.get(i).printed()),
        new Field.Numbers("computed", "computed", 8, i -> some.get(i).computed()),
        Field.text("agrees", "agrees", i -> some.get(i).agrees() ? "yes" : "NO"),
        Field.text("note", "note", i -> some.get(i).note()));
  }

  private Sheet misprints() {
    List<List<String>> lines =
        new Printed("misprints")
            .lines().stream().filter(line -> papers.contains(Paper.named(line.get(0)))).toList();
    List<String> keys = List.of("paper", "place", "printed", "right");
    return new Sheet(
        lines.size(),
        keys.stream()
            .map(key -> Field.text(key, key, i -> lines.get(i).get(keys.indexOf(key))))
            .toList());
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
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.paper() + row.table(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Reproduced::sheet);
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
