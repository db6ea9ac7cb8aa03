package stakeout.designs.internal.objective;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.internal.generate.Cloud;

/** Cuts places into compact groups, the most urgent group first. */
public final class Partition {
  /** Targets that together have less than this share of the weight cannot move a design. */
  private static final double NEGLIGIBLE = 1e-4;

  /** How much a group of places, of this extent, needs cutting. It is not cut at 0 or less. */
  public interface Urgency {
    double of(int[] members, double extent);
  }

  private record Group(int[] members, int axis, double middle, double urgency) {}

  private final Domain domain;
  private final List<Site> sites;
  private final double[] units;

  public Partition(Domain domain, List<Site> sites) {
    this.domain = domain;
    this.sites = List.copyOf(sites);
    // The axes of a box may be unrelated inputs.
    this.units =
        Vectors.of(
            domain.dimension(),
            a ->
                domain instanceof Box && domain.dimension() > 2
                    ? 1 / (domain.upper(a) - domain.lower(a))
                    : domain.unitLength(a));
  }

  /** Returns at most this many groups of the places' indices. */
  public List<int[]> groups(int most, Urgency urgency) {
    PriorityQueue<Group> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Group g) -> -g.urgency)
                .thenComparingInt(g -> g.members[0]));
    open.add(group(Indices.range(0, sites.size()), urgency));
    while (open.size() < most && open.element().urgency > 0) {
      Group group = open.remove();
      IntPredicate low = i -> sites.get(i).coordinate(group.axis) <= group.middle;
      open.add(group(Arrays.stream(group.members).filter(low).toArray(), urgency));
      open.add(group(Arrays.stream(group.members).filter(low.negate()).toArray(), urgency));
    }
    return open.stream().map(Group::members).sorted(Comparator.comparingInt(m -> m[0])).toList();
  }

  private Group group(int[] members, Urgency urgency) {
    Group best = new Group(members, 0, 0, 0);
    for (int axis = 0; members.length > 1 && axis < units.length; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i : members) {
        least = Math.min(least, sites.get(i).coordinate(axis));
        greatest = Math.max(greatest, sites.get(i).coordinate(axis));
      }
      double extent = (greatest - least) * units[axis];
      double middle = Math.min(least + (greatest - least) / 2, Math.nextDown(greatest));
      best = extent > best.urgency ? new Group(members, axis, middle, extent) : best;
    }
    return best.urgency > 0
        ? new Group(members, best.axis, best.middle, urgency.of(members, best.urgency))
        : best;
  }

  /** Returns the member nearest to a group's weighted centre, or else that centre itself. */
  public Site centre(int[] members, IntToDoubleFunction weight, boolean member) {
    double[] centre = new double[units.length];
    double total = 0;
    for (int i : members) {
      total += weight.applyAsDouble(i);
      for (int axis = 0; axis < centre.length; axis++) {
        centre[axis] += weight.applyAsDouble(i) * sites.get(i).coordinate(axis);
      }
    }
    Site place = Site.at(Vectors.scale(centre, 1 / total));
    // In a hole of the domain, a raster may have no value.
    return members.length > 1 && !member && domain.contains(place)
        ? place
        : new Cloud(domain, Indices.pick(sites, members)).nearestDistinct(List.of(place)).get(0);
  }

  /** Returns about this many targets that stand for more, finest where the weight is. */
  public static WeightedTargets merged(Domain domain, WeightedTargets fine, int count) {
    WeightedTargets kept = weighty(fine);
    double[] weights = kept.weights();
    return weights.length <= 1.5 * count
        ? kept
        : merged(
            domain,
            kept,
            count,
            (members, extent) ->
                extent * Math.sqrt(Arrays.stream(members).mapToDouble(t -> weights[t]).sum()));
  }

  /** Merges targets that are values of one variable. */
  public static WeightedTargets merged(
      Domain domain, WeightedTargets fine, int most, Urgency urgency) {
    List<Site> sites = WeightedTargets.sites(fine.targets());
    Observation like = (Observation) fine.targets().get(0);
    Partition partition = new Partition(domain, sites);
    List<int[]> groups = partition.groups(most, urgency);
    // A centre may lie off a network or a raster, and has no covariates of its own.
    boolean member = !domain.allowsFreeMoves() || !like.site().covariates().isEmpty();
    return new WeightedTargets(
        groups.stream()
            .map(
                g ->
                    like.movedTo(
                        partition.centre(g, t -> fine.weights()[t], member || g.length == 1)))
            .toList(),
        groups.stream()
            .mapToDouble(g -> Arrays.stream(g).mapToDouble(t -> fine.weights()[t]).sum())
            .toArray());
  }

  /** Drops the targets whose weight is next to nothing, unless all are so. */
  public static WeightedTargets weighty(WeightedTargets all) {
    double least = NEGLIGIBLE * Arrays.stream(all.weights()).average().orElseThrow();
    int[] kept = Indices.where(all.weights().length, t -> all.weights()[t] >= least);
    WeightedTargets weighty = all.select(kept);
    Arrays.setAll(weighty.weights(), t -> Math.max(Double.MIN_NORMAL, weighty.weights()[t]));
    return weighty;
  }
}
