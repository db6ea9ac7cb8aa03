package stakeout.study.internal.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.designs.Costs;
import stakeout.designs.Search;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.read.Constraints;
import stakeout.study.internal.read.DataReader;
import stakeout.study.internal.read.DesignReader;
import stakeout.study.internal.read.Measurements;
import stakeout.study.internal.read.TableReader;

/** Reads what {@code optimize} asks for: a size, a value to reach, or a budget. */
public final class Goal {
  private static final int RUNNERS_UP = 5;

  private Goal() {}

  /** Refuses a faulty size, method, reach, budget or costs, without searching. */
  public static void check(LoadedStudy study) {
    Constraints.section(study.root())
        .filter(
            section ->
                Stream.of("size", "reach", "budget", "costs", "method").anyMatch(section::has))
        .ifPresent(section -> read(section, study));
  }

  /** Returns what turns the study's search into one for its goal. */
  static UnaryOperator<Search> read(Section optimize, LoadedStudy study) {
    boolean exhaustive =
        optimize
            .find("method")
            .filter(node -> node.choice("auto", "exhaustive").equals("exhaustive"))
            .isPresent();
    UnaryOperator<Search> goal = goal(optimize, study);
    return search -> goal.apply(exhaustive ? search.exhaustive(RUNNERS_UP) : search);
  }

  private static UnaryOperator<Search> goal(Section optimize, LoadedStudy study) {
    Node goal = optimize.oneOf(List.of("size", "reach", "budget"));
    if (optimize.has("costs") && !goal.key().equals("budget")) {
      throw optimize
          .get("costs")
          .error(
              "`costs` needs a `budget` in place of `"
                  + goal.key()
                  + "`; give one, or remove `costs`");
    }
    if (goal.key().equals("size")) {
      int size = goal.integer(1, Constraints.MAX_SIZE);
      return search -> search.size(size);
    }
    double amount = goal.build(() -> Checks.positive(goal.key(), goal.number()));
    if (goal.key().equals("reach")) {
      return search -> search.reach(amount);
    }
    Costs costs =
        costs(optimize.get("costs").section("site", "derivative", "secondary"), optimize, study);
    return search -> search.budget(amount, costs);
  }

  private static Costs costs(Section section, Section optimize, LoadedStudy study) {
    Node site = section.get("site");
    Costs costs =
        site.build(
            () -> site.isNumber() ? Costs.site(site.number()) : byColumn(site, optimize, study));
    if (section.has("secondary") && study.variables() == 1) {
      throw section
          .get("secondary")
          .error("a price for `secondary` needs a second variable; add `cokriging` to the model");
    }
    for (Node price : section.entries()) {
      Costs before = costs;
      costs =
          price.build(
              () ->
                  switch (price.key()) {
                    case "derivative" -> before.withDerivative(price.number());
                    case "secondary" -> before.withSecondary(price.number());
                    default -> before;
                  });
    }
    return costs;
  }

  private static Costs byColumn(Node column, Section optimize, LoadedStudy study) {
    String name = optimize.find("candidates").map(Node::text).orElse("");
    Optional<Section> source =
        name.equals(Measurements.DESIGN) && study.data().isPresent()
            ? DataReader.section(study.root())
            : DesignReader.entries(study.root()).stream()
                .filter(design -> design.key().equals(name))
                .map(Node::openSection)
                .filter(design -> design.has("file"))
                .findFirst();
    Section file =
        source.orElseThrow(
            () ->
                column.expected(
                    "a number, or a column of the file of `candidates`, and no such file is"
                        + " named"));
    Ground.Located rows = study.ground().locate(TableReader.read(file, study.run()));
    double[] prices = rows.table().column(column.text()).completeNumbers();
    Map<Site, Double> bySite = new HashMap<>();
    for (int row = 0; row < prices.length; row++) {
      bySite.merge(
          rows.sites().get(row),
          Checks.nonNegative(rows.table().where(row) + ": the cost", prices[row]),
          Math::min);
    }
    return Costs.site(site -> bySite.getOrDefault(site, 0.0));
  }
}
