package stakeout.study.internal.command.plan;

import stakeout.study.internal.Run;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.ProposalsSpec;
import stakeout.study.internal.spec.StudySpec;

/** The step that gives a plan with no goal the size of the user's first proposal. */
final class PlanProposals {

  private PlanProposals() {}

  static StudySpec sized(StudySpec asked, Run run) {
    ProposalsSpec proposals = asked.proposals();
    if (proposals.isEmpty()
        || asked
            .optimize()
            .filter(goal -> goal.placesSites() || goal.revisesStations())
            .isPresent()) {
      return asked;
    }
    if (!proposals.add().isEmpty()) {
      FileSpec file = PlanJob.inOneSystem(asked, run).proposals().add().get(0);
      return asked.giveWithin(OptimizeSpec::add, run.table(file).rowCount());
    }
    // Only the stations tell how many some names stand for.
    StudySpec study = asked.giveWithin(OptimizeSpec::add, 0);
    return asked.giveWithin(
        OptimizeSpec::remove, PlanJob.question(study, run).proposals().get(0).sites().size());
  }
}
