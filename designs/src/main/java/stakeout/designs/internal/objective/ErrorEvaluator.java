package stakeout.designs.internal.objective;

import java.util.List;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.criteria.Supremum;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/** One model's error measure on one back end. */
record ErrorEvaluator(
    Model model, MovableError.Source source, int variable, LinearAlgebra algebra) {
  MovableError of(List<Observation> observations) {
    return source.at(model, observations, algebra);
  }

  Targets targets(List<? extends Functional> targets, int observations) {
    return Targets.of(model, targets, observations);
  }

  /** Returns the local maxima within a share of the highest. */
  List<Observation> peaks(
      MovableError error, List<Observation> observations, Domain domain, double margin) {
    SiteErrors errors =
        sites -> error.errors(targets(SiteErrors.values(sites, variable), observations.size()));
    return Supremum.peaks(errors, domain, WeightedTargets.sites(observations), margin, 1e-4)
        .stream()
        .map(peak -> Observation.at(peak.site()).ofVariable(variable))
        .toList();
  }
}
