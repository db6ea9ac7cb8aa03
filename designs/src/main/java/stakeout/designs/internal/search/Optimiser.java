package stakeout.designs.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.core.internal.blup.Admissible;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.objective.Thinning;

/** Runs the search that suits a problem, and scores its result afresh. */
public final class Optimiser {
  public static final Resolution EXCHANGE = new Resolution(16, 3000, 4, 2e3);

  /** The table of exchanges holds the square of this many numbers, over all scenarios. */
  private static final int MAX_PLACES = 4000;

  private static final int MAX_OBSERVATIONS = 5000;

  private Optimiser() {}

  /** A design with its score by the criterion itself. */
  public record Found(Design design, Score score) {}

  /**
   * Returns the work that a search may spend, in nominal nanoseconds, given that of one evaluation.
   * A dearer problem gets more time but fewer evaluations, down to what its variables need.
   */
  public static double budget(double evaluation, int variables) {
    double usual = 0.75e9 * Math.cbrt(Math.max(1, evaluation / 2e6));
    return Math.min(5e10, Math.max(usual, Math.max(12, variables / 2.0) * evaluation));
  }

  public static Found run(Problem problem, Control control) {
    if (problem.kits().isEmpty()) {
      return scored(problem, List.of(), List.of());
    }
    checkSize(problem.fixed().size() + (long) problem.kits().size());
    Starts starts = new Starts(problem);
    List<Site> places = problem.isDiscrete() ? places(problem) : List.of();
    List<Site> firstSites = starts.sites(0, new SplittableRandom(problem.seed()));
    List<Station> first =
        problem.isDiscrete()
            ? onPlaces(problem, places, firstSites)
            : problem.stationsAt(firstSites);
    List<Observation> sample = problem.observations(first);
    checkSize(sample.size());
    Admissible.check(problem.model(), Design.observing(sample));
    Objectives objectives = problem.objectives(sample);
    Admissible.checkTargets(
        problem.model(), problem.domain().dimension(), objectives.recipe().targets());
    List<String> warnings = new ArrayList<>();
    List<Site> open =
        problem.isDiscrete() ? thinned(problem, objectives, places, warnings) : places;
    List<List<Station>> forms =
        problem.isDiscrete()
            ? new ExchangeSearch(problem, control, objectives, open).run(starts)
            : new FreeSearch(problem, control, objectives).run(starts);
    for (List<Station> form : forms) {
      try {
        return scored(problem, form, warnings);
      } catch (NumericalException pastTheLimit) {
        warnings.add(
            "the best design found is too ill-conditioned to score, so a less polished one is"
                + " returned; `noise` would help");
      }
    }
    return scored(
        problem,
        first,
        List.of("the search could score none of its designs, so its starting design is returned"));
  }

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

  /** Returns the places that are open to stations: the candidates, or else the domain's own. */
  public static List<Site> places(Problem problem) {
    Set<Site> taken =
        problem.fixed().stream()
            .filter(o -> o.variable() == 0)
            .map(Observation::site)
            .collect(Collectors.toSet());
    List<Site> offered =
        problem.candidates().isEmpty()
            ? problem
                .domain()
                .quadrature(Math.max(1000, 8 * problem.kits().size()), List.of())
                .nodes()
            : problem.candidates();
    List<Site> open = offered.stream().distinct().filter(site -> !taken.contains(site)).toList();
    List<Integer> variables = problem.variables(offered.get(0));
    int needed = Math.max(Collections.frequency(variables, 0), Collections.frequency(variables, 1));
    if (open.size() < needed) {
      throw new InputException(
          "size asks for %s sites beyond the kept ones, but only %s places are open; lower `size` or add candidates"
              .formatted(needed, open.size()));
    }
    return open;
  }

  private static List<Site> thinned(
      Problem problem, Objectives objectives, List<Site> places, List<String> warnings) {
    int most =
        (int)
            Math.max(
                2.0 * problem.kits().size(),
                MAX_PLACES / Math.sqrt(objectives.scenarios(EXCHANGE).scenarios().size()));
    if (places.size() <= 1.5 * most && places.size() <= Math.max(most, MAX_PLACES)) {
      return places;
    }
    warnings.add(
        "the search chose among %s evenly spread places of the %s that are open"
            .formatted(most, places.size()));
    Domain asDomain = Domain.points(places);
    return new Cloud(asDomain, places).nearestDistinct(Thinning.groups(asDomain, most).nodes());
  }

  /** Puts each station on the nearest place that no other station of its variable has. */
  static List<Station> onPlaces(Problem problem, List<Site> places, List<Site> wanted) {
    List<Station> stations = new ArrayList<>(problem.stationsAt(wanted));
    Cloud cloud = new Cloud(problem.domain(), places);
    for (List<Integer> group :
        IntStream.range(0, stations.size())
            .boxed()
            .collect(Collectors.groupingBy(k -> stations.get(k).mainValue().variable()))
            .values()) {
      Iterator<Site> nearest =
          cloud.nearestDistinct(group.stream().map(wanted::get).toList()).iterator();
      group.forEach(k -> stations.set(k, stations.get(k).movedTo(nearest.next())));
    }
    return stations;
  }

  public static Found scored(Problem problem, List<Station> stations, List<String> warnings) {
    Comparator<Site> byPlace = (a, b) -> Arrays.compare(a.coordinates(), b.coordinates());
    List<Observation> observations =
        problem.observations(
            stations.stream()
                .sorted(
                    Comparator.comparing((Station station) -> station.mainValue().variable())
                        .thenComparing(Station::site, byPlace))
                .toList());
    if (problem.domain().dimension() == 1) {
      observations.sort(
          Comparator.comparing(Observation::variable).thenComparing(Observation::site, byPlace));
    }
    Design design = Design.observing(observations).named("optimized");
    Score score = problem.criterion().score(problem.model(), design, problem.solvers());
    return new Found(
        design,
        new Score(
            score.value(),
            score.error(),
            score.solver(),
            Stream.concat(warnings.stream(), score.warnings().stream()).toList()));
  }
}
