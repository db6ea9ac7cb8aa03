package stakeout.core.internal.shared.criteria;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.blup.Repeats;

/**
 * Σ wₖ·cₖ over quantities that are measured at the same visits, each under a model of its own. The
 * model that it is scored with plays no part.
 */
public record QuantitySum(List<Part> parts) implements Criterion {

  /**
   * One quantity.
   *
   * @param readings what a visit tells of it, the most telling first; nothing at a station that
   *     does not measure it
   * @param scores those of the last few designs, which a result asks for again one quantity at a
   *     time
   */
  public record Part(
      Model model,
      Criterion criterion,
      double weight,
      Function<Observation, List<Observation>> readings,
      Cache<List<Observation>, Map.Entry<List<Observation>, Score>> scores) {

    private static final int REMEMBERED = 8;

    public Part(
        Model model,
        Criterion criterion,
        double weight,
        Function<Observation, List<Observation>> readings) {
      this(
          model,
          criterion,
          weight,
          readings,
          CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(REMEMBERED).build());
    }

    /** Returns the criterion of a plan for it alone. */
    public QuantitySum alone() {
      return new QuantitySum(List.of(new Part(model, criterion, 1, readings, scores)));
    }

    /** Returns what some visits tell of it. A station that is listed twice counts once. */
    public List<Observation> readingsOf(List<Observation> visits) {
      Set<Observation> seen = Sets.newIdentityHashSet();
      return visits.stream().map(readings).flatMap(List::stream).filter(seen::add).toList();
    }

    /** Returns its own criterion, without the weight. */
    public Score score(Design visits, Solvers solvers) {
      List<Observation> own = readingsOf(visits.observations());
      Map.Entry<List<Observation>, Score> known = scores.getIfPresent(own);
      if (known == null || !Repeats.areIdentical(known.getKey(), own)) {
        known =
            Map.entry(
                own, criterion.score(model, Design.observing(own).named(visits.name()), solvers));
        scores.put(own, known);
      }
      return known.getValue();
    }
  }

  @Override
  public String name() {
    return "combined";
  }

  @Override
  public Domain domain() {
    return parts.get(0).criterion.domain();
  }

  public double[] weights() {
    return parts.stream().mapToDouble(Part::weight).toArray();
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    double bytes = 24 * Math.pow(design.observations().size(), 2);
    return VariableSum.weighted(
        Parallel.map(parts.size(), bytes, k -> parts.get(k).score(design, solvers)), weights());
  }
}
