package stakeout.study.internal.problem;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.ErrorMeasure;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.designs.Optimum;
import stakeout.designs.Search;
import stakeout.study.internal.Run;
import stakeout.study.internal.estimate.ModelEstimates;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.spec.StudySpec;

/** A study's question with the field that its data give: what the commands work on. */
public final class Problem {
  private final Inputs inputs;
  private final Constraints constraints;
  private final Optional<FieldFit> fitted;
  private final Optional<AssumedModel> assumed;
  private final Optional<Quantities> quantities;
  private final List<Proposal> proposals;
  private final CriterionChoice criteria;

  // A posterior and a worst regret take long, and not every command needs them.
  private final Supplier<Optional<Prior>> prior;
  private final Supplier<ModelEstimates> estimates =
      Suppliers.memoize(() -> new ModelEstimates(inputs(), field()));
  private final Supplier<Criterion> criterion = Suppliers.memoize(this::underRisk);

  /** Takes the field of the question's own data, if it has values and they are needed. */
  public Problem(Question question, Optional<FieldFit> fitted) {
    this.inputs = question.inputs();
    this.constraints = question.constraints;
    this.proposals = question.proposals;
    this.fitted = fitted;
    this.assumed = question.assumed;
    this.quantities =
        Optional.of(inputs).filter(all -> !all.quantities().isEmpty()).map(Quantities::fit);
    this.criteria =
        new CriterionChoice(
            inputs, question.criterion, fitted.map(FieldFit::field), this::halfWidth);
    this.prior = Suppliers.memoize(() -> question.prior.or(this::posterior));
    fitted.ifPresent(field -> field.tell(run()));
  }

  /** Fits the field, if there are values. */
  public static Problem of(Question question) {
    return new Problem(
        question, Optional.of(question.inputs()).filter(Inputs::hasValues).map(FieldFit::of));
  }

  public Inputs inputs() {
    return inputs;
  }

  public StudySpec spec() {
    return inputs.spec();
  }

  public Run run() {
    return inputs.run();
  }

  public Ground ground() {
    return inputs.ground();
  }

  public Constraints constraints() {
    return constraints;
  }

  public List<Proposal> proposals() {
    return proposals;
  }

  public CriterionChoice criteria() {
    return criteria;
  }

  public Optional<AssumedModel> assumed() {
    return assumed;
  }

  public Optional<FieldFit> fitted() {
    return fitted;
  }

  /** Returns them if there are several. This study then has their stations, and no field. */
  public Optional<Quantities> quantities() {
    return quantities;
  }

  /** Returns the field of a study that is known to have values. */
  public KrigedField field() {
    return fitted.orElseThrow().field();
  }

  /** Returns that field's means and shares over the ground. */
  public ModelEstimates estimates() {
    return estimates.get();
  }

  private Criterion halfWidth() {
    Design today = inputs.designs().get(0);
    return estimates()
        .halfWidth(sum -> underPrior(sum).score(model(), today, run().solvers()).value());
  }

  public ValueScale scale() {
    return fitted.map(known -> known.field().scale()).orElse(inputs.scale());
  }

  /** The data on the model's scale. */
  public Optional<Measurements> data() {
    return inputs.data().map(data -> data.on(scale().transform()));
  }

  public Model model() {
    return quantities.map(Quantities::model).orElseGet(() -> modelApartFrom(parameter -> false));
  }

  /** Returns the model, for a caller that will itself set some parameters, which may be missing. */
  public Model modelApartFrom(Predicate<Parameter> setLater) {
    boolean checked = fitted.isPresent() && spec().model().checked().orElse(false);
    return inputs.needsFit() || inputs.history().isPresent() || checked
        ? field().model()
        : assumed.map(AssumedModel::model).orElseGet(() -> inputs.unfitted(setLater));
  }

  /** Returns the study's squared errors, from any design's kriging variances. */
  public double[] errors(List<? extends Functional> targets, double[] variances) {
    return fitted.map(known -> known.field().errors(targets, variances)).orElse(variances);
  }

  public ErrorMeasure measure() {
    return criteria.measure();
  }

  /** Returns how many places a map can have under {@code --time}, up to the usual. */
  public int affordablePlaces(int usual) {
    return run().deadline().places(usual, inputs.rows());
  }

  private Optional<Prior> posterior() {
    return spec().prior().map(fromData -> fitted.orElseThrow().posterior(inputs));
  }

  /** Returns some values of the prior, or without one the model itself. */
  public List<Prior.Scenario> scenarios(Model central, int count) {
    return prior
        .get()
        .map(given -> given.scenarios(central, count))
        .orElse(List.of(new Prior.Scenario(central, 1)));
  }

  /** Returns a criterion's mean under the study's prior, if it has one. */
  public Criterion mean(String name) {
    return underPrior(criteria.named(name));
  }

  /** Returns the same of a criterion that is made already. */
  public Criterion underPrior(Criterion fixed) {
    return prior.get().map(fixed::under).orElse(fixed);
  }

  /** Returns the study's criterion under its risk. */
  public Criterion criterion() {
    return criterion.get();
  }

  private Criterion underRisk() {
    if (quantities.isPresent()) {
      return quantities.get().criterion();
    }
    if (!spec().isWorstRegret()) {
      return mean(criteria.name());
    }
    Search search = timed(Search.of(model(), criteria.fixed(), run().solvers()).seed(run().seed()));
    return spec()
        .at(StudySpec::risk)
        .build(() -> constraints.on(search).worstRegret(prior.get().orElseThrow()));
  }

  /** Returns the study's search, with everything but a goal. */
  public Search search(Model searched, Constraints allowed) {
    return search(searched, criterion(), allowed);
  }

  /** Returns the same under another criterion. */
  public Search search(Model searched, Criterion lowered, Constraints allowed) {
    Search search =
        allowed
            .on(Search.of(searched, lowered, run().solvers()))
            .seed(run().seed())
            .progress(run().progress());
    // The criterion may have taken a fit, so the time left is asked for last.
    return timed(search);
  }

  /** A search for no site gives each of a network's the study's protocol, and scores it. */
  public Optimum assessed(List<Observation> network) {
    return beside(network).add(0).run();
  }

  /** Returns a search for changes to another network than today's, under the rules on each site. */
  public Search beside(List<Observation> network) {
    return search(model(), constraints.keeping(network)).progress((share, best) -> {});
  }

  private Search timed(Search search) {
    return run().deadline().forSearch().map(search::time).orElse(search);
  }

  /** Returns what was assumed about the dates and the places, and how the model was found. */
  public List<String> notes() {
    return Stream.concat(
            inputs.notes().stream(),
            fitted.stream().flatMap(known -> known.field().notes().stream()))
        .toList();
  }
}
