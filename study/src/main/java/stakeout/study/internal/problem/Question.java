package stakeout.study.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import stakeout.core.Prior;
import stakeout.designs.Search;
import stakeout.study.internal.Run;
import stakeout.study.internal.field.FitKeys;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.MapGrid;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.StudySpec;

/** What a study asks of its inputs. Making it checks every section, and fits nothing. */
public final class Question {
  private final Inputs inputs;
  final StatedCriterion criterion;
  final Constraints constraints;
  final List<Proposal> proposals;
  final Optional<Prior> prior;
  final Optional<AssumedModel> assumed;
  private final Optional<UnaryOperator<Search>> goal;
  private final Optional<StatedClaim> claim;

  public Question(StudySpec spec, Run run) {
    this(Inputs.read(spec, run));
  }

  Question(Inputs inputs) {
    this.inputs = inputs;
    // Each of several quantities has a question of its own, which checks the keys of its fit.
    boolean several = !inputs.quantities().isEmpty();
    criterion = StatedCriterion.of(inputs);
    constraints = Constraints.of(inputs);
    if (!several) {
      FitKeys.check(inputs);
    }
    new MapGrid(inputs).check();
    prior = several ? Optional.empty() : PriorResolver.stated(inputs);
    assumed = AssumedModel.of(inputs);
    proposals = new StatedProposals(inputs, constraints).all();
    goal = SearchGoal.of(inputs, constraints, assumed);
    claim = inputs.spec().claim().map(given -> StatedClaim.of(given, inputs()));
  }

  public Inputs inputs() {
    return inputs;
  }

  /** Returns what turns the study's search into one for its goal, which it must state. */
  public UnaryOperator<Search> goal() {
    String remedy = "add one with a size, a reach or a budget, such as `optimize: {size: 10}`";
    return goal.orElseThrow(() -> inputs.spec().lacks("optimize", remedy));
  }

  /** Returns the same, but with this many new sites in place of an error to reach. */
  public UnaryOperator<Search> goalAsLargeAs(int sites) {
    OptimizeSpec asked = inputs.spec().optimize().orElseThrow();
    return asked.reach().or(asked::typicalError).isEmpty() ? goal() : search -> search.add(sites);
  }

  public List<Proposal> proposals() {
    return proposals;
  }

  /** Returns the claim, which the study must state. */
  public StatedClaim claim() {
    String remedy = "add one, such as `claim: {optimal: equispaced, keep: ends, size: [3, 8]}`";
    return claim.orElseThrow(() -> inputs.spec().lacks("claim", remedy));
  }
}
