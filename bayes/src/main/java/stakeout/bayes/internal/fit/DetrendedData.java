package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.ThinQr;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * Data that have been checked for a fit.
 *
 * @param residuals the values less their least-squares trend. The likelihood is the same for them,
 *     and a large offset costs no digits.
 * @param spreads the mean squared residual of each variable
 */
public record DetrendedData(
    Data data, double[] residuals, double[] spreads, List<String> warnings) {
  /** Residuals below this share of the values are round-off. */
  private static final double EXACT = 1e-13;

  public static DetrendedData of(Model model, List<Parameter> free, Data given) {
    List<String> warnings = new ArrayList<>();
    Data data = withoutCopies(model, free, given, warnings);
    List<Observation> observations = data.design().observations();
    TrendBasis trend = new TrendBasis(model, observations);
    int needed = trend.size() + free.size() + 1;
    if (observations.size() < needed) {
      throw new InputException(
          "too few rows: there are %s values, and a fit of %s unknown parameters needs at least %s; give more"
              .formatted(observations.size(), needed - 1, needed));
    }
    if (data.design().sites().size() < 2) {
      throw new InputException(
          "all the rows are at one place, which says nothing about distance; check the"
              + " coordinates");
    }
    Matrix basis = ThinQr.of(trend.design(observations)).q();
    Matrix residuals = Matrix.column(data.values());
    LinearAlgebra algebra = LinearAlgebra.portable();
    for (int pass = 0; pass < 2; pass++) {
      Matrix explained = algebra.product(basis, true, residuals, false);
      algebra.addProduct(-1, basis, false, explained, false, residuals);
    }
    double[] spreads = new double[model.covariance().variables()];
    Arrays.setAll(spreads, variable -> spread(data, residuals.data, variable));
    return new DetrendedData(data, residuals.data, spreads, List.copyOf(warnings));
  }

  /** If no repeat differs from its first, a free nugget would go to zero with an infinite gain. */
  private static Data withoutCopies(
      Model model, List<Parameter> free, Data data, List<String> warnings) {
    Model exact = model;
    Model replicable = model;
    for (Parameter parameter : free) {
      if (Parameters.isDiagonal(parameter)) {
        exact = exact.with(parameter.name(), 0);
        replicable = replicable.with(parameter.name(), 1);
      }
    }
    double[] values = data.values();
    int[] first = Repeats.firstOccurrences(exact, data.design().observations());
    boolean copies = IntStream.range(0, first.length).allMatch(i -> values[i] == values[first[i]]);
    Data distinct = data.distinct(copies ? exact : replicable);
    int dropped = values.length - distinct.values().length;
    if (dropped > 0) {
      warnings.add(dropped + " row(s) repeat another's place and value, and count once in the fit");
    }
    return distinct;
  }

  private static double spread(Data data, double[] residuals, int variable) {
    List<Observation> observations = data.design().observations();
    double[] values = data.values();
    int[] own =
        IntStream.range(0, values.length)
            .filter(
                i -> observations.get(i).variable() == variable && observations.get(i).isValue())
            .toArray();
    String which = variable == 0 ? "the value" : "the secondary value";
    if (own.length < 3) {
      throw new InputException(
          "too few rows: " + which + " is given in " + own.length + "; a fit needs at least 3");
    }
    if (Arrays.stream(own).allMatch(i -> values[i] == values[own[0]])) {
      throw new InputException(
          which
              + " is constant ("
              + Checks.show(values[own[0]])
              + " in every row), so there is no variation to fit; choose another column");
    }
    double largest = Arrays.stream(own).mapToDouble(i -> Math.abs(values[i])).max().orElseThrow();
    if (largest > 1e100 || largest < 1e-100) {
      throw new InputException(
          which + " reaches " + Checks.rough(largest) + "; rescale it to lie from 1e-100 to 1e100");
    }
    double spread =
        Arrays.stream(own).mapToDouble(i -> residuals[i] * residuals[i]).average().orElseThrow();
    if (Math.sqrt(spread) <= EXACT * largest) {
      throw new InputException(
          "the trend explains "
              + which
              + " exactly, so there is no variation to fit; use a simpler `mean`");
    }
    return spread;
  }
}
