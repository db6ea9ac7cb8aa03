package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.optimise.FeasibleSet;
import stakeout.core.internal.shared.optimise.QuasiNewton;

/** Finds the highest likelihood: a scan, climbs from its best distinct places, then a polish. */
public final class Maximiser {
  /** Differences in log-likelihood below this mean nothing. */
  private static final double FLAT = 1e-8;

  private static final double FINE = 1e-6;

  /**
   * A last step that promises this leaves each estimate within a few hundredths of its standard
   * error.
   */
  static final double CLOSE = 0.01;

  private static final double FINE_STEP = 1.04;

  /**
   * How hard to look: the scan's ladder, the number of climbs, and steps along a compact scale.
   *
   * @param tolerance the gain in log-likelihood at which scoring stops, or 0 to climb by slopes
   *     alone
   */
  public record Effort(int rungs, int climbs, int steps, double tolerance) {
    /** Returns one climb that stops where the rest would change no choice between models. */
    public static Effort rough(int observations) {
      return new Effort(1, 1, 0, Math.max(0.02, 5e-5 * observations));
    }

    /**
     * Returns the same scan with climbs that end early, since a larger fit will go on from them.
     */
    Effort asAStart() {
      return new Effort(rungs, climbs, steps, 0.05);
    }

    /** More data make each evaluation dearer and the likelihood better behaved. */
    public static Effort of(int observations, int parameters) {
      if (observations <= 100) {
        return new Effort(12, Math.min(8, Math.max(3, parameters)), 40, 0);
      }
      if (observations <= 200) {
        return new Effort(8, Math.min(8, Math.max(2, parameters - 2)), 24, FINE);
      }
      return observations <= 1200 ? new Effort(8, 2, 20, FINE) : new Effort(5, 1, 10, CLOSE);
    }
  }

  /**
   * Settings with their cost, −ln L.
   *
   * @param factor the best factor on the variances, if that is free
   * @param converged false if a climb ran out of steps here
   * @param bounded the parameters that ended at a limit, once the search is over
   */
  public record Peak(
      double[] settings, double cost, double factor, boolean converged, Set<Integer> bounded) {}

  /** A start. Its system does not depend on the values, so repeated fits can share it. */
  public record Start(double[] settings, Supplier<Optional<Conditioning>> system) {}

  private final Likelihood likelihood;
  private final ParameterSpace space;
  private final Effort effort;

  private final FitControl control;

  public Maximiser(Likelihood likelihood, Effort effort, FitControl control) {
    this.control = control;
    this.likelihood = likelihood;
    this.space = likelihood.space();
    this.effort = effort;
  }

  /** Returns the starts, which factorise their systems each time that they are asked. */
  public List<Start> starts() {
    return StartingValues.of(space, effort.rungs).stream()
        .map(settings -> new Start(settings, () -> likelihood.system(settings)))
        .toList();
  }

  /** Returns the best settings, with the variances on the scale of the values. */
  public Optional<Peak> maximise(List<Start> starts) {
    AtomicBoolean usable = new AtomicBoolean();
    IntFunction<Peak> scanning =
        i -> {
          Start start = starts.get(i);
          Peak peak =
              usable.get() && control.isOver()
                  ? of(start.settings, Optional.empty())
                  : scanned(start);
          usable.compareAndSet(false, Double.isFinite(peak.cost));
          return peak;
        };
    List<Peak> scan = best(Parallel.map(starts.size(), likelihood.solver().bytes(), scanning));
    List<Peak> distinct = distinct(scan);
    List<Peak> peaks = List.of();
    // Later starts serve only if the earlier ones lie too close to a singular matrix.
    for (int from = 0; peaks.isEmpty() && from < distinct.size(); from += effort.climbs) {
      peaks = climbs(distinct.subList(from, Math.min(distinct.size(), from + effort.climbs)));
    }
    return peaks.stream().findFirst().map(this::finished);
  }

  /** Returns the same from one climb, or nothing if it cannot start here. */
  public Optional<Peak> maximiseFrom(double[] start) {
    return best(List.of(climb(start))).stream().findFirst().map(this::finished);
  }

  private Peak finished(Peak climbed) {
    Peak peak = climbed;
    for (int k = 0; k < space.parameters().size(); k++) {
      if (space.parameters().get(k).kind() == FreeParameter.Kind.COMPACT_SCALE) {
        peak = bestAlong(peak, k);
      }
    }
    Peak settled = likelihood.solver().isExact() && !control.isOver() ? snapped(peak) : peak;
    return new Peak(
        space.scaled(settled.settings, settled.factor),
        settled.cost,
        1,
        peak.converged,
        bounded(settled.settings));
  }

  private Set<Integer> bounded(double[] settings) {
    return IntStream.range(0, settings.length)
        .filter(
            k ->
                settings[k] == space.parameters().get(k).lower()
                    || settings[k] == space.parameters().get(k).upper())
        .boxed()
        .collect(Collectors.toSet());
  }

  private static List<Peak> best(List<Peak> peaks) {
    return peaks.stream()
        .filter(peak -> Double.isFinite(peak.cost))
        .sorted(Comparator.comparingDouble(Peak::cost))
        .toList();
  }

  private Peak scanned(Start start) {
    Optional<Evaluation> evaluation = start.system.get().map(likelihood::on);
    Peak plain = of(start.settings, evaluation);
    if (space.isScalable() || evaluation.isEmpty()) {
      return plain;
    }
    Peak scaled = at(space.scaled(start.settings, evaluation.get().bestFactor()));
    return scaled.cost < plain.cost ? scaled : plain;
  }

  private Peak at(double[] settings) {
    double[] clamped = new double[settings.length];
    Arrays.setAll(clamped, k -> space.parameters().get(k).clamp(settings[k]));
    return of(clamped, likelihood.at(clamped));
  }

  private Peak of(double[] settings, Optional<Evaluation> at) {
    return new Peak(
        settings,
        at.map(likelihood::cost).orElse(Double.POSITIVE_INFINITY),
        at.map(likelihood::factor).orElse(1.0),
        true,
        Set.of());
  }

  /** Drops each start that lies near a better one. */
  private List<Peak> distinct(List<Peak> sorted) {
    Reparameterisation chart = new Reparameterisation(space.parameters(), 0.03);
    List<Peak> kept = new ArrayList<>();
    for (Peak peak : sorted) {
      double[] here = chart.coordinates(peak.settings);
      if (kept.stream()
          .allMatch(other -> MathArrays.distanceInf(here, chart.coordinates(other.settings)) > 1)) {
        kept.add(peak);
      }
    }
    return kept;
  }

  private List<Peak> climbs(List<Peak> starts) {
    return best(
        Parallel.map(
            starts.size(), likelihood.solver().bytes(), i -> climb(starts.get(i).settings)));
  }

  /** Few values leave the information a poor guide, and slopes finish what scoring cannot. */
  private Peak climb(double[] start) {
    if (effort.tolerance == 0) {
      return bySlopes(start);
    }
    Peak peak = FisherScoring.climb(likelihood, start, effort.tolerance, control);
    boolean done =
        peak.converged
            || effort.tolerance > CLOSE
            || control.isOver()
            || !Double.isFinite(peak.cost);
    return done ? peak : best(List.of(bySlopes(peak.settings), peak)).get(0);
  }

  /** Climbs, and again on a new chart while the least conditional variance keeps falling. */
  private Peak bySlopes(double[] start) {
    Peak peak = of(start, Optional.empty());
    int most = 100 + 40 * start.length;
    double floor = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 4; round++) {
      Reparameterisation chart = likelihood.chart(peak.settings);
      if (chart.floor() > floor / 30) {
        break;
      }
      boolean variances =
          IntStream.range(0, start.length)
              .anyMatch(k -> k != space.anchor() && space.parameters().get(k).isAmplitude());
      floor = variances ? chart.floor() : 0;
      QuasiNewton.Result result =
          QuasiNewton.minimise(
              (x, gradient) -> likelihood.cost(chart, x, gradient),
              chart.coordinates(peak.settings),
              FeasibleSet.box(chart.lower(), chart.upper()),
              0.5,
              new QuasiNewton.Stop(most, 1e-6, Double.POSITIVE_INFINITY, control::isOver));
      if (result.value() < peak.cost) {
        Peak reached = at(chart.settings(result.x()));
        peak =
            new Peak(
                reached.settings,
                reached.cost,
                reached.factor,
                result.evaluations() < most,
                Set.of());
      }
    }
    return peak;
  }

  /** A compact kernel has a local maximum wherever its range passes a cluster of distances. */
  private Peak bestAlong(Peak peak, int scale) {
    List<List<Peak>> sides =
        Parallel.map(
            2,
            likelihood.solver().bytes(),
            side -> summits(peak, scale, side == 0 ? FINE_STEP : 1 / FINE_STEP));
    List<Peak> promising =
        best(sides.stream().flatMap(List::stream).toList()).stream()
            .filter(summit -> summit.cost < peak.cost + 1.5)
            .limit(effort.climbs)
            .toList();
    List<Peak> found = climbs(promising);
    return !found.isEmpty() && found.get(0).cost < peak.cost - FLAT ? found.get(0) : peak;
  }

  /** Walks along a scale, letting its variance follow where that helps, and lists local maxima. */
  private List<Peak> summits(Peak start, int scale, double step) {
    int variance = space.varianceOf(scale);
    List<Peak> summits = new ArrayList<>();
    Peak here = start;
    boolean rising = false;
    for (int i = 0; i < effort.steps && here.cost < start.cost + 8 && !control.isOver(); i++) {
      double[] settings = here.settings.clone();
      settings[scale] *= step;
      Peak next = at(settings);
      if (variance >= 0) {
        settings[variance] *= step;
        Peak followed = at(settings);
        next = followed.cost < next.cost ? followed : next;
      }
      if (rising && next.cost >= here.cost) {
        summits.add(here);
      }
      rising = next.cost < here.cost;
      here = next;
    }
    if (rising) {
      summits.add(here);
    }
    return summits;
  }

  /** A climb only creeps towards a limit that it would reach on a flat approach, so jump there. */
  private Peak snapped(Peak peak) {
    Peak best = peak;
    for (int k = 0; k < peak.settings.length; k++) {
      FreeParameter parameter = space.parameters().get(k);
      double setting = best.settings[k];
      boolean low = setting < parameter.from() && setting > parameter.lower();
      boolean high =
          setting > parameter.to() && setting < parameter.upper() && !parameter.isAmplitude();
      if (k != space.anchor() && parameter.kind() != FreeParameter.Kind.ANGLE && (low || high)) {
        double[] settings = best.settings.clone();
        settings[k] = low ? parameter.lower() : parameter.upper();
        Peak moved = at(settings);
        best = moved.cost <= best.cost + FLAT ? moved : best;
      }
    }
    return best;
  }
}
