package stakeout.study;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.bayes.Readings;
import stakeout.bayes.Transform;
import stakeout.core.internal.shared.Checks;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.estimate.EstimateJob;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.LimitsSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.ProposalsSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.QuotaSpec;
import stakeout.study.internal.spec.SavingSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;
import stakeout.study.internal.spec.TravelSpec;
import stakeout.study.internal.spec.WeightSpec;
import stakeout.study.internal.spec.ZonesSpec;

/**
 * The {@code plan} command: from a table of stations to the sites to add or close. It is immutable,
 * and each method is the flag of the same name.
 *
 * <pre>{@code
 * Stakeout.create().plan(Path.of("wells.csv"), "level").add(10).run().added();
 * }</pre>
 */
public final class Plan {
  private final Function<Optional<Duration>, Run> runs;
  private final Optional<Duration> time;
  private final StudySpec asked;
  private final Optional<Problem> fitted;

  Plan(
      Function<Optional<Duration>, Run> runs,
      Optional<Duration> time,
      StudySpec asked,
      Optional<Problem> fitted) {
    this.time = time;
    this.runs = runs;
    this.asked = asked;
    this.fitted = fitted;
  }

  /** Adds this many sites to the stations. With {@link #remove}, it moves stations. */
  public Plan add(int sites) {
    return give(OptimizeSpec::add, sites);
  }

  /** Closes this many of the stations. */
  public Plan remove(int stations) {
    return give(OptimizeSpec::remove, stations);
  }

  /** Designs a new network of this many sites. */
  public Plan size(int sites) {
    return give(OptimizeSpec::size, sites);
  }

  /**
   * Adds the fewest sites that give this typical error. With logarithms or a threshold, a number of
   * 1 or more is a percentage.
   */
  public Plan reach(double error) {
    return give(OptimizeSpec::typicalError, error);
  }

  /** Adds the best candidates for this money, at the prices in a column of theirs. */
  public Plan budget(double amount, String costColumn) {
    return give(OptimizeSpec::budget, amount).cost(costColumn);
  }

  /** Adds the best sites for this money, at one price each. */
  public Plan budget(double amount, double price) {
    return budget(amount, Double.toString(price));
  }

  /** Keeps {@link #remove} from closing these stations, or those that a column marks. */
  public Plan protect(String... namesOrColumn) {
    return append(OptimizeSpec::protect, List.of(namesOrColumn));
  }

  /** Closes the stations that lose least and save this amount of the running costs. */
  public Plan save(double amount) {
    return give(OptimizeSpec::save, SavingSpec.ofFlag(Double.toString(amount)));
  }

  /** The same for a percentage of all the running costs, such as 30. */
  public Plan savePercent(double percent) {
    return give(OptimizeSpec::save, SavingSpec.ofFlag(percent + "%"));
  }

  /** Names the stations' column of running costs. Without it, each costs 1. */
  public Plan runningCost(String column) {
    return give(OptimizeSpec::runningCost, column);
  }

  /** Prices the candidates by a column of theirs, for {@link #reach} or {@link #base}. */
  public Plan cost(String column) {
    return set(OptimizeSpec.CostsSpec::site, OptimizeSpec.Price.ofFlag(column));
  }

  /** The same with one price for every site. */
  public Plan cost(double price) {
    return cost(Double.toString(price));
  }

  /**
   * Visits the new sites on outings from here. With a budget, sites and route are chosen together.
   */
  public Plan base(double x, double y) {
    return give(TravelSpec::base, TravelSpec.Base.ofFlag(x + "," + y));
  }

  /** Sets the cost of a km, or of a unit of the coordinates if that is not known. */
  public Plan travel(double cost) {
    return give(TravelSpec::travel, cost);
  }

  /** Travels along these lines, and on foot from the nearest. */
  public Plan roads(Path file) {
    return give(TravelSpec::roads, FileSpec.of(file));
  }

  /** Sets how many times as much travel costs off the roads. */
  public Plan walk(double factor) {
    return give(TravelSpec::walk, factor);
  }

  /** Sets the most that one outing may cost, with its visits. */
  public Plan day(double cost) {
    return give(TravelSpec::day, cost);
  }

  /** Scores these new sites beside the plan, as {@code --try} does. */
  public Plan trying(Path file) {
    return append(ProposalsSpec::add, List.of(FileSpec.of(file)));
  }

  /** Scores the closing of these stations beside the plan. */
  public Plan tryClosing(String... names) {
    return append(
        ProposalsSpec::close,
        List.of(
            Section.of(ProposalsSpec.Closure.class)
                .give(ProposalsSpec.Closure::names, String.join(",", names))));
  }

  /** The same for those that a file lists. */
  public Plan tryClosing(Path file) {
    return append(
        ProposalsSpec::close,
        List.of(
            Section.of(ProposalsSpec.Closure.class)
                .give(ProposalsSpec.Closure::file, FileSpec.of(file))));
  }

  /** Finds this many substitutes for each new site. */
  public Plan spares(int each) {
    return give(OptimizeSpec::spares, each);
  }

  /** Without values, makes this many close pairs. By default there are as many as pay, by AMSE. */
  public Plan pairs(int count) {
    return give(OptimizeSpec::pairs, count);
  }

  /** Asks for at least this many new sites in each zone; with {@link #remove}, open ones. */
  public Plan quota(int least) {
    return append(ConstraintsSpec::quota, List.of(QuotaSpec.ofFlag(Integer.toString(least))));
  }

  /** The same for one zone, in place of that number. */
  public Plan quota(String zone, int least) {
    return append(ConstraintsSpec::quota, List.of(QuotaSpec.ofFlag(zone + "=" + least)));
  }

  /** Maps these places in place of a region. One at a station's place is that station. */
  public Plan targets(Path file) {
    return set(StudySpec::targets, List.of(TargetSpec.of(FileSpec.of(file))));
  }

  /** Weighs the targets by a column of theirs, such as people. */
  public Plan weight(String column) {
    return give(StudySpec::weight, WeightSpec.ofFlag(column));
  }

  /** Weighs each place by a raster. */
  public Plan weight(Path raster) {
    return weight(raster.toString());
  }

  /** Takes new sites from these points, or keeps them in these polygons or on these lines. */
  public Plan candidates(Path file) {
    return give(ConstraintsSpec.CandidatesSpec::file, FileSpec.of(file));
  }

  /** Keeps new sites out of these polygons, which are still mapped. */
  public Plan exclude(Path file) {
    return append(ConstraintsSpec::exclude, List.of(FileSpec.of(file)));
  }

  /** Keeps each new site this far from every other; in km for longitude and latitude. */
  public Plan spacing(double distance) {
    return give(ConstraintsSpec::spacing, distance);
  }

  /** Names the inputs of a simulator, whose runs the rows are. */
  public Plan inputs(String... columns) {
    return set(DataSpec::inputs, List.of(columns));
  }

  /** Names the inputs that are whole numbers. With none named, none is inferred. */
  public Plan whole(String... inputs) {
    return set(DataSpec::whole, inputs.length == 0 ? List.of("none") : List.of(inputs));
  }

  /** Names the columns of the simulator's slopes, one for each input. */
  public Plan gradient(String... columns) {
    return set(DataSpec::gradient, List.of(columns));
  }

  /** Limits one input of the new runs. */
  public Plan bounds(String input, double from, double to) {
    return putAll(DomainSpec.BoxSpec::named, Span.named(input, from, to));
  }

  /** Names the column of each value's own error variance. */
  public Plan noise(String column) {
    return give(DataSpec::noise, column);
  }

  /**
   * States the least and the most that the value can be. An infinite side is open, and with two
   * such, none is inferred.
   */
  public Plan limits(double low, double high) {
    return give(DataSpec::limits, LimitsSpec.of(low, high));
  }

  /** Says whether the values are directions in degrees, whatever their name suggests. */
  public Plan direction(boolean degrees) {
    return give(DataSpec::direction, degrees ? DataSpec.Angle.DEGREES : DataSpec.Angle.NONE);
  }

  /** Solves exactly, or by Vecchia's approximation, whatever the network's size. */
  public Plan exact(boolean exact) {
    return give(StudySpec::solver, exact ? StudySpec.Algebra.EXACT : StudySpec.Algebra.VECCHIA);
  }

  /** Maps these polygons in place of the sampled ground; with {@link #river}, this line. */
  public Plan region(Path file) {
    return give(DomainSpec::polygon, FileSpec.of(file));
  }

  /** Maps the stations' convex hull however empty it is, as {@code --region hull} does. */
  public Plan hull() {
    return region(Path.of("hull"));
  }

  /** Says that the stations lie along one river, in order or by a distance column. */
  public Plan river() {
    return set(DomainSpec.RiverSpec::file, FileSpec.UNNAMED);
  }

  /** Plans on the edges of a stream network, which are drawn downstream. */
  public Plan network(Path file) {
    return set(DomainSpec.NetworkSpec::file, FileSpec.of(file));
  }

  /** Names the edges' additive function, such as the area drained. */
  public Plan additive(String column) {
    return give(DomainSpec.NetworkSpec::additive, column);
  }

  /** Sets how far a station may lie from a stream. */
  public Plan snap(double distance) {
    return give(DomainSpec.NetworkSpec::snap, distance);
  }

  /** Works on the logarithm of the values. */
  public Plan log() {
    return give(DataSpec::transform, DataSpec.Scale.LOG);
  }

  /** Offers the model a column of the stations, the targets and the candidates. */
  public Plan covariate(String name) {
    return append(ModelSpec::covariates, List.of(Section.of(CovariateSpec.class, name)));
  }

  /**
   * Offers it a covariate that a raster supplies wherever the column is lacking. A raster of
   * several bands gives one for each, with this name before the band's.
   */
  public Plan covariate(String name, Path raster) {
    return append(ModelSpec::covariates, List.of(CovariateSpec.of(name, raster)));
  }

  /** Offers it each band of a raster, under the band's own name or else the file's. */
  public Plan covariate(Path raster) {
    return covariate("", raster);
  }

  /** Says that the numbers of these covariates or inputs are the codes of classes. */
  public Plan classes(String... names) {
    return append(DataSpec::classes, List.of(names));
  }

  /** Fixes the model's scale, which is otherwise chosen. Results stay in the data's units. */
  public Plan transform(Transform transform) {
    return give(ModelSpec::transform, ModelSpec.Scale.valueOf(transform.name()));
  }

  /** Takes one stationary model, as {@code --model simple} does. */
  public Plan simpleModel() {
    return give(ModelSpec::choose, ModelSpec.Choice.SIMPLE);
  }

  /** Minimises the expected share of the ground that is put on the wrong side of this value. */
  public Plan threshold(double value) {
    return give(StudySpec::threshold, Checks.finite("the threshold", value));
  }

  /** Gives one of several quantities a limit. It then counts by its share on the wrong side. */
  public Plan threshold(String quantity, double value) {
    return putAll(
        QuantitiesSpec::threshold, Map.of(quantity, Checks.finite("the threshold", value)));
  }

  /** Makes one plan for these columns too, beside the one that was named first. */
  public Plan values(String... columns) {
    List<String> first = asked.data().flatMap(DataSpec::value).stream().toList();
    return append(QuantitiesSpec::names, first).append(QuantitiesSpec::names, List.of(columns));
  }

  /** Makes one plan for all that this column of a long table names. */
  public Plan quantities(String column) {
    return give(QuantitiesSpec::column, column);
  }

  /** Sets how much one of several quantities counts, which is 1 by default. */
  public Plan priority(String quantity, double weight) {
    return putAll(QuantitiesSpec::priority, Map.of(quantity, weight));
  }

  /** Gives results by zone too: polygons, or a raster of classes. */
  public Plan zones(Path file) {
    return give(
        StudySpec::zones, Section.of(ZonesSpec.class).give(ZonesSpec::file, FileSpec.of(file)));
  }

  /** Takes the zones from a column, or as {@code PROPERTY=FILE} from polygons by that property. */
  public Plan zones(String column) {
    return give(StudySpec::zones, ZonesSpec.ofFlag(column));
  }

  /**
   * Plans for the mean over the ground, as {@code --for mean} does. Without values, that is a
   * probability sample.
   */
  public Plan forMean() {
    return give(OptimizeSpec::aim, OptimizeSpec.Aim.MEAN);
  }

  /** Sets the chance that an estimate's interval holds the truth, which is 0.95 by default. */
  public Plan level(double chance) {
    return give(EstimateSpec::level, Checks.finite("the level", chance));
  }

  /** With {@link #forMean} and no values, draws this many independent samples. */
  public Plan draws(int count) {
    return give(OptimizeSpec::draws, count);
  }

  /** Sets what {@link #estimate} rests on; by default the design, if the sites have chances. */
  public Plan basis(Estimate.Basis basis) {
    return give(EstimateSpec::basis, EstimateSpec.Basis.valueOf(basis.name()));
  }

  /** Has {@link #estimate} take each group of rows apart. */
  public Plan by(String column) {
    return give(EstimateSpec::by, column);
  }

  /** Has {@link #estimate} take these columns too. */
  public Plan also(String... values) {
    return append(EstimateSpec::also, List.of(values));
  }

  /** Sets the cells of the GeoTIFFs, in the units of their coordinates. */
  public Plan cell(double size) {
    return give(StudySpec::cell, size);
  }

  /** Names the column of the readings' dates; {@code "none"} pools all dates. */
  public Plan date(String column) {
    return give(HistorySpec::date, column);
  }

  /** Names the file of the stations' places, for dated readings that have none. */
  public Plan stations(Path file) {
    return give(HistorySpec::stations, FileSpec.of(file));
  }

  /** Sets the span of time whose readings count as one date. */
  public Plan bin(Readings.Bin bin) {
    return give(HistorySpec::bin, bin);
  }

  /** Sets the date whose values are mapped. */
  public Plan on(LocalDateTime date) {
    return give(HistorySpec::on, date.toString());
  }

  /** Asks for the error when each station is visited on one date in so many. */
  public Plan visits(Integer... intervals) {
    return set(HistorySpec::visits, List.of(intervals));
  }

  /** Asks for the least trend of the whole network that so many years of readings would detect. */
  public Plan years(double years) {
    return give(HistorySpec::years, years);
  }

  /** Sets a table option by its flag's name, as in {@code table("sheet", "2020")}. */
  public Plan table(String option, String value) {
    return asking(
        asked.editWithin(
            DataSpec::file, file -> file.edit(FileSpec::options, old -> old.with(option, value))));
  }

  /** Ends the whole run after about this long, with the best plan so far. */
  public Plan time(Duration limit) {
    Checks.positiveUpTo("time", limit.toMillis() / 1e3, 1e8);
    return new Plan(runs, Optional.of(limit), asked, fitted);
  }

  /** Reads the files, fits a model and searches. With nothing asked, it assesses the network. */
  public PlanResult run() {
    return PlanJob.run(asked, runs.apply(time), fitted);
  }

  /**
   * Runs the {@code estimate} command: the mean and the total over the ground, and with a {@link
   * #threshold} the share and the area above it. What was asked of new sites is passed over.
   */
  public EstimateResult estimate() {
    return EstimateJob.ofFlags(asked.with(StudySpec::optimize, Optional.empty()), runs.apply(time));
  }

  /** Reads the files and fits the field that {@link #run} would plan from. */
  public FittedStations fit() {
    Problem study = PlanJob.fit(asked, runs.apply(time));
    return new FittedStations(study, new Plan(runs, time, asked, Optional.of(study)));
  }

  private <S, T> Plan give(Section.Key<S, Optional<T>> key, T value) {
    return asking(asked.giveWithin(key, value));
  }

  private <S, T> Plan set(Section.Key<S, T> key, T value) {
    return asking(asked.editWithin(key, old -> value));
  }

  private <S, T> Plan append(Section.Key<S, List<T>> key, List<T> more) {
    return asking(
        asked.editWithin(key, old -> Stream.concat(old.stream(), more.stream()).toList()));
  }

  private <S, T> Plan putAll(Section.Key<S, Map<String, T>> key, Map<String, T> more) {
    return asking(
        asked.editWithin(
            key,
            old -> ImmutableMap.<String, T>builder().putAll(old).putAll(more).buildKeepingLast()));
  }

  private Plan asking(StudySpec changed) {
    return new Plan(runs, time, changed, fitted);
  }
}
