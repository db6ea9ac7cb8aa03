package stakeout.cokriging.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stakeout.cokriging.Reduction;
import stakeout.core.Covariance;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Indices;

/**
 * The conditions of Lemma 4.1. If C₁ⱼ = cC₁₁, then Yⱼ − cY₁ is uncorrelated with Y₁. So where Y₁ is
 * known exactly, Yⱼ tells of that remainder alone, and of Y₁'s trend only if its own is narrower.
 */
public final class Conditions {
  /** Coefficients are products of a few rounded numbers, so equal ratios agree to this share. */
  private static final double ROUND_OFF = 1e-14;

  private Conditions() {}

  public static Reduction check(Model model, Design design) {
    List<Observation> others = secondary(design);
    if (others.isEmpty()) {
      return new Reduction(true, "it is not observed");
    }
    List<Covariance.Term> terms = model.covariance().terms();
    int[] variables = others.stream().mapToInt(Observation::variable).distinct().toArray();
    if (Arrays.stream(variables)
            .allMatch(v -> terms.stream().allMatch(t -> t.coefficient(0, v) == 0))
        && design.observations().size() > others.size()) {
      return new Reduction(true, "it is uncorrelated with the primary");
    }
    if (!Arrays.stream(variables).allMatch(variable -> isMultiple(terms, variable))) {
      return new Reduction(
          false, "its cross-covariance is no multiple of the primary's covariance");
    }
    Map<Observation, Observation> primary = new HashMap<>();
    design.observations().stream()
        .filter(o -> o.variable() == 0)
        .forEach(o -> primary.putIfAbsent(o, o));
    List<Observation> twins =
        others.stream().map(o -> primary.get(o.ofVariable(0))).filter(Objects::nonNull).toList();
    int alone = others.size() - twins.size();
    if (alone > 0) {
      return new Reduction(
          false,
          "it is observed at "
              + alone
              + (alone == 1 ? " place" : " places")
              + " where the primary is not");
    }
    if (model.nugget(0) + model.noise(0) > 0) {
      return new Reduction(
          false,
          "the primary has "
              + (model.noise(0) > 0 ? "noise" : "a nugget")
              + ", which the secondary helps to filter out");
    }
    if (!Arrays.stream(variables).allMatch(variable -> spans(model, variable, others, twins))) {
      return new Reduction(
          false, "its trend does not span the primary's, so it informs the primary's trend");
    }
    return new Reduction(
        true,
        "its cross-covariance is a multiple of the primary's covariance, and it is observed"
            + " only where the primary is known exactly, so cokriging equals kriging");
  }

  /** Returns the observations of variables other than the primary. A product design has none. */
  static List<Observation> secondary(Design design) {
    return design.axes().isEmpty()
        ? design.observations().stream().filter(o -> o.variable() != 0).toList()
        : List.of();
  }

  private static boolean isMultiple(List<Covariance.Term> terms, int variable) {
    Covariance.Term largest =
        Collections.max(terms, Comparator.comparingDouble(t -> t.coefficient(0, 0)));
    double ratio = largest.coefficient(0, variable) / largest.coefficient(0, 0);
    return terms.stream()
        .allMatch(
            t ->
                Math.abs(t.coefficient(0, variable) - ratio * t.coefficient(0, 0))
                    <= ROUND_OFF * Math.abs(t.coefficient(0, variable)));
  }

  /** Terms are compared by value, since twins from two files may differ in their covariates. */
  private static boolean spans(
      Model model, int variable, List<Observation> others, List<Observation> twins) {
    int dimension = others.get(0).dimension();
    int[] own = Indices.where(others.size(), i -> others.get(i).variable() == variable);
    List<double[]> columns =
        model.trend(variable).terms(dimension).stream()
            .map(term -> column(term, others, own))
            .toList();
    return model.trend(0).terms(dimension).stream()
        .map(term -> column(term, twins, own))
        .allMatch(wanted -> columns.stream().anyMatch(column -> Arrays.equals(column, wanted)));
  }

  private static double[] column(Trend.Term term, List<Observation> observations, int[] rows) {
    return Arrays.stream(rows)
        .mapToObj(observations::get)
        .mapToDouble(o -> term.value(o.site(), o.derivative()))
        .toArray();
  }
}
