package stakeout.study.internal.problem;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.designs.Costs;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Amounts;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;

/** The prices that a study states. */
public record StatedCosts(Inputs inputs, Constraints constraints) {

  /** Returns the price of a visit to each new site, which is 0 if there are none. */
  public ToDoubleFunction<Site> visits() {
    return inputs
        .spec()
        .optimize()
        .flatMap(OptimizeSpec::costs)
        .map(OptimizeSpec.CostsSpec::site)
        .map(
            price ->
                price
                    .amount()
                    .<ToDoubleFunction<Site>>map(amount -> site -> amount)
                    .orElseGet(() -> byColumn(price)))
        .orElse(site -> 0);
  }

  Costs costs(OptimizeSpec.CostsSpec prices) {
    if (prices.secondary().isPresent() && inputs.variables() == 1) {
      throw prices
          .at(OptimizeSpec.CostsSpec::secondary)
          .error("a price for `secondary` needs a second variable; add `cokriging` to the model");
    }
    OptimizeSpec.Price price = prices.site();
    Costs sites =
        price
            .source()
            .build(
                () -> price.amount().map(Costs::site).orElseGet(() -> Costs.site(byColumn(price))));
    Costs visits = constraints.trips().map(Trips::travel).map(sites::withTravel).orElse(sites);
    Costs slopes =
        prices
            .at(OptimizeSpec.CostsSpec::derivative)
            .build(() -> prices.derivative().map(visits::withDerivative).orElse(visits));
    return prices
        .at(OptimizeSpec.CostsSpec::secondary)
        .build(() -> prices.secondary().map(slopes::withSecondary).orElse(slopes));
  }

  private ToDoubleFunction<Site> byColumn(OptimizeSpec.Price price) {
    String column = price.column().orElseThrow();
    FileSpec file =
        constraints
            .spec()
            .candidates()
            .filter(given -> constraints.candidates().isPresent())
            .flatMap(given -> given.file().or(() -> given.design().flatMap(inputs.spec()::fileOf)))
            .orElseThrow(
                () ->
                    new InputException(
                        "the cost '%s' is no number, and no table of candidates is named to have it as a column; give one, or a price"
                            .formatted(column)));
    Ground.Located rows = inputs.ground().locate(inputs.table(file));
    double[] prices = Amounts.of(rows.table(), column, "cost");
    Map<Site, Double> bySite = new HashMap<>();
    for (int row = 0; row < prices.length; row++) {
      bySite.merge(rows.sites().get(row), prices[row], Math::min);
    }
    return site -> bySite.getOrDefault(site, 0.0);
  }
}
