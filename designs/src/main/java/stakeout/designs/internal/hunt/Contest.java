package stakeout.designs.internal.hunt;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.Verdict;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.generate.SpaceFilling;
import stakeout.designs.internal.goal.Optimiser;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;

/** One claimed design under one model, against random designs, transfers and the optimiser. */
final class Contest {
  private static final int RANDOM_DESIGNS = 12;
  private static final int TRANSFERS = 36;

  /**
   * A gain must exceed the scores' estimated errors this many times, and this share of the value.
   */
  private static final double SAFETY = 4;

  private static final double LEAST_GAIN = 1e-9;

  private final Problem problem;
  private final Control control;
  private final ScoredDesign claimed;
  private final List<Site> open;
  private final SplittableRandom random;
  private ScoredDesign best;
  private int tried;

  Contest(Request request, Model model, Design design, Control control) {
    List<Site> sites = Primary.sites(design.observations());
    for (Site kept : request.keptSites()) {
      if (sites.stream().noneMatch(site -> isAt(site, kept, request.criterion.domain()))) {
        throw new InputException(
            "the claimed design of %s sites lacks the kept site %s; raise `size`, or drop `keep`"
                .formatted(sites.size(), kept));
      }
    }
    List<Site> movable =
        sites.stream()
            .filter(
                site ->
                    request.keptSites().stream()
                        .noneMatch(kept -> isAt(site, kept, request.criterion.domain())))
            .toList();
    this.problem =
        request
            .with(
                r -> {
                  r.model = model;
                  r.size = request.keptSites().size() + movable.size();
                  r.start = movable;
                  r.effort = 0.1;
                })
            .problem();
    this.control = control;
    this.random = new SplittableRandom(request.seed);
    this.open = problem.isDiscrete() ? Places.enough(problem) : List.of();
    this.claimed = problem.scored(problem.stationsAt(movable));
    this.best = claimed;
    if (!claimed
            .design()
            .observations()
            .containsAll(
                design.observations().stream().filter(o -> movable.contains(o.site())).toList())
        || design.sites().size() > claimed.design().sites().size()) {
      throw new InputException(
          "the design '%s' observes more than its rivals would; give the claim the same `derivatives` and `secondary`"
              .formatted(design.name()));
    }
  }

  private static boolean isAt(Site site, Site other, Domain domain) {
    return site.dimension() == other.dimension()
        && IntStream.range(0, site.dimension())
            .allMatch(
                a ->
                    Math.abs(site.coordinate(a) - other.coordinate(a))
                        <= 1e-9 * (domain.upper(a) - domain.lower(a)));
  }

  Contest run() {
    if (problem.protocols().isEmpty()) {
      return this;
    }
    // A score over an area costs a hundred times one along a line.
    int slowdown = problem.domain().dimension() == 1 || problem.domain().isFinite() ? 1 : 4;
    for (int k = 0; k < RANDOM_DESIGNS / slowdown && !control.shouldStop(); k++) {
      attempt(SpaceFilling.uniform(problem.domain(), problem.newSites(), random))
          .ifPresent(this::offer);
    }
    for (int k = 0; k < TRANSFERS / slowdown && !control.shouldStop(); k++) {
      attempt(transferred(Math.pow(0.1, k % 3) / 3)).ifPresent(this::offer);
    }
    tried++;
    offer(Optimiser.search(problem, control));
    return this;
  }

  /**
   * Shifts a run of neighbouring sites by up to a share of the spacing. On a line, that moves
   * length from one gap to another.
   */
  private List<Site> transferred(double share) {
    Domain domain = problem.domain();
    List<Site> sites = new ArrayList<>(problem.request().start);
    sites.sort((a, b) -> Arrays.compare(a.coordinates(), b.coordinates()));
    int from = random.nextInt(sites.size());
    int to = domain.dimension() == 1 ? random.nextInt(from, sites.size()) : from;
    int axis = random.nextInt(domain.dimension());
    double spacing =
        (domain.upper(axis) - domain.lower(axis))
            / Math.pow(claimed.design().sites().size(), 1.0 / domain.dimension());
    double shift = random.nextDouble(-share, share) * spacing;
    for (int k = from; k <= to; k++) {
      double[] moved = sites.get(k).coordinates();
      moved[axis] += shift;
      sites.set(k, Site.at(domain.nearest(moved)));
    }
    return sites;
  }

  private Optional<ScoredDesign> attempt(List<Site> sites) {
    List<Site> allowed =
        open.isEmpty() ? sites : new Cloud(problem.domain(), open).nearestDistinct(sites);
    Optional<ScoredDesign> found = problem.tryAt(allowed);
    tried += found.isPresent() ? 1 : 0;
    return found;
  }

  private void offer(ScoredDesign rival) {
    best = beats(rival) && rival.value() < best.value() ? rival : best;
  }

  private double gain(ScoredDesign rival) {
    return claimed.value() - rival.value();
  }

  private boolean beats(ScoredDesign rival) {
    return gain(rival)
        > SAFETY * (claimed.score().error() + rival.score().error())
            + LEAST_GAIN * Math.abs(claimed.value());
  }

  int tried() {
    return tried;
  }

  Optional<Verdict.Counterexample> counterexample() {
    if (!beats(best)) {
      return Optional.empty();
    }
    ScoredDesign simple = shrunk();
    return Optional.of(
        new Verdict.Counterexample(
            problem.model(),
            simple.design().named("counterexample"),
            simple.score(),
            claimed.design(),
            claimed.score()));
  }

  /** Returns the best rival with the fewest digits that keep nearly all its gain. */
  private ScoredDesign shrunk() {
    Domain domain = problem.domain();
    Set<Site> fixed = problem.fixedSites();
    List<Site> sites =
        best.design().sites().stream().filter(site -> !fixed.contains(site)).toList();
    for (int digits = 1;
        open.isEmpty() && sites.size() == problem.newSites() && digits <= 8;
        digits++) {
      List<Site> rounded = new ArrayList<>();
      for (Site site : sites) {
        double[] place = site.coordinates();
        for (int axis = 0; axis < place.length; axis++) {
          int decimals =
              digits - (int) Math.round(Math.log10(domain.upper(axis) - domain.lower(axis)));
          place[axis] =
              BigDecimal.valueOf(place[axis])
                  .setScale(decimals, RoundingMode.HALF_EVEN)
                  .doubleValue();
        }
        rounded.add(Site.at(domain.nearest(place)));
      }
      Optional<ScoredDesign> simple =
          attempt(rounded).filter(found -> beats(found) && gain(found) >= 0.99 * gain(best));
      if (simple.isPresent()) {
        return simple.get();
      }
    }
    return best;
  }
}
