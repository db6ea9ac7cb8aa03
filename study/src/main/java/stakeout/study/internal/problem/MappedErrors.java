package stakeout.study.internal.problem;

import java.util.List;
import stakeout.bayes.internal.shared.field.FieldMap;
import stakeout.core.Design;
import stakeout.core.Predictor;
import stakeout.core.Prior;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.SiteErrors;

/**
 * The standard errors that designs leave at some places, in the data's units. The simple model's
 * figure is a mean over its posterior, and so then are these.
 *
 * @param today what the stations that have values give there
 * @param interpolating whether a place is the station that stands there
 */
public record MappedErrors(
    Problem study, List<Site> sites, List<FieldMap.Estimate> today, boolean interpolating) {
  private static final int SCENARIOS = 16;

  /** With more stations the posterior is narrow, and each of its maps is dear. */
  private static final int MOST_IN_DOUBT = 400;

  public static MappedErrors at(Problem study, List<Site> sites, boolean interpolating) {
    return new MappedErrors(
        study, sites, study.field().map().at(sites, interpolating), interpolating);
  }

  /** Returns the errors of today's predictions. */
  public double[] ofPredictions() {
    return scenarios().size() > 1
        ? of(study.field().map().data().design())
        : today.stream().mapToDouble(estimate -> estimate.prediction().error()).toArray();
  }

  public double[] of(Design design) {
    double[] squares = new double[sites.size()];
    for (Prior.Scenario scenario : scenarios()) {
      Predictor plain = study.run().solvers().predictor(scenario.model(), design);
      Predictor used = interpolating ? plain.interpolating() : plain;
      Vectors.add(squares, scenario.weight(), used.errors(SiteErrors.values(sites)));
    }
    return Vectors.of(squares.length, i -> Math.sqrt(squares[i] * today.get(i).scale()));
  }

  private List<Prior.Scenario> scenarios() {
    return study.inputs().rows() <= MOST_IN_DOUBT
        ? study.scenarios(study.model(), SCENARIOS)
        : List.of(new Prior.Scenario(study.model(), 1));
  }
}
