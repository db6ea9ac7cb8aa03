package stakeout.designs.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.designs.Designs;
import stakeout.designs.Problems;
import stakeout.kernels.Kernels;

class ProblemTest {
  @Test
  void aCopyKeepsEverySettingThatItDoesNotChange() {
    List<Observation> stations = Designs.random(Problems.SQUARE, 4, 1).observations();
    Problem problem =
        new Request(
                Model.of(Kernels.exponential(3)).withNugget(0.1),
                Criteria.imspe(Problems.SQUARE),
                Solvers.dense())
            .with(
                r -> {
                  r.size = 2;
                  r.candidates = Designs.random(Problems.SQUARE, 3, 2).sites();
                  r.closable = stations;
                  r.closing = 1;
                  r.replicates = true;
                  r.whole = true;
                  r.coarseNodes = 400;
                  r.constraints = List.of(Constraint.NONE);
                })
            .problem();
    Problem copy = problem.keeping(stations).with(r -> r.effort = 0.5);
    assertThat(copy.request())
        .usingRecursiveComparison()
        .ignoringFields("closable", "closing", "effort")
        .isEqualTo(problem.request());
    assertThat(List.of(copy.closing(), problem.closing())).containsExactly(0, 1);
    assertThat(copy.today()).isEqualTo(problem.today());
    assertThat(problem.request().effort).isEqualTo(1);
  }
}
