package stakeout.bayes.internal.shared.field;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Fitter;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;

/** The rivals that a model is held against: its plainest form, on the milder scales. */
final class PlainerMaps {
  /** A rival only lends its values, which hardly depend on the last digit of a parameter. */
  private static final int FITTED_ROWS = 500;

  private PlainerMaps() {}

  /** Returns the rivals, with plain kriging last, or none if that is the lead or cannot be made. */
  static List<Kriging> of(Kriging lead, MapRules rules, Solvers solvers) {
    Transform own = lead.back().transform();
    boolean plain = own == Transform.NONE && !lead.hasNonDetects() && rules.plainer().isEmpty();
    if (plain || isTiedToItsScale(lead)) {
      return List.of();
    }
    List<Transform> scales =
        own == Transform.LOG && rules.trust() == MapRules.Trust.BLENDED
            ? List.of(Transform.SQRT, Transform.NONE)
            : List.of(Transform.NONE);
    List<Optional<Kriging>> rivals =
        Parallel.map(scales.size(), k -> rival(lead, scales.get(k), rules, solvers));
    return rivals.get(rivals.size() - 1).isEmpty()
        ? List.of()
        : rivals.stream().flatMap(Optional::stream).toList();
  }

  private static boolean isTiedToItsScale(Kriging lead) {
    return lead.hasNoise()
        || lead.data().design().observations().stream()
            .anyMatch(o -> !o.isValue() || o.variable() > 0);
  }

  private static Optional<Kriging> rival(
      Kriging lead, Transform scale, MapRules rules, Solvers solvers) {
    List<Observation> exact =
        lead.data().design().observations().stream()
            .map(o -> o.movedTo(o.site().nonDetect(false)))
            .toList();
    Data data =
        scale.apply(Data.of(Design.observing(exact), Vectors.of(exact.size(), lead::substituted)));
    Model start =
        Parameters.rescaled(
            rules.plainer().orElse(lead.model()),
            StatUtils.variance(data.values()) / StatUtils.variance(lead.expected().values()));
    String[] free = Parameters.fitted(start).stream().map(Parameter::name).toArray(String[]::new);
    try {
      Fitter fitter = Fitter.of(start).estimating(free).fromModel().onSample(FITTED_ROWS);
      Model model = rules.settings().apply(fitter).fit(data).model();
      // The maps are compared row by row.
      return data.distinct(model).equals(data)
          ? Optional.of(new Kriging(model, data, rules.back(scale, data), rules, solvers))
          : Optional.empty();
    } catch (InputException | NumericalException unfit) {
      return Optional.empty();
    }
  }
}
