package stakeout.study.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stakeout.core.Site;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.table.Column;
import stakeout.study.internal.table.Table;
import stakeout.study.internal.table.UsualColumns;

/** Reads places: points in the study file, and the rows of tables. */
public final class SiteReader {
  private SiteReader() {}

  /** Reads one point: a list of coordinates, or a plain number in one dimension. */
  public static Site point(Node node, Ground ground) {
    return node.build(() -> ground.site(node.numbers()));
  }

  /** Reads a box as a list of [from, to] pairs, or one pair alone. */
  public static double[][] sides(Node node) {
    return node.list().get(0).isList()
        ? node.list().stream().map(Node::ends).toArray(double[][]::new)
        : new double[][] {node.ends()};
  }

  /** Returns a table's stations, each with a variable's covariates and its name or line. */
  public static Ground.Located stations(Table table, int variable, LoadedStudy study) {
    Ground.Located rows = study.covariates().complete(study.ground().locate(table), variable);
    Optional<Column> names = UsualColumns.stationName(rows.table());
    List<Site> sites = new ArrayList<>();
    for (int row = 0; row < rows.sites().size(); row++) {
      String name = names.isPresent() ? names.get().text(row) : "";
      sites.add(
          rows.sites().get(row).labelled(name.isEmpty() ? "row " + rows.table().line(row) : name));
    }
    return new Ground.Located(rows.table(), sites);
  }
}
