package stakeout.study.internal.command.estimate;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Estimate;
import stakeout.study.EstimateResult;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.plan.FieldStory;
import stakeout.study.internal.estimate.Reported;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.EstimateTable;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.spec.StudySpec;

/** The result of {@code estimate}. */
public final class Estimated extends Outcome implements EstimateResult {
  static final String BY_A_MODEL =
      "The intervals come from simulating the fitted model, and are only as true as it is. None can"
          + " allow for a hot spot of which the stations give no hint.";

  private final EstimateTable table;
  private final Optional<StudySpec> saved;
  private final List<String> basis;
  private final Optional<FieldStory> field;
  private final Consumer<Json> ownFields;

  /** Takes the figures of one fitted field. */
  Estimated(Problem study, List<Reported> figures) {
    super("estimate", study);
    this.table = EstimateTable.of(figures, study.spec());
    this.saved = Optional.of(study.spec());
    this.basis = List.of(BY_A_MODEL);
    this.field = Optional.of(new FieldStory(study));
    this.ownFields = field.get()::writeFields;
  }

  /** Takes figures that rest on no one field, with sentences on what they do rest on. */
  Estimated(
      Run run,
      EstimateTable table,
      Optional<StudySpec> saved,
      List<String> basis,
      Consumer<Json> ownFields) {
    super("estimate", run, Optional.empty());
    this.table = table;
    this.saved = saved;
    this.basis = basis;
    this.field = Optional.empty();
    this.ownFields = ownFields;
  }

  @Override
  public List<Estimate> estimates() {
    return table.figures().stream().map(Reported::estimate).toList();
  }

  @Override
  public List<Sheet> tables() {
    return List.of(table.listing().shown());
  }

  @Override
  public List<Listing> listings() {
    return Stream.concat(Stream.of(table.listing()), field.map(FieldStory::map).stream()).toList();
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return Stream.concat(
            table.exhibits().stream(), field.stream().flatMap(story -> story.exhibits().stream()))
        .toList();
  }

  @Override
  public List<Page.Headline> headlines() {
    return table.headlines();
  }

  @Override
  public List<String> sentences() {
    return Stream.of(table.sentences(), basis, field.map(FieldStory::sentences).orElse(List.of()))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  protected List<String> assumptions() {
    return study().map(Problem::notes).orElseGet(run()::notes);
  }

  @Override
  public Optional<SavedStudy> saved() {
    String comment =
        "`stakeout estimate` on this file, with --seed "
            + run().seed()
            + ", repeats the estimates.";
    return saved.map(
        spec ->
            new SavedStudy(
                spec,
                List.of(comment),
                "It repeats this run, and you can change its assumptions there."));
  }

  @Override
  public void writeFields(Json json) {
    table.writeFields(json);
    ownFields.accept(json);
  }
}
