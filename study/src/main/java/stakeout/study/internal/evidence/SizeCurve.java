package stakeout.study.internal.evidence;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.Summary;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.report.internal.shared.exhibit.Change;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.exhibit.Thinning;
import stakeout.report.internal.shared.table.Digits;

/**
 * The error against the number of sites, along one chain of designs: the sites that stay, then the
 * added ones, then the closed ones, each in turn the farthest from those before it. No size but the
 * one asked for is optimised, so a search at another size would do at least about as well.
 */
record SizeCurve(Domain ground, Quantity quantity, PriorErrors errors, ErrorCriterion criterion) {
  private static final int STEPS = 10;
  private static final int MOST_SITES = 2000;

  Exhibit of(Change change) {
    int chosen = change.kept().size() + change.added().size();
    int total = chosen + change.closed().size();
    if (total > MOST_SITES) {
      throw new InputException("it is made for at most " + Digits.count(MOST_SITES, "site"));
    }
    List<Site> chain = new ArrayList<>();
    Stream.of(change.kept(), change.added(), change.closed())
        .forEach(sites -> extend(chain, sites));
    boolean grows = change.closed().isEmpty() && change.existing().isPresent();
    int least = grows && chosen > change.kept().size() ? change.kept().size() : (chosen + 3) / 4;
    int[] sizes = sizes(change.closed().isEmpty() ? least : (chosen + 1) / 2, chosen, total);
    List<Design> designs = Arrays.stream(sizes).mapToObj(n -> first(change, chain, n)).toList();
    ToDoubleFunction<Design> summary = summary(errors.affordablePlaces(designs, 400, 2500));
    double[] values = designs.stream().mapToDouble(design -> orNaN(summary, design)).toArray();

    String kind = criterion.summary() == Summary.MEAN ? "typical" : "largest";
    return new Exhibit.Sizes(
        new Quantity(kind + " standard error", quantity.unit()).label(), sizes, values, chosen);
  }

  private static int[] sizes(int least, int chosen, int most) {
    IntStream even = IntStream.rangeClosed(0, STEPS).map(i -> least + (most - least) * i / STEPS);
    return IntStream.concat(even, IntStream.of(chosen)).sorted().distinct().toArray();
  }

  /** Returns the root of the criterion by a coarse rule, which is all that a picture can show. */
  private ToDoubleFunction<Design> summary(int places) {
    Domain domain = criterion.domain();
    if (!criterion.targets().isEmpty()) {
      List<Functional> targets = Thinning.of(criterion.targets(), places);
      return design -> Math.sqrt(Arrays.stream(errors.at(design, targets)).average().orElseThrow());
    }
    Quadrature full = domain.quadrature(places, List.of());
    Quadrature rule =
        domain.isFinite() ? Quadrature.of(Thinning.of(full.nodes(), 2 * places)) : full;
    if (criterion.summary() == Summary.MEAN) {
      return design -> Math.sqrt(rule.mean(errors.at(design, SiteErrors.values(rule.nodes()))));
    }
    List<Site> nodes = Stream.concat(rule.nodes().stream(), domain.rim(200).stream()).toList();
    return design ->
        Math.sqrt(
            Arrays.stream(errors.at(design, SiteErrors.values(nodes)))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN));
  }

  /** A few sites may be too few to estimate the trend; the curve then starts later. */
  private static double orNaN(ToDoubleFunction<Design> summary, Design design) {
    try {
      return summary.applyAsDouble(design);
    } catch (InputException | NumericalException tooFew) {
      return Double.NaN;
    }
  }

  /** Returns all that is observed at the chain's first sites, and at sites outside the chain. */
  private static Design first(Change change, List<Site> chain, int count) {
    Set<Site> later = new HashSet<>(chain.subList(count, chain.size()));
    Set<Site> closed = new HashSet<>(change.closed());
    Stream<Observation> reopened =
        change.existing().stream()
            .flatMap(design -> design.observations().stream())
            .filter(observation -> closed.contains(observation.site()));
    return Design.observing(
        Stream.concat(change.after().observations().stream(), reopened)
            .filter(observation -> !later.contains(observation.site()))
            .toList());
  }

  private void extend(List<Site> chain, List<Site> sites) {
    double[] gaps = new double[sites.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    Consumer<Site> join =
        taken -> Arrays.setAll(gaps, i -> Math.min(gaps[i], squaredDistance(sites.get(i), taken)));
    chain.forEach(join);
    for (int step = 0; step < sites.size(); step++) {
      int farthest = Doubles.indexOf(gaps, Doubles.max(gaps));
      chain.add(sites.get(farthest));
      join.accept(sites.get(farthest));
      gaps[farthest] = -1;
    }
  }

  private double squaredDistance(Site a, Site b) {
    double sum = 0;
    for (int axis = 0; axis < a.dimension(); axis++) {
      double step = (a.coordinate(axis) - b.coordinate(axis)) * ground.unitLength(axis);
      sum += step * step;
    }
    return sum;
  }
}
