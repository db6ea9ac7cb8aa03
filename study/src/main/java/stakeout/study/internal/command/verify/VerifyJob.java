package stakeout.study.internal.command.verify;

import java.util.List;
import stakeout.designs.Search;
import stakeout.designs.Verdict;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.StatedClaim;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.spec.ClaimSpec;

/** The {@code verify} command. */
public final class VerifyJob {
  private VerifyJob() {}

  public static Outcome run(StatedClaim stated, Problem study) {
    ClaimSpec spec = study.spec().claim().orElseThrow();
    List<String> varied = List.copyOf(spec.ranges().keySet());
    Search search =
        study.search(
            study.modelApartFrom(parameter -> varied.stream().anyMatch(parameter::matches)),
            stated.constraints());
    Verdict verdict = spec.source().build(() -> search.verify(stated.claim()));
    if (verdict.stoppedEarly()) {
      study.run().warn("the hunt was cut short, so part of the claim was not tried");
    }
    verdict.counterexample().ifPresent(found -> study.run().warn(found.score().warnings()));
    return new Verified(study, verdict, varied);
  }
}
