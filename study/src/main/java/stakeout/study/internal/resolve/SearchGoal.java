package stakeout.study.internal.resolve;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.designs.Costs;
import stakeout.designs.Search;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;

/** What {@code optimize} asks for: a size, a value to reach, or a budget. */
public record SearchGoal(OptimizeSpec spec, ResolvedStudy study) {
  private static final int RUNNERS_UP = 5;

  /** Returns what turns the study's search into one for its goal, if it states one. */
  public static Optional<UnaryOperator<Search>> of(ResolvedStudy study) {
    return study
        .spec()
        .optimize()
        .filter(
            spec ->
                Stream.of(
                        spec.size(),
                        spec.add(),
                        spec.remove(),
                        spec.reach(),
                        spec.budget(),
                        spec.costs(),
                        spec.method())
                    .anyMatch(Optional::isPresent))
        .map(
            spec -> {
              UnaryOperator<Search> goal = new SearchGoal(spec, study).goal();
              boolean exhaustive =
                  spec.method().equals(Optional.of(OptimizeSpec.Strategy.EXHAUSTIVE));
              return search -> goal.apply(exhaustive ? search.exhaustive(RUNNERS_UP) : search);
            });
  }

  private UnaryOperator<Search> goal() {
    spec.source().requireOne("size", "add", "remove", "reach", "budget");
    if (spec.costs().isPresent() && spec.budget().isEmpty()) {
      throw spec.at(OptimizeSpec::costs)
          .error("`costs` needs a `budget`; give one, or remove `costs`");
    }
    if (spec.reach().isPresent()) {
      double reach = positive(spec.reach().get(), spec.at(OptimizeSpec::reach));
      return search -> search.reach(reach);
    }
    if (spec.budget().isPresent()) {
      double budget = positive(spec.budget().get(), spec.at(OptimizeSpec::budget));
      Costs costs = costs(spec.costs().orElseThrow(() -> spec.source().lacks("costs")));
      return search -> search.budget(budget, costs);
    }
    int size = size();
    return search -> search.size(size);
  }

  private int size() {
    if (spec.size().isPresent()) {
      return count(spec.size().get(), spec.at(OptimizeSpec::size), OptimizeSpec.MAX_SIZE);
    }
    int stations = study.designs().get(0).sites().size();
    return spec.add().isPresent()
        ? stations
            + count(spec.add().get(), spec.at(OptimizeSpec::add), OptimizeSpec.MAX_SIZE - stations)
        : stations
            - count(spec.remove().orElseThrow(), spec.at(OptimizeSpec::remove), stations - 1);
  }

  private static int count(int value, Source at, int most) {
    return at.build(() -> Checks.between(at.name(), value, 1, most));
  }

  private static double positive(double value, Source at) {
    return at.build(() -> Checks.positive(at.key(), value));
  }

  private Costs costs(OptimizeSpec.CostsSpec prices) {
    if (prices.secondary().isPresent() && study.variables() == 1) {
      throw prices
          .at(OptimizeSpec.CostsSpec::secondary)
          .error("a price for `secondary` needs a second variable; add `cokriging` to the model");
    }
    Costs sites =
        prices
            .site()
            .source()
            .build(
                () ->
                    prices
                        .site()
                        .amount()
                        .map(Costs::site)
                        .orElseGet(() -> byColumn(prices.site())));
    Costs slopes =
        prices
            .at(OptimizeSpec.CostsSpec::derivative)
            .build(() -> prices.derivative().map(sites::withDerivative).orElse(sites));
    return prices
        .at(OptimizeSpec.CostsSpec::secondary)
        .build(() -> prices.secondary().map(slopes::withSecondary).orElse(slopes));
  }

  private Costs byColumn(OptimizeSpec.Price price) {
    FileSpec file =
        spec.constraints()
            .candidates()
            .flatMap(study.spec()::fileOf)
            .orElseThrow(
                () ->
                    price
                        .source()
                        .expected(
                            "a number, or a column of the file of `candidates`, and no such file is"
                                + " named"));
    Ground.Located rows = study.ground().locate(study.run().table(file));
    double[] prices = rows.table().column(price.column().orElseThrow()).completeNumbers();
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
