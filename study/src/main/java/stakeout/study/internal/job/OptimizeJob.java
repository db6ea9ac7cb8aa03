package stakeout.study.internal.job;

import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.designs.Optimum;
import stakeout.designs.Search;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Run;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.read.Constraints;

/** The {@code optimize} command. */
public final class OptimizeJob {
  private OptimizeJob() {}

  public static Optimized run(LoadedStudy study) {
    Section section =
        Constraints.section(study.root())
            .orElseThrow(() -> study.lacks("optimize", "add one, such as `optimize: {size: 10}`"));
    Search search =
        Goal.read(section, study).apply(search(study, study.model(), study.constraints()));
    Optimum found = section.build(search::run);
    study.run().warn(found.score().warnings());
    if (found.stoppedEarly()) {
      study.run().warn("the search was cut short; this is the best design that it had found");
    }
    return new Optimized(study, found, baseline(study, found));
  }

  /** Returns the study's search, with everything but a goal. */
  static Search search(LoadedStudy study, Model model, Constraints constraints) {
    Run run = study.run();
    Search search =
        constraints
            .on(Search.of(model, study.criterion(), run.solvers()))
            .seed(run.seed())
            .progress(run.progress());
    return run.time().map(search::time).orElse(search);
  }

  /** Scores the design that the user has now: the kept one, the data, or the first of this size. */
  private static Optional<Optimized.Baseline> baseline(LoadedStudy study, Optimum found) {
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
            .filter(design -> !study.criteria().isWorstRegret() || design.sites().size() == size);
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
