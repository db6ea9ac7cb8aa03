package stakeout.designs;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.internal.discrete.Revision;
import stakeout.designs.internal.goal.Answer;
import stakeout.designs.internal.goal.Regret;
import stakeout.designs.internal.hunt.Hunt;
import stakeout.designs.internal.problem.CoarseScore;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.PairRequest;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.Saving;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.problem.ZoneQuotas;
import stakeout.designs.internal.shared.UnmetGoal;

/**
 * A search for the design with the lowest criterion. Each method returns a changed copy. The same
 * settings and seed give the same design on any number of threads, unless a time limit cuts it.
 */
public final class Search {
  private static final int MAX_STATIONS = 200_000;

  private final Request request;

  private Search(Request request) {
    this.request = request;
  }

  /**
   * Starts to describe a search. It needs a {@link #size}, a {@link #reach} or a {@link #budget}.
   */
  public static Search of(Model model, Criterion criterion, Solvers solvers) {
    return new Search(new Request(model, criterion, solvers));
  }

  private Search with(Consumer<Request> change) {
    return new Search(request.with(change));
  }

  /** Sets the number of sites of the primary variable, kept ones included. */
  public Search size(int sites) {
    return with(r -> r.size = Checks.between("size", sites, 1, Integer.MAX_VALUE));
  }

  /** Sets the number of new sites, in place of a {@link #size}. */
  public Search add(int sites) {
    return with(
        r -> r.adding = Checks.between("the number of sites to add", sites, 0, MAX_STATIONS));
  }

  /**
   * Closes this many of some stations, each of which is one observation. Stations that must stay go
   * in {@link #keep} instead. With {@link #add}, it moves stations. Of stations at one place, all
   * but the first close before any other.
   */
  public Search close(Design stations, int count) {
    int most =
        Checks.between("the number of stations", stations.observations().size(), 1, MAX_STATIONS);
    if (count < 0 || count > most) {
      throw new InputException(
          "%s stations are to close, but %s may; close fewer, or protect fewer"
              .formatted(count, most));
    }
    return with(
        r -> {
          r.closable = List.copyOf(stations.observations());
          r.closing = count;
          r.saving = null;
        });
  }

  /**
   * Closes those of some stations that are missed least, and whose running costs cᵢ meet Σ cᵢ ≥
   * amount. Otherwise it is like {@link #close}.
   */
  public Search save(Design stations, double amount, ToDoubleFunction<Site> runningCost) {
    Saving saving = new Saving(Checks.positive("the saving", amount), runningCost);
    double[] costs =
        stations.observations().stream()
            .map(Observation::site)
            .mapToDouble(
                site ->
                    Checks.nonNegative(
                        "the running cost of " + site, runningCost.applyAsDouble(site)))
            .toArray();
    int fewest = Saving.fewest(Arrays.stream(costs), saving.least());
    if (fewest > costs.length) {
      throw new InputException(
          "the saving is %s, but the stations that may close cost %s; save less, or protect fewer"
              .formatted(Checks.show(amount), Checks.show(Arrays.stream(costs).sum())));
    }
    boolean alike = Arrays.stream(costs).allMatch(cost -> cost == costs[0]);
    return close(stations, fewest).with(r -> r.saving = alike ? null : saving);
  }

  /** Confines the new sites. */
  public Search siting(Siting siting) {
    return with(r -> r.rules = siting.rules());
  }

  /**
   * Asks for at least so many new sites in each of some zones. With {@link #close}, a quota is the
   * least that its zone has afterwards, stations and new sites together. Spares keep the quotas
   * too.
   *
   * @param zoneAt the name of any place's zone. It is called from several threads.
   */
  public Search quotas(Function<Site, String> zoneAt, List<Quota> quotas) {
    boolean any = quotas.stream().anyMatch(quota -> quota.least() > 0);
    return with(r -> r.quotas = any ? new ZoneQuotas(zoneAt, quotas) : null);
  }

  /**
   * Gives up the least missed new sites for partners of others, until there are this many {@link
   * Optimum#closePairs} or no place allows another. It needs a mean of the errors as the criterion.
   */
  public Search closePairs(int count) {
    Checks.between("the number of pairs", count, 0, MAX_STATIONS);
    return with(r -> r.pairs = new PairRequest(count, Optional.empty()));
  }

  /**
   * The same, with the number of pairs at which another error is least, such as AMSE. They take at
   * most one new site in 24, and a design of more than 300 sites gets none.
   */
  public Search closePairs(ToDoubleFunction<Design> error) {
    return with(r -> r.pairs = new PairRequest(MAX_STATIONS, Optional.of(error)));
  }

  /**
   * Puts each new site in the middle of a slice of its own along every axis of a box, as in a Latin
   * hypercube. Listed places, closings and any rule that this would break take precedence.
   */
  public Search latin() {
    return with(r -> r.latin = true);
  }

  /** Lets a noisy site be chosen again. The size then counts each new observation. */
  public Search replicates() {
    return with(r -> r.replicates = true);
  }

  /**
   * Conditions on the whole network. By default, each site added to or closed from more than 500
   * stations is judged by its neighbourhood.
   */
  public Search wholeNetwork() {
    return with(r -> r.whole = true);
  }

  /**
   * Tries those of some designs that meet the constraints, so that none of them beats the result.
   */
  public Search alsoTrying(List<Design> designs) {
    return with(r -> r.rivals = List.copyOf(designs));
  }

  /** Asks for the fewest sites whose value is at most this. A {@link #size} is then the most. */
  public Search reach(double value) {
    return with(r -> r.reach = Checks.positive("reach", value));
  }

  /** Asks for the cheapest design whose value is at most this. */
  public Search reach(double value, Costs costs) {
    return reach(value).at(costs);
  }

  /**
   * Asks for the best design that costs at most this much. The sites of {@link #keep} exist already
   * and are free; those of {@link #keepEnds} are paid for. A {@link #size} or a number to {@link
   * #add} is then the most.
   */
  public Search budget(double amount, Costs costs) {
    return with(r -> r.budget = Checks.positive("budget", amount)).at(costs);
  }

  private Search at(Costs costs) {
    return with(
        r -> {
          r.prices = costs.prices();
          r.cost = costs.cost();
        });
  }

  /**
   * Scores every choice among the candidates, or among a finite domain's points. The result is the
   * proven optimum, with this many runners-up. A hopeless number of choices is refused at once.
   */
  public Search exhaustive(int runnersUp) {
    return with(
        r -> {
          r.exhaustive = true;
          r.runnersUp = Checks.between("the number of runners-up", runnersUp, 0, 10_000);
        });
  }

  /** Keeps a design's observations, besides any that are kept already. */
  public Search keep(Design design) {
    Checks.between(
        "the number of kept observations", design.observations().size(), 1, MAX_STATIONS);
    Set<Observation> present = new HashSet<>(request.kept);
    return with(
        r ->
            r.kept =
                Stream.concat(
                        r.kept.stream(),
                        design.observations().stream().filter(o -> !present.contains(o)))
                    .toList());
  }

  /** Keeps sites at both ends of a line, or at all corners of a box. */
  public Search keepEnds() {
    Domain domain = request.criterion.domain();
    if (domain.dimension() > 1 && !(domain instanceof Box)) {
      throw new InputException(
          "`keep: ends` needs a line or a box, and this domain has no ends; name a design to keep");
    }
    Design ends = Designs.equispaced(domain, 2);
    List<Site> unbuilt =
        ends.sites().stream().filter(s -> !request.keptSites().contains(s)).toList();
    return keep(ends).with(r -> r.unbuilt = unbuilt);
  }

  /** Chooses among a design's sites only. */
  public Search candidates(Design design) {
    return with(r -> r.candidates = design.sites());
  }

  /** Tries a design of the right size as one more start. */
  public Search startingFrom(Design design) {
    return with(r -> r.start = design.sites());
  }

  /** Observes derivatives of the primary variable too, at kept sites and new ones. */
  public Search derivatives(Derivatives derivatives) {
    return with(r -> r.derivatives = derivatives);
  }

  /** Observes the secondary variable at every site of the primary. */
  public Search collocatedSecondary() {
    return with(r -> r.collocated = true);
  }

  /** Observes the secondary variable at these sites, which stay. */
  public Search secondary(Design sites) {
    return with(
        r ->
            r.fixedSecondary =
                sites.sites().stream().map(site -> Observation.at(site).ofVariable(1)).toList());
  }

  /** Places this many sites of the secondary variable too. */
  public Search secondarySites(int count) {
    return with(
        r ->
            r.movableSecondary =
                Checks.between("the number of secondary sites", count, 0, Integer.MAX_VALUE));
  }

  /** Sets the seed, which is 1 by default. */
  public Search seed(long seed) {
    return with(r -> r.seed = seed);
  }

  /** Ends the search after this long with the best design so far, which is then scored. */
  public Search time(Duration limit) {
    return with(
        r -> r.seconds = Checks.positive("time", limit.toSeconds() + limit.toNanosPart() / 1e9));
  }

  /** Reports to a listener, which can also end the search. */
  public Search progress(Progress progress) {
    return with(r -> r.progress = progress);
  }

  /**
   * Returns the worst regret of this search's criterion over a bounded prior's support: the
   * greatest ratio of a design's value to that of the best design of its size under these
   * constraints.
   */
  public Criterion worstRegret(Prior prior) {
    return new Regret(request, prior);
  }

  /** Runs the search. */
  public Optimum run() {
    Control control = new Control(request.progress, request.seconds);
    Request asked = request.sized();
    int coarse = CoarseScore.nodes(asked);
    Request sized = asked.with(r -> r.coarseNodes = coarse);
    return new Optimum(
        explained(() -> Answer.to(sized, control)), sized, coarse > 0 || control.wasStopped());
  }

  private <T> T explained(Supplier<T> search) {
    try {
      return search.get();
    } catch (UnmetGoal unmet) {
      String goal =
          request.reach > 0
              ? "reach is " + Checks.show(request.reach) + ", but "
              : request.budget > 0 ? "budget is " + Checks.show(request.budget) + ", but " : "";
      throw new InputException(goal + unmet.getMessage(), unmet);
    }
  }

  /**
   * Returns the stations of {@link #close} in the order in which they go when each is the one that
   * is missed least. A step's value is the rise in the criterion so far. It is much quicker than
   * {@link #run}, since for a mean it neither exchanges nor scores.
   */
  public List<Step> closingOrder() {
    Problem problem = request.sized().problem();
    if (problem.protocols().isEmpty()
        && request.saving == null
        && SearchMethod.hasGainTables(problem)) {
      return Revision.closingOrder(problem, new Control(request.progress, request.seconds));
    }
    Optimum found = run();
    double before = found.before().map(Score::value).orElse(0.0);
    return found.closed().stream()
        .map(step -> new Step(step.site(), step.value() - before))
        .toList();
  }

  /**
   * Hunts for a design that obeys this search's constraints and beats a claimed one: among random
   * designs, by transfers between gaps, and with the optimiser. The claim sets the size.
   */
  public Verdict verify(Claim claim) {
    Control control = new Control(request.progress, request.seconds);
    return explained(() -> new Hunt(request, control).run(claim.hypothesis()));
  }
}
