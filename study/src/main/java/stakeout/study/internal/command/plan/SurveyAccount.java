package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.internal.shared.field.Doubt;
import stakeout.bayes.internal.shared.field.FieldMap;
import stakeout.bayes.internal.shared.field.GapCheck;
import stakeout.bayes.internal.shared.field.LeftOutCheck;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;

/** Says how well a survey's stations predict one another, and what would do better. */
final class SurveyAccount implements FieldAccount {
  /** Intervals are called too narrow when chance would miss as many once in a hundred times. */
  private static final double SURPRISE = 2.33;

  /** Predictions that account for less of the variance are hardly better than the mean. */
  private static final double LEAST_EXPLAINED = 0.1;

  /** A map whose error is within a hundredth of another's is as good. */
  private static final double WORSE = 1.01;

  private final Problem study;
  private final Quantity quantity;
  private final LeftOutCheck validation;
  private final GapCheck check;
  private final List<UnusedColumn> unused;
  private final Optional<double[]> importance;
  private final List<String> method;
  private final List<String> cautions;

  SurveyAccount(Problem study, List<UnusedColumn> unused) {
    this(study, unused, List.of());
  }

  SurveyAccount(Problem study, List<UnusedColumn> unused, List<String> cautions) {
    this.cautions = cautions;
    FieldMap map = study.field().map();
    this.study = study;
    this.quantity = study.inputs().measurements().quantity();
    this.validation = map.validation();
    this.check = map.check();
    this.unused = unused;
    this.importance =
        study.inputs().covariates().areUsedBy(0)
            ? Optional.empty()
            : study.ground().importance(map::medians);
    this.method = new ModelReasons(study).sentences();
    study.run().warn(doubts());
  }

  @Override
  public int rows() {
    return study.inputs().rows();
  }

  @Override
  public double checkedError() {
    return validation.stations().isEmpty() ? Double.NaN : validation.rmse();
  }

  @Override
  public Optional<Doubt> doubt(double value) {
    return Optional.of(check)
        .filter(GapCheck::isMade)
        .map(
            made ->
                study
                    .spec()
                    .threshold()
                    .map(limit -> made.ofSides(limit, value))
                    .orElseGet(() -> made.ofErrors(study.scale().backTransformed())));
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(cautions);
    if (!validation.stations().isEmpty()) {
      sentences.add(
          "Left out in turn, each %s is predicted from the others with a typical error of %s, and %s of them lie in their 95%% intervals."
              .formatted(
                  study.ground().words().station(),
                  quantity.withUnit(validation.rmse()),
                  PlainText.percent(validation.coverage())));
    }
    importance.ifPresent(shares -> sentences.add(ranking(shares)));
    for (UnusedColumn column : unused) {
      sentences.add(
          "The column '%s' would cut that from %s to %s. If it is known where there is no station, use --covariate %s=RASTER, or --covariate %4$s with --targets."
              .formatted(
                  column.name(),
                  quantity.withUnit(column.without()),
                  quantity.withUnit(column.with()),
                  column.name()));
    }
    sentences.addAll(method);
    return sentences;
  }

  private String ranking(double[] shares) {
    List<String> inputs = study.ground().axisNames();
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -shares[k]))
        .map(k -> inputs.get(k) + " " + PlainText.percent(shares[k]))
        .collect(
            Collectors.joining(
                ", ", "The inputs' shares in the variation of " + quantity.name() + " are: ", "."));
  }

  /** Returns warnings if the model fits badly. */
  private List<String> doubts() {
    int count = validation.stations().size();
    List<String> doubts = new ArrayList<>();
    if (count == 0) {
      return doubts;
    }
    if (validation.coverage() < 0.95 - SURPRISE * Math.sqrt(0.95 * 0.05 / count)
        && validation.coverage() < 0.9) {
      doubts.add(
          "the model fits badly: only %s of the values lie in their 95%% intervals, so the real errors are larger than those given; look for gross values, or add a covariate"
              .formatted(PlainText.percent(validation.coverage())));
    }
    if (check.isMade() && check.rmse() > WORSE * check.plainRmse()) {
      doubts.add(worseThanPlain());
    }
    if (validation.explained() < LEAST_EXPLAINED) {
      doubts.add(
          "the model fits badly: the values predict one another hardly better than their mean"
              + " does, so the map shows little and the choice of sites matters little");
    }
    return doubts;
  }

  private String worseThanPlain() {
    String remedy =
        study.scale().isRelative()
            ? "leave out --log"
            : study.spec().model().isChosen()
                ? "leave out --transform"
                : "leave out --model simple";
    return "this map is %s worse than plain kriging, by their errors of %s and %s at hidden stations; %s, and the check chooses the model"
        .formatted(
            PlainText.percent(check.rmse() / check.plainRmse() - 1),
            quantity.withUnit(check.rmse()),
            quantity.withUnit(check.plainRmse()),
            remedy);
  }

  @Override
  public List<Exhibit> exhibits() {
    List<LeftOutCheck.Station> stations = validation.stations();
    List<Exhibit> exhibits = new ArrayList<>();
    exhibits.add(
        new Exhibit.LeftOut(
            stations.stream().map(LeftOutCheck.Station::site).toList(),
            stations.stream().mapToDouble(LeftOutCheck.Station::value).toArray(),
            stations.stream().mapToDouble(LeftOutCheck.Station::mean).toArray(),
            validation.coverage()));
    exhibits.add(new Exhibit.Method(method));
    importance.ifPresent(
        shares -> exhibits.add(new Exhibit.Importance(study.ground().axisNames(), shares)));
    Measurements data = study.inputs().measurements();
    double[] values = data.primary().orElseThrow().values();
    List<Exhibit.Station> shown = new ArrayList<>();
    boolean[] below = data.primary().orElseThrow().below();
    for (Site site : data.sites()) {
      int row = shown.size();
      double value = study.inputs().shown(values[row]);
      shown.add(
          new Exhibit.Station(site.nonDetect(below[row]), value, List.of(), Optional.empty()));
    }
    exhibits.add(new Exhibit.Stations(shown));
    return exhibits;
  }

  @Override
  public Evidence overDistance(Evidence evidence) {
    return evidence.variogram(study.model());
  }

  @Override
  public void writeFields(Json json) {
    if (!validation.stations().isEmpty()) {
      json.object(
          "validation",
          fields -> {
            fields.number("rmse", validation.rmse());
            fields.number("coverage", validation.coverage());
            fields.number("logScore", validation.logScore());
          });
    }
    if (check.isMade()) {
      json.object(
          "gapCheck",
          fields -> {
            fields.number("rmse", check.rmse());
            fields.number("plainRmse", check.plainRmse());
            fields.number("errorFactor", Math.sqrt(check.spreadFactor() * check.valueFactor()));
            fields.object(
                "averagedWith",
                shares ->
                    check
                        .rivals()
                        .forEach((scale, share) -> shares.number(scale.toString(), share)));
          });
    }
    List<String> inputs = study.ground().axisNames();
    if (importance.isPresent()) {
      double[] shares = importance.get();
      json.object(
          "importance",
          fields ->
              IntStream.range(0, shares.length)
                  .forEach(k -> fields.number(inputs.get(k), shares[k])));
    }
  }
}
