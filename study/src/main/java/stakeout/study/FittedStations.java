package stakeout.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.bayes.FittedField;
import stakeout.bayes.FittedField.Prediction;
import stakeout.bayes.Transform;
import stakeout.bayes.Validation;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.problem.MappedErrors;
import stakeout.study.internal.problem.Problem;

/**
 * The field that {@code plan} fits to a table of stations: a survey, a history or a simulator's
 * runs.
 *
 * <pre>{@code
 * FittedStations field = Stakeout.create().fit(Path.of("wells.csv"), "level");
 * field.predict(List.of(Site.at(3, 4)));
 * field.plan().add(10).run();
 * }</pre>
 */
public final class FittedStations implements FittedField {
  private final Problem study;
  private final Plan plan;
  private final List<String> notes;
  private final List<String> warnings;

  FittedStations(Problem study, Plan plan) {
    this.study = study;
    this.plan = plan;
    this.notes = PlanJob.method(study);
    this.warnings = study.run().warnings();
  }

  @Override
  public Model model() {
    return study.model();
  }

  @Override
  public Transform transform() {
    return study.field().transform();
  }

  @Override
  public Data data() {
    return study.field().data();
  }

  /**
   * Takes places in the coordinates of the stations' file. Each carries the covariates that no
   * raster supplies.
   */
  @Override
  public List<Prediction> predict(List<Site> places) {
    MappedErrors map = MappedErrors.at(study, places.stream().map(this::site).toList(), true);
    double[] errors = map.ofPredictions();
    return IntStream.range(0, errors.length)
        .mapToObj(
            i ->
                new Prediction(
                    study.inputs().shown(map.today().get(i).prediction().mean()), errors[i]))
        .toList();
  }

  /** Takes places as {@link #predict} does. */
  @Override
  public double[][] simulate(List<Site> places, int draws, long seed) {
    return Arrays.stream(
            study.field().simulate(places.stream().map(this::site).toList(), draws, seed))
        .map(draw -> Arrays.stream(draw).map(study.inputs()::shown).toArray())
        .toArray(double[][]::new);
  }

  private Site site(Site written) {
    return study
        .inputs()
        .covariates()
        .at(study.ground().site(written.coordinates()), written.covariates(), 0);
  }

  @Override
  public Validation validation() {
    return study.field().validation();
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  /** Returns what a user should be told about the data and the fit. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Starts a plan from this field. It fits anew only if it is given other data, another model or
   * other ground to map, if a file has changed, or if a time limit cut this fit short.
   */
  public Plan plan() {
    return plan;
  }

  @Override
  public String toString() {
    return String.join("\n", notes);
  }
}
