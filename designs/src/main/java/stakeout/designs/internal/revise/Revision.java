package stakeout.designs.internal.revise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.blup.KernelBlocks;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.core.internal.criteria.WeightedTargets;
import stakeout.core.internal.trend.TrendBasis;
import stakeout.designs.Step;
import stakeout.designs.internal.objective.Partition;
import stakeout.designs.internal.search.Control;
import stakeout.designs.internal.search.Optimiser;
import stakeout.designs.internal.search.Problem;
import stakeout.designs.internal.search.Station;

/**
 * Adds sites to a network and closes stations, for a criterion that is a sum over targets. It needs
 * no slopes. It chooses among spread places under one scenario, and then among ever nearer places
 * around the chosen ones under several.
 */
public final class Revision {
  private static final int LEAST_PLACES = 900;

  /** A table of listed candidates by targets may have this many entries. */
  private static final double MAX_ENTRIES = 1.3e7;

  private static final int ZOOMS = 3;
  private static final int NEAREST_LISTED = 12;

  /** The work that exchanges, and then shakes, may spend, in nominal nanoseconds. */
  private static final double EXCHANGING = 1.5e9;

  private static final double SHAKING = 1.5e8;

  /** A choice among so few has many valleys, and each step is cheap. */
  private static final int FEW_SWITCHES = 500;

  /** A search for the size asks with less effort than this, and gets the greedy choice. */
  private static final double GREEDY_EFFORT = 0.08;

  private final Problem problem;
  private final Control control;
  private final Survey survey;
  private final Closures closures;
  private final Redundancy redundancy;
  private final double amount;
  private final @Nullable ToDoubleFunction<Site> price;
  private List<Site> added = List.of();
  private BitSet closed = new BitSet();

  private Revision(
      Problem problem, Control control, double amount, @Nullable ToDoubleFunction<Site> price) {
    this.problem = problem;
    this.control = control;
    this.survey = new Survey(problem);
    this.closures = Closures.of(problem);
    this.redundancy = new Redundancy(problem, problem.fixed(), closures.stations(), survey.scale());
    this.amount = amount;
    this.price = price;
  }

  /** Tells whether the criterion and the observations allow this search. */
  public static boolean applies(Problem problem) {
    int dimension = problem.domain().dimension();
    Site anywhere =
        Site.at(IntStream.range(0, dimension).mapToDouble(problem.domain()::lower).toArray());
    int size = problem.today().size() - problem.closing() + problem.kits().size();
    return problem.recipe().losses().isPresent()
        && !problem.isWorstCase()
        && !problem.limits().replicates()
        && problem.kits().stream()
            .distinct()
            .allMatch(kit -> kit.apply(anywhere).equals(List.of(Observation.at(anywhere))))
        && size > problem.model().trend(0).terms(dimension).size();
  }

  /** Tells whether this search is the better one. Gradients win while few sites are fixed. */
  public static boolean suits(Problem problem) {
    int dimension = problem.domain().dimension();
    boolean few = problem.isListed() || dimension <= 3;
    boolean plain = problem.recipe().errors().isPlain() && problem.recipe().isMspe();
    boolean slopeless = problem.model().trend(0).hasCovariates(dimension);
    int fixed = problem.fixed().size();
    return applies(problem)
        && (problem.closing() > 0
            || !problem.limits().rules().isEmpty()
            || problem.recipe().errors().isInterpolating()
            || problem.model().kernel().filter(KernelBlocks.class::isInstance).isPresent()
            || (few && (fixed >= 200 || (fixed >= 30 && (slopeless || !plain)))));
  }

  public static boolean isLocal(Problem problem) {
    return suits(problem) && Survey.isLocal(problem);
  }

  public static Optimiser.Found run(Problem problem, Control control) {
    Revision revision = new Revision(problem, control, problem.kits().size(), null);
    revision.search();
    return revision.scored();
  }

  /** Spends money on listed candidates. The problem's number of new sites is only a guess. */
  public static Optimiser.Found spend(
      Problem problem, double amount, ToDoubleFunction<Site> price, Control control) {
    Revision revision = new Revision(problem, control, amount, price);
    revision.search();
    return revision.scored();
  }

  /** Returns the stations that backward deletion closes, in order, with no exchanges or score. */
  public static List<Step> closingOrder(Problem problem, Control control) {
    Revision revision = new Revision(problem, control, 0, null);
    SwitchSearch selection = revision.selection(List.of(), 1);
    List<Step> order = new ArrayList<>();
    revision.closures.repeats().forEach(repeat -> order.add(new Step(repeat.site(), 0)));
    while (order.size() < problem.closing()) {
      Site site = revision.closures.stations().get(closeOne(selection)).site();
      order.add(new Step(site, selection.total()));
    }
    return order;
  }

  private static int closeOne(SwitchSearch selection) {
    int station = selection.closeOne(item -> true);
    if (station < 0) {
      throw new InputException(
          "with one more station closed, the rest could not estimate the trend; close fewer, or use"
              + " a simpler `mean`");
    }
    return station;
  }

  private Optimiser.Found scored() {
    List<Observation> stay = new ArrayList<>(problem.fixed());
    IntStream.range(0, closures.stations().size())
        .filter(i -> !closed.get(i))
        .mapToObj(closures.stations()::get)
        .forEach(stay::add);
    stay.addAll(closures.openRepeats());
    List<Station> stations =
        added.stream()
            .map(site -> new Station(site, place -> List.of(Observation.at(place))))
            .toList();
    return Optimiser.scored(problem.keeping(stay), stations, List.of());
  }

  private void search() {
    List<Site> all = problem.kits().isEmpty() ? List.of() : Optimiser.places(problem, 4 * wanted());
    List<Site> places = withPacking(thinned(all), all);
    if (!canCondition(
        problem.model(),
        Stream.concat(problem.fixed().stream(), closures.stations().stream()).toList())) {
      added = spreadStart(places);
    }
    if (places.isEmpty() && closures.stations().isEmpty()) {
      return;
    }
    boolean more = !places.isEmpty() && (!problem.isListed() || places.size() < all.size());
    // A small problem affords several scenarios from the start.
    int scenarios =
        (closures.stations().size() + places.size()) * (double) survey.targetCount() < 1e6
            ? survey.scenariosToPolish()
            : 1;
    SwitchSearch selection = greedy(places, scenarios);
    control.report(0.3, Double.NaN);
    if (problem.effort() < GREEDY_EFFORT) {
      adopt(selection, places);
      return;
    }
    selection.exchange(
        amount,
        problem.effort() * (survey.isLocal() ? 3 : survey.isLinear() ? 1 : 0.3) * EXCHANGING);
    double shaking =
        problem.effort()
            * SHAKING
            * (closures.stations().size() + places.size() <= FEW_SWITCHES
                ? 4
                : survey.isLinear() ? 1 : 0);
    selection.shake(amount, shaking, problem.domain(), new SplittableRandom(problem.seed()));
    adopt(selection, places);
    control.report(0.7, Double.NaN);
    if (!places.isEmpty() && (more || scenarios < survey.scenariosToPolish())) {
      polish(all, places);
    }
  }

  /** Returns the number of places that resolves the gaps between the sites. */
  private int wanted() {
    int hurried = problem.limits().hurriedNodes();
    return hurried > 0
        ? Math.max(hurried / 3, 3 * problem.kits().size())
        : Math.max(
            LEAST_PLACES,
            Math.min(60_000, 3 * problem.today().size() + 10 * problem.kits().size()));
  }

  private List<Site> thinned(List<Site> all) {
    int affordable = (int) (MAX_ENTRIES / survey.targetCount());
    int most =
        Math.max(
            2 * problem.kits().size(),
            problem.isListed()
                ? Math.max(affordable, LEAST_PLACES)
                : Math.min(affordable, wanted()));
    if (all.size() <= most || (price != null && all.size() <= 3 * most)) {
      return all;
    }
    Partition partition = new Partition(problem.domain(), all);
    List<int[]> groups =
        survey.isLocal()
            ? partition.groups(all.size(), survey.finerThan(all, 0.55))
            : partition.groups(most, (members, extent) -> extent);
    ToDoubleFunction<Site> cost = price;
    return groups.stream()
        .map(
            group ->
                cost == null
                    ? partition.centre(group, i -> 1, true)
                    : Collections.min(
                        TiledGains.pick(all, group), Comparator.comparingDouble(cost)))
        .toList();
  }

  /** Where room is tight, thinning must not take away the places that fit. */
  private List<Site> withPacking(List<Site> places, List<Site> all) {
    int roomy = 4 * problem.kits().size() + 1;
    List<Site> packed =
        problem.limits().rules().spacing() > 0
            ? problem.limits().rules().packed(all, roomy)
            : List.of();
    return packed.size() < roomy
        ? Stream.concat(places.stream(), packed.stream()).distinct().toList()
        : places;
  }

  static boolean canCondition(Model model, List<Observation> observations) {
    try {
      return !observations.isEmpty()
          && new TrendBasis(model, observations).design(observations).rows > 0;
    } catch (InputException tooFew) {
      return false;
    }
  }

  private List<Site> spreadStart(List<Site> places) {
    if (price == null) {
      return Optimiser.firstPlaces(problem, places);
    }
    // The cheapest sites that can estimate the trend; exchanges will replace them.
    List<Site> cheapest = new ArrayList<>();
    for (Site site : places.stream().sorted(Comparator.comparingDouble(price)).toList()) {
      List<Observation> so =
          Stream.concat(problem.today().stream(), SiteErrors.values(cheapest).stream()).toList();
      if (!canCondition(problem.model(), so)
          && cheapest.stream()
              .noneMatch(other -> problem.limits().rules().areTooNear(site, other))) {
        cheapest.add(site);
      }
    }
    if (cheapest.stream().mapToDouble(price).sum() > amount) {
      throw new InputException(
          "the budget buys too few sites to estimate the trend; raise it, or use a simpler `mean`");
    }
    return cheapest;
  }

  private SwitchSearch greedy(List<Site> places, int scenarios) {
    SwitchSearch selection = selection(places, scenarios);
    selection.buy(amount, price == null ? 0 : 1, item -> true);
    if (price == null && selection.spent() < amount) {
      if (problem.limits().rules().spacing() == 0) {
        throw new NumericalException(
            "after %s new sites, any other would only repeat what they know; add fewer, or add `noise`"
                .formatted((int) selection.spent()));
      }
      // The best sites first can leave no room for the last, where a tight packing would.
      added = Optimiser.packed(problem, places);
      selection = selection(places, scenarios);
    }
    int closing = problem.closing() - closures.repeats().size();
    selection.closeMany(closing - selection.closed());
    while (selection.closed() < closing) {
      closeOne(selection);
    }
    return selection;
  }

  /** Prepares to choose among the stations and these places, from the present choice. */
  private SwitchSearch selection(List<Site> places, int scenarios) {
    int stations = closures.stations().size();
    List<Observation> switches =
        Stream.concat(closures.stations().stream(), SiteErrors.values(places).stream()).toList();
    BitSet chosen = (BitSet) closed.clone();
    Set<Site> present = Set.copyOf(added);
    boolean[] on = new boolean[switches.size()];
    double[] prices = new double[on.length];
    for (int item = 0; item < on.length; item++) {
      Site site = switches.get(item).site();
      chosen.set(item, item < stations ? closed.get(item) : present.contains(site));
      on[item] = item < stations != chosen.get(item);
      prices[item] = price == null || item < stations ? 1 : price.applyAsDouble(site);
    }
    SwitchSearch.Options options =
        new SwitchSearch.Options(
            WeightedTargets.sites(switches),
            stations,
            prices,
            problem.limits().rules(),
            redundancy);
    return new SwitchSearch(
        survey.gains(scenarios, problem.fixed(), switches, stations, on), options, chosen, control);
  }

  private void adopt(SwitchSearch selection, List<Site> places) {
    int stations = closures.stations().size();
    closed = selection.chosen().get(0, stations);
    added =
        selection.chosen().stream()
            .filter(item -> item >= stations)
            .mapToObj(item -> places.get(item - stations))
            .toList();
  }

  private void polish(List<Site> all, List<Site> coarse) {
    Spacings listed = new Spacings(problem.domain(), problem.isListed() ? all : coarse);
    Predicate<Site> open = problem.openness();
    int rounds = problem.isListed() ? 1 : problem.effort() < 0.5 ? 1 : ZOOMS;
    for (int round = 0; round < rounds && !control.shouldStop() && !added.isEmpty(); round++) {
      Set<Site> near = new LinkedHashSet<>(added);
      for (Site site : added) {
        if (problem.isListed()) {
          near.addAll(
              TiledGains.pick(
                  all,
                  listed.nearest(
                      site, Math.min(200, NEAREST_LISTED * (1 + all.size() / coarse.size()) / 2))));
        } else {
          ring(site, listed.reach(site, 3) * 0.6 / (1 << round)).stream()
              .filter(open)
              .forEach(near::add);
        }
      }
      List<Site> places = List.copyOf(near);
      SwitchSearch selection =
          selection(places, round == rounds - 1 || round == 1 ? survey.scenariosToPolish() : 1);
      selection.exchange(amount, problem.effort() * EXCHANGING / 3);
      adopt(selection, places);
      control.report(0.7 + 0.1 * round, Double.NaN);
    }
  }

  /** Returns places a step away from a site, along each axis and between each two. */
  private List<Site> ring(Site site, double step) {
    Domain domain = problem.domain();
    List<Site> ring = new ArrayList<>();
    for (int a = 0; a < site.dimension(); a++) {
      for (int b = a; b < (site.dimension() <= 3 ? site.dimension() : a + 1); b++) {
        for (int signs = 0; signs < (a == b ? 2 : 4); signs++) {
          double[] place = site.coordinates();
          place[a] += (signs % 2 == 0 ? step : -step) / domain.unitLength(a);
          place[b] += a == b ? 0 : (signs < 2 ? step : -step) / domain.unitLength(b);
          ring.add(problem.limits().rules().nearest(domain, place));
        }
      }
    }
    return ring;
  }
}
