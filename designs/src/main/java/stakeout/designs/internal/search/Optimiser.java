package stakeout.designs.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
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
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.revise.Revision;
import stakeout.designs.internal.siting.NoRoom;
import stakeout.designs.internal.siting.SiteRules;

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
    if (problem.kits().isEmpty() && problem.closing() == 0) {
      return scored(problem.keeping(problem.today()), List.of(), List.of());
    }
    if (Revision.suits(problem)) {
      List<Observation> known = new ArrayList<>(problem.today());
      problem.candidates().stream().limit(1).map(Observation::at).forEach(known::add);
      if (!known.isEmpty()) {
        Admissible.check(problem.model(), Design.observing(known));
      }
      Admissible.checkTargets(
          problem.model(), problem.domain().dimension(), problem.recipe().targets());
      return Revision.run(problem, control);
    }
    if (!problem.limits().closable().isEmpty()) {
      return Closing.run(problem, control);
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
    if (problem.isDiscrete()) {
      List<Site> open = thinned(problem, objectives, places, warnings);
      return firstScorable(
          problem,
          new ExchangeSearch(problem, control, objectives, open).run(starts),
          first,
          warnings);
    }
    if (!Cusps.matter(problem)) {
      return firstScorable(
          problem, new FreeSearch(problem, control, objectives).run(starts), first, warnings);
    }
    Problem brief =
        problem.placing(
            problem.kits(), List.of(), problem.start(), problem.effort() / 3, SiteRules.NONE);
    List<List<Station>> listed =
        new ExchangeSearch(brief, control.stage(0, 0.6), objectives, Cusps.of(problem)).run(starts);
    List<Site> from = listed.stream().flatMap(List::stream).map(Station::site).toList();
    List<List<Station>> polished =
        new FreeSearch(brief, control.stage(0.6, 1), objectives)
            .run(new Starts(problem.placing(problem.kits(), List.of(), from, 1, SiteRules.NONE)));
    Found moved = firstScorable(problem, polished, first, warnings);
    Found placed = firstScorable(problem, listed, first, new ArrayList<>());
    return placed.score().value() < moved.score().value() ? placed : moved;
  }

  private static Found firstScorable(
      Problem problem, List<List<Station>> forms, List<Station> first, List<String> warnings) {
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

  /**
   * Returns the places that are open to stations: the candidates, or else a sample of the ground.
   */
  public static List<Site> openPlaces(Problem problem, int sample) {
    Predicate<Site> open = problem.openness();
    return problem.candidates().isEmpty()
        ? problem.limits().rules().sample(problem.domain(), sample, open)
        : problem.candidates().stream().distinct().filter(open).toList();
  }

  public static List<Site> places(Problem problem) {
    return places(problem, Math.max(1000, 8 * problem.kits().size()));
  }

  /** Returns the open places, which must be enough for the stations. */
  public static List<Site> places(Problem problem, int sample) {
    List<Site> open = openPlaces(problem, sample);
    List<Integer> variables = problem.variables(Site.at(new double[problem.domain().dimension()]));
    int needed = Math.max(Collections.frequency(variables, 0), Collections.frequency(variables, 1));
    if (open.size() < (problem.limits().replicates() ? 1 : needed)) {
      throw !problem.limits().rules().isEmpty()
          ? problem
              .limits()
              .rules()
              .noRoom(needed, problem.limits().rules().packed(open, needed).size())
          : new NoRoom(
              open.size(),
              "size asks for %s sites beyond the kept ones, but only %s places are open; lower `size` or add candidates"
                  .formatted(needed, open.size()));
    }
    return open;
  }

  /** Returns places for the stations that keep the spacing, if a tight packing can. */
  public static List<Site> packed(Problem problem, List<Site> places) {
    int count = problem.kits().size();
    List<Site> room = problem.limits().rules().packed(places, 4 * count + 1000);
    if (room.size() < count) {
      throw problem.limits().rules().noRoom(count, room.size());
    }
    return IntStream.range(0, count)
        .mapToObj(k -> room.get((int) ((long) k * room.size() / count)))
        .toList();
  }

  /** Returns the search's first design, on some of these places. */
  public static List<Site> firstPlaces(Problem problem, List<Site> places) {
    List<Site> wanted = new Starts(problem).sites(0, new SplittableRandom(problem.seed()));
    return onPlaces(problem, places, wanted).stream().map(Station::site).toList();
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
    return new Cloud(asDomain, places).nearestDistinct(CoarseRules.groups(asDomain, most).nodes());
  }

  /** Puts each station on the nearest place that no other station of its variable has. */
  static List<Station> onPlaces(Problem problem, List<Site> places, List<Site> wanted) {
    List<Station> stations = new ArrayList<>(problem.stationsAt(wanted));
    Cloud cloud = new Cloud(problem.domain(), places);
    if (problem.limits().replicates()) {
      return problem.stationsAt(
          wanted.stream().map(site -> cloud.nearestDistinct(List.of(site)).get(0)).toList());
    }
    if (problem.limits().rules().spacing() > 0) {
      return problem.stationsAt(spaced(problem, places, wanted));
    }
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

  private static List<Site> spaced(Problem problem, List<Site> places, List<Site> wanted) {
    List<Site> left = new ArrayList<>(places);
    List<Site> taken = new ArrayList<>();
    for (Site site : wanted) {
      if (left.isEmpty()) {
        return packed(problem, places);
      }
      Site nearest = new Cloud(problem.domain(), left).nearestDistinct(List.of(site)).get(0);
      taken.add(nearest);
      left.removeIf(other -> problem.limits().rules().areTooNear(nearest, other));
    }
    return taken;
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
    Score score = problem.score(design);
    return new Found(
        design,
        new Score(
            score.value(),
            score.error(),
            score.solver(),
            Stream.concat(warnings.stream(), score.warnings().stream()).toList()));
  }
}
