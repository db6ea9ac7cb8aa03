package stakeout.designs.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Criterion;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.trend.TrendBasis;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Recipe;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.siting.SiteRules;

/**
 * One search, fully specified.
 *
 * @param request its settings. The start is that of the new sites alone
 * @param fixed observations that stay
 * @param protocols what each new station observes, wherever it stands
 */
public record Problem(
    Request request, List<Observation> fixed, List<Function<Site, List<Observation>>> protocols) {
  private static final int MAX_OBSERVATIONS = 5000;

  /** Refuses at once a search that cannot fit or end. */
  public static void checkSize(long observations) {
    double bytes = 8.0 * 24 * observations * observations;
    if (observations > MAX_OBSERVATIONS) {
      throw new InputException(
          "a search over %s observations needs about %s GB, and the limit is %s observations; split the domain, or use a `coverage` design"
              .formatted(observations, Checks.rough(bytes / 1e9), MAX_OBSERVATIONS));
    }
    Checks.fitsInMemory(
        bytes,
        "a search over " + observations + " observations",
        "use fewer sites or a `coverage` design");
  }

  public Model model() {
    return request.model;
  }

  public Criterion criterion() {
    return request.criterion;
  }

  public Solvers solvers() {
    return request.solvers;
  }

  public SiteRules rules() {
    return request.rules;
  }

  public int newSites() {
    return protocols.size();
  }

  /** Tells whether items have prices of their own, so that {@link #newSites} is only a guess. */
  public boolean isPriced() {
    return request.prices != null && !request.hasOnePrice();
  }

  public double price(Site site) {
    return request.prices != null && isPriced() ? request.prices.site().applyAsDouble(site) : 1;
  }

  /** Returns the value at a new site, with its price. */
  public Item item(Site site) {
    return Item.of(List.of(Observation.at(site)), price(site));
  }

  /** Returns what the new items may cost. Without prices, each site counts as one. */
  public double amount() {
    return isPriced() ? request.budget : newSites();
  }

  public Cost cost() {
    return isPriced() ? request.cost : Cost.SUM_OF_PRICES;
  }

  /** Tells whether an item's being allowed depends on the others. */
  public boolean isConstrained() {
    return rules().spacing() > 0 || !request.constraints.isEmpty();
  }

  public Constraint constraint() {
    Constraint spacing = rules().spacing() > 0 ? Spacing.of(rules()) : Constraint.NONE;
    return request.constraints.stream().reduce(spacing, Constraint::and);
  }

  /** Tells whether some new sites together meet the constraints. */
  public boolean allows(List<Site> sites) {
    return !isConstrained() || constraint().holds(sites.stream().map(Item::at).toList());
  }

  /** Refuses a choice that a search had to leave short. */
  public void checkEnough(List<Item> chosen) {
    int sites = (int) chosen.stream().filter(Item::isNewSite).count();
    if (!isPriced() && sites < newSites()) {
      throw rules().noRoom(newSites(), sites);
    }
    if (constraint().lacking(chosen).isPresent()) {
      throw new InputException(
          request.sharesCosts() && isPriced()
              ? "the search found no route within the budget to the sites that the constraints"
                  + " need; raise it, or ask for less"
              : "the constraints need more new sites than there can be; add more, or ask for less");
    }
  }

  /** Returns the observations that there are now: the fixed ones, then those that may close. */
  public List<Observation> today() {
    return request.closable.isEmpty()
        ? fixed
        : Stream.concat(fixed.stream(), request.closable.stream()).toList();
  }

  /** Returns the sites of the fixed observations, of any variable. */
  public Set<Site> fixedSites() {
    return fixed.stream().map(Observation::site).collect(Collectors.toSet());
  }

  public Score score(Design design) {
    return request.coarseNodes > 0
        ? CoarseScore.score(this, design)
        : criterion().score(model(), design, solvers());
  }

  public int closing() {
    return request.closing;
  }

  /** Returns the most close pairs that the new sites may make. */
  public int mostPairs() {
    return request.pairs.most(newSites(), today().size() - closing());
  }

  public Recipe recipe() {
    return ScenarioSet.recipeOf(criterion());
  }

  public boolean isWorstCase() {
    return ScenarioSet.isWorstCase(criterion());
  }

  /**
   * Returns the search for the same new sites, beside these observations and with none to close.
   */
  public Problem keeping(List<Observation> observations) {
    Request open =
        request.with(
            r -> {
              r.closable = List.of();
              r.closing = 0;
              r.saving = null;
            });
    return new Problem(open, observations, protocols);
  }

  public Problem with(Consumer<Request> change) {
    return new Problem(request.with(change), fixed, protocols);
  }

  /** Returns the test of a place for a new site. The trend must be known there. */
  public Predicate<Site> openness() {
    List<Site> present = Primary.sites(today());
    Set<Site> taken = request.replicates ? Set.of() : Set.copyOf(present);
    boolean supplied =
        request.candidates.isEmpty()
            && model().trend(0).hasCovariates(domain().dimension())
            && !needsListedCovariates();
    return Spacing.of(rules())
        .clearOf(present)
        .and(rules()::allows)
        .and(site -> !taken.contains(site) && (!supplied || hasTrend(site)));
  }

  private boolean hasTrend(Site site) {
    try {
      return model().trend(0).terms(site.dimension()).stream()
          .allMatch(term -> Double.isFinite(term.value(site, Derivative.NONE)));
    } catch (InputException offTheRaster) {
      return false;
    }
  }

  private boolean needsListedCovariates() {
    return IntStream.range(0, model().covariance().variables())
        .anyMatch(v -> !model().trend(v).covariates(domain().dimension()).isEmpty());
  }

  public Domain domain() {
    return criterion().domain();
  }

  public List<Station> stationsAt(List<Site> sites) {
    return IntStream.range(0, protocols.size())
        .mapToObj(i -> new Station(sites.get(i), protocols.get(i)))
        .toList();
  }

  /** Returns the variable that each station mainly observes. */
  public List<Integer> variables() {
    Site anywhere = corner();
    return protocols.stream().map(protocol -> protocol.apply(anywhere).get(0).variable()).toList();
  }

  /** Returns the lowest corner of the domain's bounding box. */
  public Site corner() {
    return Site.at(Vectors.of(domain().dimension(), domain()::lower));
  }

  /** Returns the fixed observations, then each station's. */
  public List<Observation> observations(List<Station> stations) {
    List<Observation> observations = new ArrayList<>(fixed);
    for (Station station : stations) {
      observations.addAll(station.observations());
    }
    return observations;
  }

  /**
   * Returns the stand-ins for the criterion, for designs that share this many of a sample's first.
   */
  public Objectives objectives(List<Observation> sample, int shared) {
    return new Objectives(model(), criterion(), solvers(), sample, shared);
  }

  /** Returns infinity for a singular design, or if two stations would observe the same. */
  public double evaluate(
      Objective objective, List<Observation> observations, @Nullable Matrix gradient) {
    Set<Observation> seen = new HashSet<>(fixed);
    return request.replicates
            || observations.subList(fixed.size(), observations.size()).stream().allMatch(seen::add)
        ? objective.orInfinite(observations, gradient)
        : Double.POSITIVE_INFINITY;
  }

  /** Checks that the model gives meaning to some observations, and to the targets. */
  public void checkAdmissible(List<Observation> observations) {
    if (!observations.isEmpty()) {
      Admissible.check(model(), Design.observing(observations));
    }
    Admissible.checkTargets(model(), domain().dimension(), recipe().targets());
  }

  /** Tells whether some observations can estimate the trend. */
  public boolean canCondition(List<Observation> observations) {
    try {
      return !observations.isEmpty()
          && new TrendBasis(model(), observations).design(observations).rows > 0;
    } catch (InputException tooFew) {
      return false;
    }
  }

  /** Returns the design with these new stations, in order, and scores it afresh. */
  public ScoredDesign scored(List<Station> stations) {
    Comparator<Site> byPlace = (a, b) -> Arrays.compare(a.coordinates(), b.coordinates());
    Comparator<Observation> order =
        Comparator.comparing(Observation::variable).thenComparing(Observation::site, byPlace);
    List<Observation> observations =
        observations(
            stations.stream().sorted(Comparator.comparing(Station::mainValue, order)).toList());
    if (domain().dimension() == 1) {
      observations.sort(order);
    }
    Design design = Design.observing(observations).named("optimized");
    return new ScoredDesign(design, score(design), OptionalDouble.empty(), List.of());
  }

  /** Scores new stations at these sites, unless they break a constraint or are singular. */
  public Optional<ScoredDesign> tryAt(List<Site> sites) {
    try {
      return allows(sites) ? Optional.of(scored(stationsAt(sites))) : Optional.empty();
    } catch (InputException | NumericalException singular) {
      return Optional.empty();
    }
  }

  /**
   * Tells whether the places that are open to stations are all that a user allows, and not a
   * sample.
   */
  public boolean isListed() {
    return !request.candidates.isEmpty()
        || (domain().isFinite()
            && !rules().hasOwnGround(domain())
            && (!domain().allowsFreeMoves()
                || needsListedCovariates()
                || recipe().errors().isInterpolating()));
  }

  /** Tells whether sites must be chosen from a list: covariates are known at listed places only. */
  public boolean isDiscrete() {
    return isListed()
        || !domain().allowsFreeMoves()
        || needsListedCovariates()
        || request.isRestricted();
  }
}
