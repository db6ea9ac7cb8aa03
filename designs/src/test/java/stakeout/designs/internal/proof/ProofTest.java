package stakeout.designs.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.designs.Choices;
import stakeout.designs.Designs;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.kernels.Kernels;
import stakeout.kernels.KernelsModule;

class ProofTest {
  private static final Domain SQUARE = Domain.box(new double[] {0, 1}, new double[] {0, 1});

  private static Control control() {
    return Control.unlimited();
  }

  private static Problem problem(long seed, boolean maximum, int candidates, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    Domain targets = Domain.points(Designs.random(SQUARE, 40, random.nextLong()).sites());
    Model model =
        Model.of(Kernels.matern(random.nextBoolean() ? 0.5 : 1.5, random.nextDouble(2, 8)))
            .withNugget(random.nextBoolean() ? 0 : 0.1)
            .withTrend(
                List.of(Trend.known(), Trend.constant(), Trend.linear()).get(random.nextInt(3)));
    List<Observation> kept = random.nextBoolean() ? List.of() : List.of(Observation.at(0.5, 0.5));
    return new Request(
            model, maximum ? Criteria.smspe(targets) : Criteria.imspe(targets), Solvers.dense())
        .with(
            r -> {
              r.kept = kept;
              r.size = size + kept.size();
              r.candidates = Designs.random(SQUARE, candidates, random.nextLong()).sites();
            })
        .problem();
  }

  private static double[] values(Exhaustive.Ranking ranking) {
    return ranking.designs().stream().mapToDouble(found -> found.score().value()).toArray();
  }

  @Property(seed = "1", tries = 25)
  void theWalkRanksAsTheDenseSolverDoes(
      @ForAll long seed, @ForAll boolean maximum, @ForAll @IntRange(min = 3, max = 6) int size) {
    Exhaustive all = new Exhaustive(problem(seed, maximum, 9, size));
    assertThat(values(all.run(3, control(), true, true)))
        .containsExactly(values(all.run(3, control(), false, false)), within(1e-10));
  }

  @Property(seed = "2", tries = 15)
  void pruningNeverChangesTheAnswer(
      @ForAll long seed, @ForAll boolean maximum, @ForAll @IntRange(min = 7, max = 13) int size) {
    Exhaustive all = new Exhaustive(problem(seed, maximum, 17, size));
    assertThat(values(all.run(2, control(), true, true)))
        .containsExactly(values(all.run(2, control(), true, false)), within(1e-12));
  }

  @Property(seed = "3", tries = 40)
  void everyBoundIsAtMostTheEnumeratedOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 8) int size) {
    Problem problem = problem(seed, false, 11, size);
    ScenarioSet goal = ScenarioSet.of(problem.model(), problem.criterion(), 0, 1);
    double optimum = values(new Exhaustive(problem).run(0, control()))[0];
    assertThat(Bounds.relaxation(problem, goal, control()).orElseThrow().value())
        .isBetween(0.2 * optimum, optimum);
    assertThat(Bounds.tail(problem, goal).orElseThrow().value()).isPositive().isLessThan(optimum);
  }

  @Property(seed = "4", tries = 10)
  void theTheoremAndTheTailBoundEveryChoiceOnALine(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int inner) {
    Domain line = Domain.interval(0, 2);
    Problem problem =
        new Request(
                Model.of(Kernels.exponential(3)),
                Criteria.imspe(line),
                Solvers.of(KernelsModule.solvers()))
            .with(
                r -> {
                  r.kept = Designs.points(0, 2).observations();
                  r.size = inner + 2;
                  r.candidates = Designs.random(line, 9, seed).sites();
                })
            .problem();
    ScenarioSet goal = ScenarioSet.of(problem.model(), problem.criterion(), 0, 1);
    double theorem = Bounds.theorem(problem, goal).orElseThrow().value();
    assertThat(theorem).isLessThan(values(new Exhaustive(problem).run(0, control()))[0]);
    assertThat(Bounds.tail(problem, goal).orElseThrow().value()).isBetween(theorem / 4, theorem);
  }

  @Test
  void theStreamsAreLazyAndWhole() {
    Design grid = Designs.equispaced(SQUARE, 3);
    assertThat(Choices.subsets(grid, 4).map(Design::sites).distinct()).hasSize(126);
    assertThat(
            Choices.derivativeAssignments(grid, 2, true)
                .map(design -> design.observations().size()))
        .hasSize(36)
        .containsOnly(15);
    assertThat(Choices.subsets(Designs.equispaced(SQUARE, 30), 40).limit(2)).hasSize(2);
  }
}
