package stakeout.designs.internal.search;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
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
import stakeout.core.internal.Primary;
import stakeout.core.internal.blup.Diagonal;
import stakeout.core.internal.blup.Repeats;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.designs.Derivatives;
import stakeout.designs.Progress;
import stakeout.designs.internal.goal.Prices;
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

  /** The kept sites that a budget must pay for. */
  public List<Site> unbuilt = List.of();

  /** The number of new sites, if that was given in place of the size; else −1. */
  public int adding = -1;

  public List<Observation> closable = List.of();
  public int closing;
  public SiteRules rules = SiteRules.NONE;
  public boolean replicates;
  public boolean whole;
  public int hurriedNodes;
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
    return under(model, change);
  }

  /** Returns a changed copy for another model. */
  public Request under(Model other, Consumer<Request> change) {
    try {
      Request copy = (Request) clone();
      copy.model = other;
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

  /** Returns what is observed at a site of the primary variable. */
  public List<Observation> kit(Site site) {
    List<Observation> kit = new ArrayList<>(List.of(Observation.at(site)));
    if (derivatives != null) {
      kit.addAll(derivatives.observedAt(site, criterion.domain()));
    }
    if (collocated) {
      kit.add(Observation.at(site).ofVariable(1));
    }
    return kit;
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
    Optimiser.checkSize((long) size - keptSites.size() + movableSecondary);
    rules.check(criterion.domain());
    if (size == 0 && closing == closable.size()) {
      throw new InputException(
          "all " + closing + " stations would close, and none be left to map from; close fewer");
    }
    if (replicates && rules.spacing() > 0) {
      throw new InputException(
          "`replicates` repeat a site, which `spacing` forbids; drop one of the two");
    }
    if (replicates && Diagonal.isZero(model, SiteErrors.values(candidates))) {
      throw new InputException(
          "without a nugget or noise a replicate tells nothing new; add `noise`, or drop"
              + " `replicates`");
    }

    List<Function<Site, List<Observation>>> kits =
        new ArrayList<>(Collections.nCopies(size - keptSites.size(), this::kit));
    kits.addAll(
        Collections.nCopies(movableSecondary, site -> List.of(Observation.at(site).ofVariable(1))));
    List<Site> movable = start.stream().filter(site -> !keptSites.contains(site)).toList();
    if (!start.isEmpty() && movable.size() != kits.size()) {
      throw new InputException(
          "the start has %s sites beyond the kept ones, but the search places %s; make them agree"
              .formatted(movable.size(), kits.size()));
    }
    SearchLimits limits =
        new SearchLimits(rules, closable, closing, replicates, whole, hurriedNodes);
    return new Problem(
        model, criterion, solvers, fixed(), kits, candidates, movable, seed, effort, limits);
  }

  /**
   * Returns what stays: the kept observations, the kit at each kept site, and fixed secondary ones.
   */
  public List<Observation> fixed() {
    List<Observation> fixed = new ArrayList<>(kept);
    Set<Observation> present = new HashSet<>(kept);
    Stream.concat(keptSites().stream().flatMap(site -> kit(site).stream()), fixedSecondary.stream())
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

  public Optimiser.Found run(Control control) {
    return Optimiser.run(problem(), control);
  }
}
