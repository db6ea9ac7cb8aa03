package stakeout.bayes.internal.shared.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.Selection;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Parallel;

/**
 * The one chooser of a model. Candidates enter in rounds, each is fitted and scored, and the least
 * score leads. What differs between its users is the rounds and the score.
 */
public final class Chooser<T> {
  private record Attempt<T>(Optional<Trial<T>> trial, Optional<Selection.Failed<T>> failure) {}

  private final BiFunction<T, Optional<Trial<T>>, Fit> fitter;
  private final Selection.Score<? super T> score;
  private final BooleanSupplier outOfTime;
  private final List<Trial<T>> trials = new ArrayList<>();
  private final List<Trial<T>> leaders = new ArrayList<>();
  private final List<Selection.Failed<T>> failed = new ArrayList<>();
  private volatile boolean finished = true;

  /**
   * Runs the first round, however late it is. If none of it can be fitted, the first one's
   * exception is thrown.
   *
   * @param fitter fits a candidate, after the first round with a near one to start from
   */
  public Chooser(
      List<T> first,
      BiFunction<T, Optional<Trial<T>>, Fit> fitter,
      Selection.Score<? super T> score,
      BooleanSupplier outOfTime) {
    this.fitter = fitter;
    this.score = score;
    this.outOfTime = outOfTime;
    if (!enter(
        Parallel.map(first.size(), k -> attempt(first.get(k), Optional.empty())), trial -> true)) {
      throw failed.get(0).cause();
    }
  }

  /** Tries those that are new, each from the leader, and tells whether one has taken the lead. */
  boolean round(Stream<T> candidates) {
    return round(candidates, trial -> true);
  }

  /** The same, where a lower score is not enough for the lead. */
  boolean round(Stream<T> candidates, Predicate<Trial<T>> mayLead) {
    List<T> fresh =
        candidates.filter(form -> trials.stream().noneMatch(t -> t.form().equals(form))).toList();
    Optional<Trial<T>> near = Optional.of(leader());
    return enter(Parallel.map(fresh.size(), k -> attempt(fresh.get(k), near)), mayLead);
  }

  /** Goes up each ladder for as long as the likelihood rises, once past the leader's own rung. */
  void climb(List<List<T>> ladders) {
    enter(
        Parallel.map(ladders.size(), k -> climbed(ladders.get(k))).stream()
            .flatMap(List::stream)
            .toList(),
        trial -> true);
  }

  private List<Attempt<T>> climbed(List<T> ladder) {
    List<Attempt<T>> attempts = new ArrayList<>();
    Trial<T> last = leader();
    int own = ladder.indexOf(last.form());
    for (int rung = 0; rung < ladder.size(); rung++) {
      if (rung != own) {
        Attempt<T> next = attempt(ladder.get(rung), Optional.of(last));
        attempts.add(next);
        if (next.trial.isPresent()
            && next.trial.get().fit().logLikelihood() > last.fit().logLikelihood()) {
          last = next.trial.get();
        } else if (rung > own) {
          break;
        }
      }
    }
    return attempts;
  }

  private Attempt<T> attempt(T form, Optional<Trial<T>> near) {
    if (near.isPresent() && outOfTime.getAsBoolean()) {
      finished = false;
      return new Attempt<>(Optional.empty(), Optional.empty());
    }
    try {
      Fit fit = fitter.apply(form, near);
      return new Attempt<>(
          Optional.of(new Trial<>(form, fit, score.of(form, fit))), Optional.empty());
    } catch (InputException | NumericalException cause) {
      return new Attempt<>(Optional.empty(), Optional.of(new Selection.Failed<>(form, cause)));
    }
  }

  private boolean enter(List<Attempt<T>> attempts, Predicate<Trial<T>> mayLead) {
    List<Trial<T>> made = attempts.stream().flatMap(attempt -> attempt.trial.stream()).toList();
    trials.addAll(made);
    attempts.forEach(attempt -> attempt.failure.ifPresent(failed::add));
    Optional<Trial<T>> best =
        made.stream()
            .filter(mayLead)
            .min(Comparator.comparingDouble(Trial::score))
            .filter(trial -> leaders.isEmpty() || trial.score() < leader().score());
    best.ifPresent(leaders::add);
    return best.isPresent();
  }

  public Trial<T> leader() {
    return leaders.get(leaders.size() - 1);
  }

  Trial<T> latest() {
    return trials.get(trials.size() - 1);
  }

  /** Returns each that took the lead, in turn. */
  List<Trial<T>> leaders() {
    return List.copyOf(leaders);
  }

  /** Returns those that were fitted, in the order tried. */
  List<Trial<T>> trials() {
    return List.copyOf(trials);
  }

  /** Tells whether there was time for every candidate. */
  boolean finished() {
    return finished;
  }

  public Selection<T> selection() {
    return new Selection<>(
        trials.stream()
            .sorted(Comparator.comparingDouble(Trial::score))
            .map(trial -> new Selection.Fitted<>(trial.form(), trial.fit()))
            .toList(),
        failed);
  }
}
