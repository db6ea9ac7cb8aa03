package stakeout.study.internal.command.review;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.text.TextFile;
import stakeout.report.internal.shared.files.Csv;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.QuantityNames;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.read.StudyFile;
import stakeout.study.internal.result.FieldSheet;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.StudySpec;

/** The {@code review} command. */
public final class ReviewJob {

  private static final int MOST_ROWS = 100_000;

  /** Another processor or version may move a figure this much, on the same data. */
  private static final double SAME = 0.01;

  private ReviewJob() {}

  /** Takes the column of the new values, if that is not named as in the study. */
  public static Reviewed run(Path folder, FileSpec results, Optional<String> value, Run run) {
    Path file = existing(folder, "study.yaml");
    StudySpec written = StudyFile.read(file, TableOptions.DEFAULT);
    if (written.asksForASample()) {
      throw new InputException(
          folder
              + " holds a probability sample, which has no model to review; give its values to"
              + " `stakeout estimate`");
    }
    Table table = run.table(results);
    Checks.between("the number of rows of " + table.source(), table.rowCount(), 1, MOST_ROWS);
    SavedPlan plan = SavedPlan.read(existing(folder, "result.json"));
    if (plan.added.isEmpty()) {
      throw new InputException(
          folder
              + " holds a plan with no new site, so there is no round to review; plan with --add");
    }
    run.seedUnlessGiven(plan.seed);
    Question question = new Question(QuantityNames.settled(written, run), run);
    Inputs inputs = question.inputs();
    boolean changed =
        run.inputs().stream()
            .anyMatch(
                input ->
                    !plan.checksums.contains(input.sha256())
                        && inputs
                            .spec()
                            .table()
                            .filter(data -> data.file().equals(input.file()))
                            .isPresent());
    run.record(file);
    List<String> quantities =
        inputs
            .spec()
            .quantities()
            .map(QuantitiesSpec::names)
            .orElse(
                List.of(
                    inputs
                        .spec()
                        .data()
                        .flatMap(DataSpec::value)
                        .or(() -> value)
                        .orElse(FieldSheet.UNNAMED)));
    Round round =
        new Round(plan, new Results(table, inputs).values(quantities, value), table, inputs);
    ListedCovariates covariates = new ListedCovariates(inputs);
    Problem study = Problem.of(question);
    Delivery.Networks networks = networks(plan, round, study, covariates);
    checkModel(
        plan, study.assessed(networks.with(networks.added())).score().value(), changed, study);
    run.doing("reviewing the round");
    List<Delivery> each = Delivery.of(study, networks, round, covariates::at, quantities);
    noteAssumptions(round, covariates, inputs);
    MergedTable merged = new MergedTable(inputs, quantities, table, round, covariates);
    Path saved = write(merged.sheet(), folder);
    run.doing("fitting afresh");
    List<FreshFit> fresh = List.of();
    try {
      fresh = FreshFit.of(study, each, saved, merged.axes());
    } catch (InputException | NumericalException unfit) {
      run.warn("the merged table could not be fitted afresh: " + unfit.getMessage());
    }
    return new Reviewed(study, round, each, fresh, saved);
  }

  private static Path existing(Path folder, String name) {
    if (!Files.isRegularFile(folder.resolve(name))) {
      throw new InputException(
          "%s has no %s; name the folder that `stakeout plan --out` wrote, and then the results"
              .formatted(folder, name));
    }
    return folder.resolve(name);
  }

  private static Delivery.Networks networks(
      SavedPlan plan, Round round, Problem study, ListedCovariates covariates) {
    Function<double[], List<Double>> key = Doubles::asList;
    Multiset<List<Double>> kept = HashMultiset.create(Lists.transform(plan.sites, key::apply));
    plan.added.stream().map(key).forEach(kept::remove);
    List<Observation> today =
        study.data().isEmpty()
            ? List.of()
            : study
                .constraints()
                .stations()
                .filter(any -> study.spec().optimize().orElseThrow().closesStations())
                .map(all -> SiteErrors.values(all.all()))
                .orElse(study.inputs().designs().get(0).observations());
    boolean keepsAll =
        study
            .spec()
            .optimize()
            .filter(goal -> goal.closesStations() || goal.size().isPresent())
            .isEmpty();
    return new Delivery.Networks(
        today,
        today.stream()
            .filter(
                one ->
                    keepsAll
                        || (one.isValue()
                            && kept.remove(key.apply(study.ground().userCoordinates(one.site())))))
            .toList(),
        round.sites.stream().map(Round.Stop::site).map(covariates::at).toList());
  }

  /** The model is not saved, but fitted again, and so must give the plan's own figure. */
  private static void checkModel(SavedPlan plan, double value, boolean changed, Problem study) {
    if (plan.value.stream()
        .noneMatch(saved -> Math.abs(value - saved) > (changed ? 1e-6 : SAME) * saved)) {
      return;
    }
    if (changed) {
      throw new InputException(
          study.spec().table().orElseThrow().file()
              + " has changed since the plan, so the saved model cannot be had again; restore it,"
              + " and keep the new values in a file of their own");
    }
    study
        .run()
        .warn(
            "the study now gives the plan %s, where it had %s, so this is not quite the saved model; it was edited, cut short by --time, or made by another version"
                .formatted(PlainText.number(value), PlainText.number(plan.value.orElseThrow())));
  }

  private static void noteAssumptions(Round round, ListedCovariates covariates, Inputs inputs) {
    Run run = inputs.run();
    if (round.samples.stream()
        .anyMatch(one -> !one.standing() && covariates.areBorrowedBy(one.site()))) {
      run.note("A sample away from the listed places has the covariates of the nearest.");
    }
    long bounds = round.samples.stream().filter(one -> Double.isNaN(one.value().value())).count();
    if (bounds > 0) {
      run.note(
          "Values that are only limits, %s in all, count as sampled and are not set against a prediction."
              .formatted(bounds));
    }
    long standing = round.samples.stream().filter(Round.Sample::standing).count();
    if (inputs.spec().history().isEmpty() && standing > 0) {
      run.warn(
          "left out %s at stations that the plan already had"
              .formatted(Digits.count(standing, "value")));
    }
    if (inputs.spec().history().isPresent()) {
      run.note(
          "A new site is predicted from the usual levels, and from any stations that the results"
              + " have on its date.");
      if (round.samples.stream().anyMatch(one -> one.value().date().isEmpty())) {
        run.warn(
            "some results have no date, and the next plan will leave those out; fill in the column"
                + " date");
      }
    }
  }

  /** No other file is overwritten, since an earlier merged table may be a plan's data by now. */
  private static Path write(Sheet merged, Path folder) {
    Csv csv = new Csv(merged);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Path file = folder.resolve("merged.csv");
    try {
      csv.writeBytes(bytes);
      for (int number = 2; Files.exists(file); number++) {
        if (Files.isRegularFile(file)
            && Arrays.equals(Files.readAllBytes(file), bytes.toByteArray())) {
          return file;
        }
        file = folder.resolve("merged-" + number + ".csv");
      }
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    }
    return OutputFolder.at(folder).write(Map.of(file.getFileName().toString(), csv)).get(0);
  }
}
