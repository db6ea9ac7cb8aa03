package stakeout.study.internal.command.optimize;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.designs.Optimum;
import stakeout.designs.Search;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.resolve.SearchGoal;
import stakeout.study.internal.spec.StudySpec;

/** The {@code optimize} command. */
public final class OptimizeJob {
  private OptimizeJob() {}

  public static Optimized run(ResolvedStudy study) {
    UnaryOperator<Search> goal =
        SearchGoal.of(study)
            .orElseThrow(
                () ->
                    study
                        .spec()
                        .lacks(
                            "optimize",
                            "add one with a size, a reach or a budget, such as `optimize: {size:"
                                + " 10}`"));
    List<Design> listed =
        study.designs().stream()
            .filter(design -> !design.isContinuous() && !design.name().equals(StudySpec.DATA))
            .toList();
    Model model = study.model();
    study.run().progress().doing("searching");
    Search stated = goal.apply(study.search(model, study.constraints())).alsoTrying(listed);
    Search search =
        study.spec().solver().equals(Optional.of(StudySpec.Algebra.EXACT))
            ? stated.wholeNetwork()
            : stated;
    Optimum found = study.spec().at(StudySpec::optimize).buildFromKeys(search::run);
    study.run().solved("the errors", found.score().solver());
    if (found.searchedLocally()) {
      study.run().approximated("the search");
    }
    study.run().warn(found.score().warnings());
    if (study.run().deadline().cutAFit()) {
      study
          .run()
          .warn("the fit was cut short, so the model is a rough one; allow more time for a better");
    }
    if (found.stoppedEarly()) {
      study.run().warn("the search was cut short; this is the best design that it had found");
    }
    return new Optimized(study, found, baseline(study, found));
  }

  /** Scores the design that the user has now: the kept one, the data, or the first of this size. */
  private static Optional<Optimized.Baseline> baseline(ResolvedStudy study, Optimum found) {
    if (study.constraints().stations().isPresent()) {
      return found.before().map(score -> new Optimized.Baseline(study.designs().get(0), score));
    }
    int size = found.design().sites().size();
    Optional<Design> present =
        study
            .constraints()
            .keep()
            .or(() -> study.data().map(data -> study.designs().get(0)))
            .or(
                () ->
                    study.designs().stream()
                        .filter(design -> !design.isContinuous() && design.sites().size() == size)
                        .findFirst())
            // Regrets at two sizes are measured against different optima.
            .filter(design -> !study.spec().isWorstRegret() || design.sites().size() == size);
    try {
      return present.map(
          design ->
              new Optimized.Baseline(
                  design, study.criterion().score(study.model(), design, study.run().solvers())));
    } catch (InputException | NumericalException unscorable) {
      study
          .run()
          .warn(
              "the design '%s' has no value to compare with: %s"
                  .formatted(present.orElseThrow().name(), unscorable.getMessage()));
      return Optional.empty();
    }
  }
}
