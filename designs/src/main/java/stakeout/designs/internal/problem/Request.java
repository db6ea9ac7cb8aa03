package stakeout.designs.internal.problem;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.designs.Derivatives;
import stakeout.designs.Progress;
import stakeout.designs.internal.siting.SiteRules;

/** What a user asked of a search. It is copied, then changed, and never changed after that. */
public final class Request implements Cloneable {
  public Model model;
  public final Solvers solvers;
  public Criterion criterion;
  public int size;
  public List<Observation> kept = List.of();
  public List<Site> candidates = List.of();
  public List<Site> start = List.of();
  public @Nullable Derivatives derivatives;
  public boolean collocated;
  public List<Observation> fixedSecondary = List.of();
  public int movableSecondary;
  public double reach;
  public double budget;
  public @Nullable Prices prices;
  public Cost cost = Cost.SUM_OF_PRICES;

  /** The derivatives that a budget may buy one by one, if the user has limited them. */
  public @Nullable Derivatives forSale;

  /** The kept sites that a budget must pay for. */
  public List<Site> unbuilt = List.of();

  /** The number of new sites, if that was given in place of the size; else −1. */
  public int adding = -1;

  public List<Observation> closable = List.of();

  /** The number of stations to close. With a saving, it is the fewest that could make that. */
  public int closing;

  public @Nullable Saving saving;
  public SiteRules rules = SiteRules.NONE;

  /** The rules on the whole set of new sites and closings, besides the spacing. */
  public List<Constraint> constraints = List.of();

  public @Nullable ZoneQuotas quotas;
  public PairRequest pairs = new PairRequest(0, Optional.empty());
  public boolean latin;
  public boolean replicates;

  /** Whether to condition on the whole network, however large. */
  public boolean whole;

  /** The size of a coarse rule if time is too short for the usual one, or else 0. */
  public int coarseNodes;

  public List<Design> rivals = List.of();
  public boolean exhaustive;
  public int runnersUp;
  public long seed = 1;
  public double effort = 1;
  public double seconds = Double.POSITIVE_INFINITY;
  public Progress progress = (share, best) -> {};

  public Request(Model model, Criterion criterion, Solvers solvers) {
    this.model = model;
    this.criterion = criterion;
    this.solvers = solvers;
  }

  /** Returns a changed copy. */
  public Request with(Consumer<Request> change) {

    try {
      Request copy = (Request) clone();

      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Returns the distinct kept sites of the primary variable, which count towards the size. */
  public List<Site> keptSites() {
    return Primary.sites(kept);
  }

  /** Returns the most that may be spent. Prices such as 0.1 do not add up exactly. */
  public double allowance() {
    return budget * (1 + 1e-12);
  }

  /** Tells whether a budget is just a number of sites. */
  public boolean hasOnePrice() {
    return prices != null && prices.uniform() && !prices.isMixed() && !sharesCosts();
  }

  /** Tells whether what an item costs depends on the others, as on a route. */
  public boolean sharesCosts() {
    return !cost.equals(Cost.SUM_OF_PRICES);
  }

  /** Tells whether a rule or a cost keeps new sites from moving freely. */
  public boolean isRestricted() {
    return !rules.isEmpty() || !constraints.isEmpty() || quotas != null || sharesCosts();
  }

  /** Returns what is observed at a site of the primary variable. */
  public List<Observation> protocol(Site site) {
    List<Observation> protocol = new ArrayList<>(List.of(Observation.at(site)));
    if (derivatives != null) {
      protocol.addAll(derivatives.observedAt(site, criterion.domain()));
    }
    if (collocated) {
      protocol.add(Observation.at(site).ofVariable(1));
    }
    return protocol;
  }

  public Problem problem() {
    List<Site> keptSites = keptSites();
    if (size < Math.max(closable.isEmpty() ? 1 : 0, keptSites.size())) {
      throw new InputException(
          size == 0
              ? "the search has no size; give `size`, the number of sites"
              : "size is "
                  + size
                  + ", but "
                  + keptSites.size()
                  + " sites are kept; the size counts the kept ones too");
    }
    int dimension = criterion.domain().dimension();
    for (Site site : Iterables.concat(keptSites, Primary.sites(closable), candidates, start)) {
      if (site.dimension() != dimension) {
        throw new InputException(
            "the site "
                + site
                + " has "
                + site.dimension()
                + " coordinates, but the domain has "
                + dimension
                + "; make them agree");
      }
    }
    Problem.checkSize((long) size - keptSites.size() + movableSecondary);
    rules.check(criterion.domain());
    if (size == 0 && closing == closable.size()) {
      throw new InputException(
          "all " + closing + " stations would close, and none be left to map from; close fewer");
    }
    if (replicates && rules.spacing() > 0) {
      throw new InputException(
          "`replicates` repeat a site, which `spacing` forbids; drop one of the two");
    }
    List<Site> offered =
        candidates.isEmpty() ? List.of(Site.at(new double[dimension])) : candidates;
    if (replicates && Diagonal.isZero(model, SiteErrors.values(offered))) {
      throw new InputException(
          "without a nugget or noise a replicate tells nothing new; add `noise`, or drop"
              + " `replicates`");
    }

    List<Function<Site, List<Observation>>> protocols =
        new ArrayList<>(Collections.nCopies(size - keptSites.size(), this::protocol));
    protocols.addAll(
        Collections.nCopies(movableSecondary, site -> List.of(Observation.at(site).ofVariable(1))));
    List<Site> movable = start.stream().filter(site -> !keptSites.contains(site)).toList();
    if (!start.isEmpty() && movable.size() != protocols.size()) {
      throw new InputException(
          "the start has %s sites beyond the kept ones, but the search places %s; make them agree"
              .formatted(movable.size(), protocols.size()));
    }
    List<Constraint> all = withQuotas();
    return new Problem(
        with(
            r -> {
              r.start = movable;
              r.constraints = all;
            }),
        fixed(),
        protocols);
  }

  /** The quotas' rule depends on the stations, so it is made last. */
  private List<Constraint> withQuotas() {
    return quotas == null
        ? constraints
        : Stream.concat(
                constraints.stream().filter(rule -> !(rule instanceof ZoneQuotas.Rule)),
                Stream.of(quotas.new Rule(this)))
            .toList();
  }

  /**
   * Returns what stays: the kept observations, the protocol at each kept site, and fixed secondary
   * ones.
   */
  private List<Observation> fixed() {
    List<Observation> fixed = new ArrayList<>(kept);
    Set<Observation> present = new HashSet<>(kept);
    Stream.concat(
            keptSites().stream().flatMap(site -> protocol(site).stream()), fixedSecondary.stream())
        .filter(present::add)
        .forEach(fixed::add);
    return fixed.isEmpty()
        ? fixed
        : Repeats.in(model, Design.observing(fixed)).distinct().observations();
  }

  /** Returns this request with its size, if that follows from the numbers to add and to close. */
  public Request sized() {
    if (adding >= 0 && size > 0) {
      throw new InputException("`size` and the number to add say the same thing; give one");
    }
    boolean closesOnly = !closable.isEmpty() && size == 0 && reach == 0 && prices == null;
    return adding < 0 && !closesOnly
        ? this
        : with(
            r -> {
              r.size = keptSites().size() + Math.max(0, adding);
              r.adding = -1;
            });
  }
}
