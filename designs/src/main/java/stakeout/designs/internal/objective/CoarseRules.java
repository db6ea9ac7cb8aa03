package stakeout.designs.internal.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Derivative;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.internal.generate.Cloud;

/** Coarser rules for a domain, for the stages of a search that need no precision. */
public final class CoarseRules {
  private static final int PROBES = 16;
  private static final int MAX_CORNER_DIMENSION = 12;

  /** A little more than a square cell's own standard deviation, as a share of its side. */
  private static final double SPREAD = 0.35;

  private CoarseRules() {}

  /** Returns a rule of about this many nodes, or a finite domain's own if it has few more. */
  public static Quadrature rule(Domain domain, int nodes) {
    Quadrature rule = domain.quadrature(nodes, List.of());
    return rule.nodes().size() <= 1.5 * nodes ? rule : groups(domain, nodes);
  }

  /** Merges the nodes of a domain that has more than this many into that many compact groups. */
  public static Quadrature groups(Domain domain, int nodes) {
    Quadrature rule = domain.quadrature(nodes, List.of());
    List<Site> points = List.copyOf(rule.nodes());
    double[] weights = rule.weights();
    List<List<Integer>> groups = new ArrayList<>();
    List<Integer> all = new ArrayList<>(IntStream.range(0, points.size()).boxed().toList());
    split(domain, points, all, nodes, groups);
    boolean anywhere = domain.allowsFreeMoves() && points.get(0).covariates().isEmpty();
    List<Site> centres = new ArrayList<>();
    for (List<Integer> group : groups) {
      List<Site> members = group.stream().map(points::get).toList();
      double[] mean =
          Vectors.of(
              domain.dimension(),
              axis -> members.stream().mapToDouble(s -> s.coordinate(axis)).sum() / members.size());
      List<Site> centre = List.of(Site.at(mean));
      centres.addAll(
          anywhere && domain.contains(centre.get(0))
              ? centre
              : new Cloud(domain, members).nearestDistinct(centre));
    }
    return Quadrature.of(
        centres,
        groups.stream()
            .mapToDouble(group -> group.stream().mapToDouble(i -> weights[i]).sum())
            .toArray());
  }

  /** Cuts a group across its longest side until there are this many compact groups. */
  private static void split(
      Domain domain,
      List<Site> points,
      List<Integer> group,
      int count,
      List<List<Integer>> groups) {
    if (count == 1) {
      groups.add(group);
      return;
    }
    int longest = 0;
    double most = -1;
    for (int axis = 0; axis < domain.dimension(); axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i : group) {
        least = Math.min(least, points.get(i).coordinate(axis));
        greatest = Math.max(greatest, points.get(i).coordinate(axis));
      }
      double extent = (greatest - least) * domain.unitLength(axis);
      longest = extent > most ? axis : longest;
      most = Math.max(most, extent);
    }
    int along = longest;
    group.sort(
        (a, b) -> Double.compare(points.get(a).coordinate(along), points.get(b).coordinate(along)));
    int cut = (int) ((long) group.size() * (count / 2) / count);
    split(domain, points, group.subList(0, cut), count / 2, groups);
    split(domain, points, group.subList(cut, group.size()), count - count / 2, groups);
  }

  /** A smooth field has no cusp to round off, and its small errors would feel a blur. */
  public static boolean isRough(Model model) {
    return model.covariance().terms().stream()
        .noneMatch(term -> term.kernel().allows(Derivative.along(0)));
  }

  /** Returns the spread along each axis of the cells that a rule's nodes stand for. */
  public static double[] spread(Domain domain, List<Site> nodes) {
    Cloud cloud = new Cloud(domain, nodes);
    double[] squares = new double[nodes.size()];
    double[] gaps = new double[PROBES];
    for (int k = 0; k < PROBES; k++) {
      cloud.squaredDistances(nodes.get((2 * k + 1) * nodes.size() / (2 * PROBES)), squares);
      gaps[k] = Math.sqrt(Arrays.stream(squares).filter(square -> square > 0).min().orElse(0));
    }
    double spacing = Arrays.stream(gaps).average().orElseThrow();
    return Vectors.of(domain.dimension(), axis -> SPREAD * spacing / domain.unitLength(axis));
  }

  /** Returns about this many places at which to look for the maximum, the rim among them. */
  public static List<Site> places(Domain domain, int count) {
    List<Site> all = domain.quadrature(count, List.of()).nodes();
    if (domain.isFinite() && all.size() <= 1.5 * count) {
      return all;
    }
    // In many dimensions the error peaks at the corners, so all are watched while they are few.
    int corners =
        domain instanceof Box && domain.dimension() <= MAX_CORNER_DIMENSION
            ? 1 << domain.dimension()
            : 0;
    return Stream.concat(
            domain.rim(Math.max(count / 2, corners)).stream(), rule(domain, count).nodes().stream())
        .distinct()
        .toList();
  }
}
