package stakeout.study.internal.problem;

import java.util.Optional;
import java.util.function.UnaryOperator;
import stakeout.core.Prior;
import stakeout.designs.Search;
import stakeout.study.internal.Run;
import stakeout.study.internal.field.FitKeys;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.MapGrid;
import stakeout.study.internal.spec.StudySpec;

/** What a study asks of its inputs. Making it checks every section, and fits nothing. */
public final class Question {
  private final Inputs inputs;
  final StatedCriterion criterion;
  final Constraints constraints;
  final Optional<Prior> prior;
  final Optional<AssumedModel> assumed;
  private final Optional<UnaryOperator<Search>> goal;
  private final Optional<StatedClaim> claim;

  public Question(StudySpec spec, Run run) {
    inputs = Inputs.read(spec, run);
    criterion = StatedCriterion.of(inputs);
    constraints = Constraints.of(inputs);
    FitKeys.check(inputs);
    new MapGrid(inputs).check();
    prior = PriorResolver.stated(inputs);
    assumed = AssumedModel.of(inputs);
    goal = SearchGoal.of(inputs, constraints, assumed);
    claim = spec.claim().map(given -> StatedClaim.of(given, inputs()));
  }

  public Inputs inputs() {
    return inputs;
  }

  /** Returns what turns the study's search into one for its goal, which it must state. */
  public UnaryOperator<Search> goal() {
    String remedy = "add one with a size, a reach or a budget, such as `optimize: {size: 10}`";
    return goal.orElseThrow(() -> inputs.spec().lacks("optimize", remedy));
  }

  /** Returns the claim, which the study must state. */
  public StatedClaim claim() {
    String remedy = "add one, such as `claim: {optimal: equispaced, keep: ends, size: [3, 8]}`";
    return claim.orElseThrow(() -> inputs.spec().lacks("claim", remedy));
  }
}
