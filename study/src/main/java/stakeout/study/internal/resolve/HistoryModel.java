package stakeout.study.internal.resolve;

import com.google.common.base.Suppliers;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.History;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.select.FieldMap;
import stakeout.core.Data;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study's history. The study's data are then one row for each station with its level, and its
 * model is that of one date's map about the levels.
 */
public final class HistoryModel {
  private static final int LEAST_LEVELS = 8;

  private final ResolvedStudy study;
  private final HistorySpec spec;
  private final HistoryRows rows;
  private final HistoryFaults faults;
  private final Supplier<Readings> readings = Suppliers.memoize(this::read);
  private final Supplier<History> learned = Suppliers.memoize(this::learn);
  private final Supplier<Model> levels = Suppliers.memoize(this::fitLevels);

  private boolean used;

  private HistoryModel(ResolvedStudy study, HistorySpec spec, DataSpec data) {
    this.study = study;
    this.spec = spec;
    this.rows = HistoryRows.open(data, spec, study.run());
    this.faults = rows.faults();
  }

  /** Opens the history that a study states, and warns if it has one and does not say so. */
  static Optional<HistoryModel> of(ResolvedStudy study) {
    StudySpec spec = study.spec();
    if (spec.history().isEmpty()) {
      spec.data()
          .filter(data -> isPooled(data, study.run()))
          .ifPresent(
              data ->
                  study
                      .run()
                      .warn(
                          data.file().file().getFileName()
                              + " has several dates for each station, and they are pooled, so"
                              + " change over time counts as noise; add `history: {}` to the study"
                              + " to treat them as a history, or select one date with `where`"));
      return Optional.empty();
    }
    DataSpec data =
        spec.data().orElseThrow(() -> spec.lacks("data", "a `history` needs its readings"));
    refuse(
        spec.threshold().isPresent(),
        spec.at(StudySpec::threshold),
        "select one date with --where");
    refuse(spec.prior().isPresent(), spec.at(StudySpec::prior), "remove it");
    refuse(spec.estimated().isPresent(), spec.at(StudySpec::estimated), "remove it");
    refuse(
        !data.secondary().isEmpty(),
        data.at(DataSpec::secondary),
        "plan for each variable in turn");
    refuse(!data.gradient().isEmpty(), data.at(DataSpec::gradient), "remove it");
    refuse(
        data.noise().isPresent(),
        data.at(DataSpec::noise),
        "each station's noise is learned from its readings, so remove it");
    ModelSpec model = spec.model();
    refuse(
        model.cokriging().isPresent(),
        model.at(ModelSpec::cokriging),
        "plan for each variable in turn");
    refuse(
        model.time().isPresent(), model.at(ModelSpec::time), "give it as `time` under `history`");
    refuse(
        model.spread().equals(Optional.of(ModelSpec.Spread.LOCAL)),
        model.at(ModelSpec::spread),
        "each station's spread is learned from its readings, so remove it");
    refuse(
        model
            .transform()
            .filter(Set.of(ModelSpec.Scale.LOG, ModelSpec.Scale.SQRT)::contains)
            .isPresent(),
        model.at(ModelSpec::transform),
        "use --log, or `transform: log` under `data`");
    return Optional.of(new HistoryModel(study, spec.history().get(), data));
  }

  private static boolean isPooled(DataSpec data, Run run) {
    try {
      return data.value().isPresent() && HistoryRows.isHistory(data, HistorySpec.EMPTY, run);
    } catch (InputException unreadable) {
      // This study needs no dates, and any other fault of the file is reported where it is read.
      return false;
    }
  }

  private static void refuse(boolean given, Source at, String remedy) {
    if (given) {
      throw at.error(at.name() + " cannot be combined with a history of dated readings; " + remedy);
    }
  }

  public HistorySpec spec() {
    return spec;
  }

  private Measurements stations() {
    return study.data().orElseThrow();
  }

  private Readings read() {
    stations().sites().get(0).covariates().keySet().stream()
        .sorted()
        .forEach(name -> faults.changing(name).ifPresent(study.run()::warn));
    return rows.at(stations(), spec);
  }

  /** Returns the kernels that the stationary part may have. */
  public List<KernelSum> kernels() {
    KernelSum exponential = KernelSum.of("exponential");
    return study.ground().families().isEmpty()
        ? List.of(exponential, ModelMenus.matern(1.5))
        : List.of(exponential, KernelSum.of("tail-up"), KernelSum.of("tail-down"));
  }

  public Stated<Kernel> inSpace(KernelSum kernel) {
    return study.kernels().resolve(kernel);
  }

  public Stated<Kernel> inTime(KernelSum kernel) {
    return study.kernels().inTime(kernel);
  }

  private History learn() {
    List<Kernel> kernels = kernels().stream().map(kernel -> inSpace(kernel).value()).toList();
    study.run().progress().doing("learning the history");
    return Fitting.onColumn(
        stations(),
        () -> History.learn(readings.get(), kernels, study.run().deadline()::endsFitting));
  }

  public History learned() {
    return learned.get();
  }

  /** Returns the stations that have too few readings to be closed. */
  public List<Site> scant() {
    return readings.get().scant();
  }

  /** A handful of stations may show no pattern in their levels that a fit could find. */
  private Model fitLevels() {
    if (!study.needsFit()) {
      return new ModelResolver(study.spec().model(), study).unfitted(parameter -> false);
    }
    return fitsLevels() ? study.fitting().model() : assumedLevels();
  }

  /** A range of half the usual distance, so that new sites still spread out. */
  private Model assumedLevels() {
    List<Site> places = readings.get().places();
    double[] from = places.get(0).coordinates();
    double distance =
        places.stream()
            .skip(1)
            .map(Site::coordinates)
            .mapToDouble(
                to ->
                    to.length == 2
                        ? study.ground().system().distance(from, to)
                        : MathArrays.distance(from, to))
            .average()
            .orElseThrow();
    Kernel kernel = inSpace(KernelSum.of("exponential")).value().with("range", distance / 2);
    return Model.of(kernel.withVariance(Math.max(scatter(), roundOff())));
  }

  /** Tells whether the levels' model is fitted, and not stated or assumed. */
  public boolean fitsLevels() {
    return study.needsFit()
        && readings.get().places().size() >= LEAST_LEVELS
        && scatter() > roundOff();
  }

  private double scatter() {
    return StatUtils.variance(readings.get().levels());
  }

  private double roundOff() {
    return 1e-12 * learned().stationary().nugget(0);
  }

  /** Tells whether a column has one value for each station, as a covariate must. */
  public boolean describesStations(String column) {
    return faults.changing(column).isEmpty();
  }

  /** Returns the model of the stations' levels. */
  public Model levels() {
    return levels.get();
  }

  /** Returns the model of one date's map about the kriged levels. */
  Model model() {
    used = true;
    study.spec().optimize().ifPresent(this::checkReach);
    return learned().model(levels());
  }

  /**
   * The search cannot see these nuggets, which are inside the kernel, and would add sites on end.
   */
  private void checkReach(OptimizeSpec goal) {
    double floor = learned().stationary().nugget(0) + levels().nugget(0);
    boolean logged = study.scale().isLogged();
    double typical = logged ? 100 * Math.expm1(Math.sqrt(floor)) : Math.sqrt(floor);
    boolean squared = goal.reach().isPresent();
    double least = squared ? floor : typical;
    if (goal.reach().or(goal::typicalError).filter(asked -> asked <= least).isPresent()
        && !study.domain().isFinite()
        && study.criteria().name().equals("imspe")) {
      throw goal.at(squared ? OptimizeSpec::reach : OptimizeSpec::typicalError)
          .error(
              "no network brings the error below about %s, since values differ that much even at nearly the same place; ask for more than that"
                  .formatted(Checks.rough(least) + (logged && !squared ? "%" : "")));
    }
  }

  /** Returns the kriged level at any place. */
  public double[] levelsAt(List<? extends Functional> targets) {
    Data known = learned().levels();
    return study
        .run()
        .solvers()
        .predictor(levels(), known.design())
        .interpolating()
        .predict(targets, known);
  }

  /** Returns the date that {@code on} names, or the last with half the most readings of any. */
  public LocalDateTime mapDate() {
    return spec.on().map(this::parse).orElseGet(() -> readings.get().dates().get(lastFull()));
  }

  private int lastFull() {
    long[] counts =
        IntStream.range(0, readings.get().dates().size())
            .mapToLong(
                date -> Arrays.stream(readings.get().on(date)).filter(Double::isFinite).count())
            .toArray();
    long most = Arrays.stream(counts).max().orElseThrow();
    return IntStream.range(0, counts.length)
        .filter(date -> 2 * counts[date] >= most)
        .max()
        .orElseThrow();
  }

  private LocalDateTime parse(String text) {
    String whole = "0000-01-01T00:00:00";
    try {
      return LocalDateTime.parse(
          text.replace(' ', 'T') + whole.substring(Math.min(text.length(), whole.length())));
    } catch (DateTimeParseException unreadable) {
      throw spec.at(HistorySpec::on)
          .expected("a date such as 2024-05-31, 2024-05 or 2024-05-31 14:00");
    }
  }

  /** Returns the index of the date, or of the bin, in which the map's date falls. */
  public int mapIndex() {
    List<LocalDateTime> dates = readings.get().dates();
    LocalDateTime wanted = mapDate();
    return readings
        .get()
        .find(wanted)
        .orElseThrow(
            () ->
                spec.at(HistorySpec::on)
                    .error(
                        "there is no reading on %s; name one of the dates from %s to %s, or state `space` and `time`, as `fit` writes them, to predict between dates"
                            .formatted(
                                show(wanted),
                                show(dates.get(0)),
                                show(dates.get(dates.size() - 1)))));
  }

  /** Returns the map of {@link #mapDate()} from all the stations, with that date's gaps filled. */
  FieldMap map(Model model) {
    FieldMap.Offset offset =
        new FieldMap.Offset(
            sites -> levelsAt(SiteErrors.values(sites)),
            rows.isNonNegative() ? 0 : Double.NEGATIVE_INFINITY);
    return new FieldMap(
        model,
        learned().anomalies(mapIndex()),
        study.scale().whole(),
        FieldMap.Spreading.NONE,
        Optional.of(offset),
        study.run().solvers());
  }

  /** Writes a date, with its time of day if it has one. */
  public static String show(LocalDateTime date) {
    return date.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? date.toLocalDate().toString()
        : date.toString().replace('T', ' ');
  }

  /** Returns the number of rows with a place, a date and a value. */
  public int rows() {
    return rows.usableRows().length;
  }

  /** Returns sentences on what was read, and what was binned and averaged. */
  private List<String> reading() {
    List<LocalDateTime> dates = readings.get().dates();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The data are a history: %d stations on %d dates, from %s to %s."
            .formatted(
                readings.get().places().size(),
                dates.size(),
                show(dates.get(0)),
                show(dates.get(dates.size() - 1))));
    sentences.addAll(readings.get().notes());
    faults.twins().ifPresent(sentences::add);
    return sentences;
  }

  /** Returns what every result says of its history. */
  public List<String> notes() {
    return Stream.concat(reading().stream(), used ? method().stream() : Stream.empty()).toList();
  }

  /** Returns sentences on the covariance that was learned. */
  public List<String> method() {
    History history = learned();
    String covariance =
        history.hasFewDates() || history.stoppedEarly()
            ? (history.stoppedEarly()
                    ? "Since the time ran out"
                    : "With only " + history.readings().dates().size() + " dates")
                + " it falls back to the stationary model, in which distance alone says how alike"
                + " two stations are."
            : "How the stations rise and fall together is taken %d%% from their own readings and %d%% from a stationary model of distance%s; that blend did best on hidden dates."
                .formatted(
                    Math.round(100 * history.share()),
                    Math.round(100 - 100 * history.share()),
                    history.isTailored() ? ", with each station's own swing and noise" : "");
    return List.of(
        covariance,
        "Errors are those of one date's map. A station's usual level is known even once it is"
            + " closed; elsewhere the error of mapping the levels is added.",
        "Mapped values are those of " + show(mapDate()) + ".");
  }
}
