package stakeout.designs.internal.discrete;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.domain.Stepped;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;

/**
 * Gives the new sites of a design a slice each of every axis, as a Latin hypercube has, and keeps
 * their order along it. It then swaps two sites' levels while that lowers the criterion.
 */
public final class LatinLevels {
  private static final double WORK = 1.5e9;
  private static final int SWEEPS = 12;

  private final Problem problem;
  private final int[] axes;
  private final double[][] sites;

  private LatinLevels(Problem problem, List<Site> added) {
    this.problem = problem;
    this.axes =
        Indices.where(
            problem.domain().dimension(),
            axis -> !(problem.domain() instanceof Stepped steps && steps.isStepped(axis)));
    this.sites = added.stream().map(Site::coordinates).toArray(double[][]::new);
  }

  /** Returns the design so levelled, or as it is if a rule or a list of places forbids that. */
  public static ScoredDesign of(Problem problem, ScoredDesign found, Control control) {
    List<Site> added = new Difference(problem, found).added;
    if (problem.isListed()
        || problem.closing() > 0
        || problem.isPriced()
        || added.size() != problem.newSites()) {
      return found;
    }
    LatinLevels design = new LatinLevels(problem, added);
    Arrays.stream(design.axes).forEach(design::level);
    design.swap(control);
    return design.sites().stream().allMatch(problem.openness())
        ? problem.tryAt(design.sites()).orElse(found)
        : found;
  }

  private List<Site> sites() {
    return Stream.of(sites).map(Site::at).toList();
  }

  /** Of as many slices as there will be sites, the new ones take those that have none. */
  private void level(int axis) {
    List<Site> fixed = Primary.sites(problem.fixed());
    int slices = fixed.size() + sites.length;
    double from = problem.domain().lower(axis);
    double width = (problem.domain().upper(axis) - from) / slices;
    Set<Integer> taken =
        fixed.stream()
            .map(
                site ->
                    Math.min(slices - 1, (int) Math.floor((site.coordinate(axis) - from) / width)))
            .collect(Collectors.toSet());
    List<Integer> free =
        Places.evenlyPicked(
            IntStream.range(0, slices).boxed().filter(slice -> !taken.contains(slice)).toList(),
            sites.length);
    List<double[]> inOrder =
        Stream.of(sites).sorted(Comparator.comparingDouble(site -> site[axis])).toList();
    IntStream.range(0, sites.length)
        .forEach(rank -> inOrder.get(rank)[axis] = from + (free.get(rank) + 0.5) * width);
  }

  private void swap(Control control) {
    if (sites.length < 2 || axes.length == 0 || problem.domain().dimension() == 1) {
      return;
    }
    Objectives objectives = problem.objectives(observations(), problem.fixed().size());
    Objective objective = objectives.at(Resolution.EXCHANGE);
    double tries =
        problem.request().effort
            * Math.min(
                WORK / objectives.cost(Resolution.EXCHANGE),
                SWEEPS * axes.length * Math.pow(sites.length, 2) / 2);
    SplittableRandom random = new SplittableRandom(problem.request().seed);
    double best = objective.orInfinite(observations(), null);
    for (int tried = 0; tried < tries && !control.shouldStop(); tried++) {
      int axis = axes[random.nextInt(axes.length)];
      int one = random.nextInt(sites.length);
      int other = (one + 1 + random.nextInt(sites.length - 1)) % sites.length;
      exchange(axis, one, other);
      double value = objective.orInfinite(observations(), null);
      if (value < best) {
        best = value;
      } else {
        exchange(axis, one, other);
      }
    }
  }

  private void exchange(int axis, int one, int other) {
    double level = sites[one][axis];
    sites[one][axis] = sites[other][axis];
    sites[other][axis] = level;
  }

  private List<Observation> observations() {
    return problem.observations(problem.stationsAt(sites()));
  }
}
