package stakeout.designs.internal.continuous;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Starts;
import stakeout.designs.internal.problem.Station;

/**
 * The search when sites can move freely: several starts, then far moves from the best design, each
 * polished on exact gradients. A trial climbs to a finer objective only while it can still win.
 */
public final class FreeSearch {
  /** Trials in one round. It is fixed, so that the result is the same on any number of threads. */
  private static final int WIDTH = 4;

  private static final int ADAPTATIONS = 4;

  /** A trial's result on each rung that it climbed, and its cost in nominal nanoseconds. */
  private record Climb(List<Trials.Valued> rungs, double cost) {
    double value(int rung) {
      return rung < rungs.size() ? rungs.get(rung).value() : Double.POSITIVE_INFINITY;
    }
  }

  private final Problem problem;
  private final Control control;
  private final Objectives objectives;
  private final Trials trials;
  private final SplittableRandom random;
  private final boolean maximum;
  private final List<Refinement> ladder;
  private final List<Objective> steps;
  private final double[] costs;
  private final double budget;
  private double spent;
  private Climb best = new Climb(List.of(), 0);

  public FreeSearch(Problem problem, Control control, Objectives objectives) {
    this.problem = problem;
    this.control = control;
    this.objectives = objectives;
    this.trials = new Trials(problem, control);
    this.random = new SplittableRandom(problem.request().seed);
    this.maximum = objectives.recipe().isMaximum();
    this.ladder = Refinement.forExploring(maximum);
    this.steps = ladder.stream().map(rung -> objectives.at(rung.resolution())).toList();
    this.costs = ladder.stream().mapToDouble(rung -> objectives.cost(rung.resolution())).toArray();
    this.budget =
        problem.request().effort
            * Control.budget(
                costs[costs.length - 1], problem.newSites() * problem.domain().dimension());
  }

  /** Returns the best design, followed by less polished forms of it. */
  public List<List<Station>> run(Starts starts) {
    int startCount = budget > 800 * costs[0] ? 4 : 2;
    List<SplittableRandom> streams = Stream.generate(random::split).limit(startCount).toList();
    round(startCount, k -> problem.stationsAt(starts.sites(k, streams.get(k))));
    if (best.rungs.isEmpty()) {
      return List.of();
    }
    double tries = problem.newSites() * (problem.domain().dimension() == 1 ? 0.25 : 1);
    int patience = (int) Math.ceil(problem.request().effort * Math.min(25, 1 + tries));
    FarMoves moves = null;
    for (int failures = 0; failures < patience && spent < budget && !control.shouldFinish(); ) {
      if (moves == null) {
        List<Station> leader = best.rungs.get(0).stations();
        moves = new FarMoves(problem, objectives, ladder.get(0).resolution(), leader, random);
      }
      List<List<Station>> proposals = new ArrayList<>();
      for (int k = 0; k < WIDTH; k++) {
        proposals.add(moves.propose(random));
      }
      boolean improved = round(WIDTH, proposals::get);
      failures = improved ? 0 : failures + 1;
      moves = improved ? null : moves;
    }
    return finish();
  }

  private boolean round(int count, IntFunction<List<Station>> proposal) {
    Climb before = best;
    int top = ladder.size() - 1;
    for (Climb climb : Parallel.map(count, k -> climb(proposal.apply(k), before))) {
      spent += climb.cost;
      best = climb.value(top) < best.value(top) ? climb : best;
    }
    control.report(0.9 * spent / budget, best.value(top));
    return best.value(top)
        < before.value(top) - ladder.get(top).tolerance() * Math.abs(best.value(top));
  }

  private Climb climb(List<Station> start, Climb leader) {
    List<Trials.Valued> rungs = new ArrayList<>();
    double cost = 0;
    List<Station> stations = start;
    for (int r = 0; r < ladder.size(); r++) {
      if (control.shouldStop() && (r > 0 || !leader.rungs.isEmpty())) {
        // With no design yet, the rough value must stand for the finer ones.
        return new Climb(
            leader.rungs.isEmpty()
                ? Collections.nCopies(ladder.size(), rungs.get(r - 1))
                : List.of(),
            cost);
      }
      Refinement rung = ladder.get(r);
      double toBeat = leader.value(r) * (1 + Math.signum(leader.value(r)) * rung.slack());
      Trials.Valued polished =
          trials.polish(
              steps.get(r),
              stations,
              r == 0 ? 0.2 : 0.03,
              affordable(rung.evaluations(), costs[r], 0.25),
              rung.tolerance(),
              toBeat);
      rungs.add(polished);
      cost += polished.evaluations() * costs[r];
      stations = polished.stations();
      if (!(polished.value() < toBeat)) {
        break;
      }
    }
    return new Climb(rungs, cost);
  }

  private int affordable(int evaluations, double cost, double share) {
    return (int) Math.max(4, Math.min(evaluations, share * budget / cost));
  }

  private List<List<Station>> finish() {
    Deque<List<Station>> forms = new ArrayDeque<>();
    List<Station> stations = best.rungs.get(ladder.size() - 1).stations();
    forms.add(stations);
    for (Refinement rung :
        Refinement.forFinishing(
            maximum || objectives.scenarios(ladder.get(0).resolution()).worst())) {
      if (control.shouldStop()) {
        break;
      }
      Objective objective = objectives.at(rung.resolution());
      int evaluations = affordable(rung.evaluations(), objectives.cost(rung.resolution()), 0.06);
      for (int pass = 0; pass < ADAPTATIONS && !control.shouldStop(); pass++) {
        Objective adapted = adapted(objective, stations);
        if (pass > 0 && adapted.equals(objective)) {
          break;
        }
        objective = adapted;
        double any = Double.POSITIVE_INFINITY;
        stations =
            trials
                .polish(objective, stations, 0.003, evaluations, rung.tolerance(), any)
                .stations();
      }
    }
    forms.addFirst(stations);
    return List.copyOf(forms);
  }

  private Objective adapted(Objective objective, List<Station> stations) {
    try {
      return objective.adaptedTo(problem.observations(stations));
    } catch (NumericalException singular) {
      // A finer prior can reach a model under which the design is singular; final scoring reports
      // it.
      return objective;
    }
  }
}
