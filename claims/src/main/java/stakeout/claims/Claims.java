package stakeout.claims;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.designs.Designs;
import stakeout.designs.Search;

/**
 * Assertions about designs. They score by the dense solver, so they rest on no closed form, and
 * they allow for each score's numerical error. A failure is an {@link AssertionError} with both
 * values. Under a model of two variables, a design of the primary alone observes both at its sites.
 */
public final class Claims {
  private static final double ROUND_OFF = 1e-9;

  private Claims() {}

  /** Asserts that a rival is no better than the claimed design. */
  public static void assertNoWorse(Model model, Criterion criterion, Design claimed, Design rival) {
    Score own = criterion.score(model, collocated(model, claimed), Solvers.dense());
    Score other = criterion.score(model, collocated(model, rival), Solvers.dense());
    if (own.value() - other.value()
        > 4 * (own.error() + other.error()) + ROUND_OFF * Math.abs(own.value())) {
      throw new AssertionError(
          "under %s, the %s of %s is %s, but %s has only %s"
              .formatted(model, criterion.name(), claimed, own.value(), rival, other.value()));
    }
  }

  /**
   * Asserts that the optimiser finds no better design of the claimed one's size.
   *
   * @param rivals constrains the search as the claim does, such as {@code Search::keepEnds}
   */
  public static void assertOptimal(
      Model model, Criterion criterion, Design claimed, UnaryOperator<Search> rivals) {
    Search search = Search.of(model, criterion, Solvers.dense()).size(claimed.sites().size());
    if (model.covariance().variables() > 1) {
      search = search.collocatedSecondary();
    }
    assertNoWorse(model, criterion, claimed, rivals.apply(search).run().design());
  }

  /**
   * Asserts that, with both ends of the interval kept, the optimiser finds no design of this many
   * sites that beats the equispaced one.
   */
  public static void assertEquispacedIsOptimal(Model model, Criterion criterion, int size) {
    assertOptimal(model, criterion, Designs.equispaced(criterion.domain(), size), Search::keepEnds);
  }

  /**
   * Asserts that a design on an interval is no better than the equispaced one of its size. Random
   * rivals seldom come near the optimum, so a false claim can pass against them.
   */
  public static void assertEquispacedIsOptimal(Model model, Criterion criterion, Design rival) {
    assertNoWorse(
        model, criterion, Designs.equispaced(criterion.domain(), rival.sites().size()), rival);
  }

  /** Asserts that evening out the gaps did not raise the criterion. */
  public static void assertSchurConvex(Model model, Criterion criterion, MajorisingPair pair) {
    assertNoWorse(model, criterion, pair.evener(), pair.uneven());
  }

  /**
   * Asserts that two designs, each taken as it is, give every target the same weights and error. An
   * observation that only one design has must get the weight 0.
   */
  public static void assertSamePredictor(
      Model model, Design first, Design second, List<? extends Functional> targets) {
    Predictor one = Solvers.dense().predictor(model, first);
    Predictor other = Solvers.dense().predictor(model, second);
    for (Functional target : targets) {
      Map<Observation, Double> differences = new LinkedHashMap<>();
      one.weights(target)
          .plus(other.weights(target).times(-1))
          .atoms()
          .forEach(atom -> differences.merge(atom.observation(), atom.weight(), Double::sum));
      differences.forEach(
          (observation, difference) -> {
            if (Math.abs(difference) > 100 * ROUND_OFF) {
              throw new AssertionError(
                  "under %s, the weights on %s for %s differ by %s"
                      .formatted(model, observation, target, difference));
            }
          });
      double error = one.error(target);
      if (Math.abs(error - other.error(target)) > ROUND_OFF * (1 + error)) {
        throw new AssertionError(
            "under %s, the errors at %s are %s and %s"
                .formatted(model, target, error, other.error(target)));
      }
    }
  }

  private static Design collocated(Model model, Design design) {
    boolean primaryOnly = design.observations().stream().allMatch(o -> o.variable() == 0);
    return model.covariance().variables() > 1 && primaryOnly
        ? Designs.withSecondary(design, design)
        : design;
  }
}
