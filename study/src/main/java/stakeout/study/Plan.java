package stakeout.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import stakeout.core.internal.shared.Checks;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.estimate.EstimateJob;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.ProposalsSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.QuotaSpec;
import stakeout.study.internal.spec.SavingSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TravelSpec;

/**
 * The {@code plan} command: from a table of stations to the sites to add or close. It is immutable,
 * and each method is the flag of the same name.
 *
 * <pre>{@code
 * Stakeout.create().plan(Path.of("wells.csv"), "level").add(10).run().added();
 * }</pre>
 */
public final class Plan extends PlanBasis {
  private final Function<Optional<Duration>, Run> runs;
  private final Optional<Duration> time;
  private final Optional<Problem> fitted;

  Plan(
      Function<Optional<Duration>, Run> runs,
      Optional<Duration> time,
      StudySpec asked,
      Optional<Problem> fitted) {
    super(asked);
    this.time = time;
    this.runs = runs;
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

  /** Asks for the error when each station is visited on one date in so many. */
  public Plan visits(Integer... intervals) {
    return set(HistorySpec::visits, List.of(intervals));
  }

  /** Asks for the least trend of the whole network that so many years of readings would detect. */
  public Plan years(double years) {
    return give(HistorySpec::years, years);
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

  @Override
  Plan asking(StudySpec changed) {
    return new Plan(runs, time, changed, fitted);
  }
}
