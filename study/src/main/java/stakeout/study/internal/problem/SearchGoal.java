package stakeout.study.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Costs;
import stakeout.designs.Search;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.SavingSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;

/** What {@code optimize} asks for: a size, a change to the stations, an error, or a budget. */
record SearchGoal(OptimizeSpec spec, Inputs inputs, Constraints constraints) {
  private static final int RUNNERS_UP = 5;
  private static final int MOST_PLACED = 5000;

  /** Returns what turns the study's search into one for its goal, if it states one. */
  static Optional<UnaryOperator<Search>> of(
      Inputs inputs, Constraints constraints, Optional<AssumedModel> assumed) {
    OptimizeSpec spec = inputs.spec().optimize().orElse(Section.of(OptimizeSpec.class));
    if (!spec.placesSites()
        && !spec.revisesStations()
        && spec.costs().isEmpty()
        && spec.method().isEmpty()) {
      return Optional.empty();
    }
    SearchGoal goal = new SearchGoal(spec, inputs, constraints);
    UnaryOperator<Search> closing = goal.closing();
    UnaryOperator<Search> placing = goal.placing();
    UnaryOperator<Search> pairing = goal.pairing(assumed);
    boolean all = spec.method().equals(Optional.of(OptimizeSpec.Strategy.EXHAUSTIVE));
    return Optional.of(
        search -> {
          Search found = placing.apply(closing.apply(all ? search.exhaustive(RUNNERS_UP) : search));
          return pairing.apply(spec.latin() ? found.latin() : found);
        });
  }

  /** Without values, and unless their number is given, AMSE says how many close pairs pay. */
  private UnaryOperator<Search> pairing(Optional<AssumedModel> assumed) {
    Source at = spec.at(OptimizeSpec::pairs);
    boolean possible = assumed.isPresent() && inputs.ground().hasDistances();
    if (spec.pairs().isEmpty()) {
      return search -> possible ? search.closePairs(assumed.orElseThrow()::errorWithAFit) : search;
    }
    int pairs = count(spec.pairs().get(), at, 0, OptimizeSpec.MAX_PAIRS);
    if (pairs > 0 && !possible) {
      throw at.error(
          at.name() + " is for a survey of the ground that has no values yet; leave it out");
    }
    int most = spec.size().map(size -> size / 2).or(spec::add).orElse(pairs);
    if (pairs > most) {
      throw at.error(
          "%s is %s, but the new sites make at most %s; ask for fewer"
              .formatted(at.name(), pairs, most));
    }
    return search -> search.closePairs(pairs);
  }

  private UnaryOperator<Search> closing() {
    Source at =
        spec.save().isPresent() ? spec.at(OptimizeSpec::save) : spec.at(OptimizeSpec::remove);
    if (spec.remove().isPresent() && spec.save().isPresent()) {
      throw at.error(
          "%s and %s each settle how many stations close; give one"
              .formatted(spec.at(OptimizeSpec::remove).name(), at.name()));
    }
    if (!spec.closesStations()) {
      String closings = at.name() + " or " + spec.at(OptimizeSpec::save).name();
      Source protect = spec.at(OptimizeSpec::protect);
      if (!spec.protect().isEmpty() && spec.size().isEmpty()) {
        throw protect.error(
            "%s names stations that %s, or a new network of a %s, leaves open; give that too"
                .formatted(protect.name(), closings, spec.at(OptimizeSpec::size).name()));
      }
      Source costs = spec.at(OptimizeSpec::runningCost);
      if (spec.runningCost().isPresent()) {
        throw costs.error(
            "%s prices the stations that %s closes; give that too"
                .formatted(costs.name(), closings));
      }
      return search -> search;
    }
    if (spec.size().isPresent()) {
      throw at.error(
          spec.at(OptimizeSpec::size).name()
              + " is a whole network; to move stations, give "
              + spec.at(OptimizeSpec::add).name()
              + " with "
              + at.name());
    }
    if (inputs.designs().get(0).observations().stream()
        .anyMatch(o -> !o.isValue() || o.variable() > 0)) {
      throw at.error(
          "`remove` closes stations that measure one value; here, give a `size` with `candidates:"
              + " data`");
    }
    StationList stations = constraints.stations().orElseThrow();
    if (spec.save().isPresent()) {
      return saving(spec.save().get(), stations, at);
    }
    List<Site> closable = stations.closable();
    int count = spec.remove().get();
    if (!stations.shielded().isEmpty() && count > closable.size()) {
      throw at.error(
          "%s is %s, but only %s of the %s stations may close, since the others are protected%s; close fewer"
              .formatted(
                  at.name(),
                  count,
                  closable.size(),
                  stations.all().size(),
                  !inputs.scant().isEmpty() ? " or have too few readings" : ""));
    }
    count(count, at, 1, stations.all().size() - (spec.placesSites() ? 0 : 1));
    return search -> search.close(Design.of(closable), count);
  }

  private UnaryOperator<Search> saving(SavingSpec saving, StationList stations, Source at) {
    RunningCosts costs = stations.costs();
    double total = costs.of(stations.all());
    double amount = saving.outOf(total);
    String asked = at.name() + " is " + saving.shown();
    if (total == 0) {
      throw at.error(asked + ", but the stations cost nothing to run; name another column");
    }
    if (!(amount > 0)) {
      throw at.error(asked + "; give an amount above 0, or a share such as 30%");
    }
    List<Site> closable = stations.closable();
    double most = costs.of(closable);
    if (amount > most * (1 + 1e-12) || (amount >= total && !spec.placesSites())) {
      throw at.error(
          stations.shielded().isEmpty()
              ? "%s, but all the stations together cost %s, and some must stay; save less"
                  .formatted(asked, PlainText.number(total))
              : "%s, but the %s stations that may close cost only %s of the %s; save less, or protect fewer"
                  .formatted(
                      asked, closable.size(), PlainText.number(most), PlainText.number(total)));
    }
    return search -> search.save(Design.of(closable), amount, costs::of);
  }

  private UnaryOperator<Search> placing() {
    if (spec.budget().isPresent()) {
      spec.source().requireOne("reach", "typical-error", "budget");
      if (spec.size().or(spec::add).isPresent()) {
        spec.source().requireOne("size", "add");
      }
    } else if (!spec.closesStations() || spec.placesSites()) {
      spec.source().requireOne("size", "add", "reach", "typical-error", "budget");
    }
    Optional<AskedError> error = AskedError.of(inputs);
    if (spec.costs().isPresent() && !spec.isPriced()) {
      if (constraints.trips().isEmpty()) {
        throw spec.at(OptimizeSpec::costs)
            .error("`costs` needs a `budget`, a `reach` or a `base`; give one, or remove `costs`");
      }
      // A fault in the prices is told before the fit.
      new StatedCosts(inputs, constraints).costs(spec.costs().get());
    }
    spec.spares()
        .ifPresent(
            spares -> count(spares, spec.at(OptimizeSpec::spares), 1, OptimizeSpec.MAX_SPARES));
    if (error.isPresent()) {
      positive(error.get().figure(), StatedGoal.of(spec).orElseThrow().source());
      double value = error.get().value();
      Optional<Costs> costs = spec.costs().map(new StatedCosts(inputs, constraints)::costs);
      return search -> costs.isPresent() ? search.reach(value, costs.get()) : search.reach(value);
    }
    if (spec.budget().isPresent()) {
      double budget = positive(spec.budget().get(), spec.at(OptimizeSpec::budget));
      Costs costs =
          new StatedCosts(inputs, constraints)
              .costs(spec.costs().orElseThrow(() -> spec.source().lacks("costs")));
      if (spec.add().or(spec::size).isEmpty()) {
        return search -> search.budget(budget, costs);
      }
      Source at =
          spec.size().isPresent() ? spec.at(OptimizeSpec::size) : spec.at(OptimizeSpec::add);
      int most = count(spec.size().or(spec::add).orElseThrow(), at, 1, OptimizeSpec.MAX_SIZE);
      checkProtected();
      return search ->
          (spec.size().isPresent() ? search.size(most) : search.add(most)).budget(budget, costs);
    }
    if (spec.size().isPresent()) {
      int size = count(spec.size().get(), spec.at(OptimizeSpec::size), 1, OptimizeSpec.MAX_SIZE);
      checkProtected();
      if (spec.constraints().keep().isEmpty() && spec.protect().isEmpty()) {
        checkRoom(size, spec.at(OptimizeSpec::size));
      }
      return search -> search.size(size);
    }
    int sites = count(spec.add().orElse(0), spec.at(OptimizeSpec::add), 0, OptimizeSpec.MAX_SIZE);
    checkRoom(sites, spec.at(OptimizeSpec::add));
    return search -> search.add(sites);
  }

  private void checkProtected() {
    int kept = constraints.keep().map(design -> Set.copyOf(design.sites()).size()).orElse(0);
    if (!spec.protect().isEmpty() && spec.size().filter(size -> size < kept).isPresent()) {
      Source at = spec.at(OptimizeSpec::size);
      throw at.error(
          "%s is %s, but it counts the %s protected stations too; raise it, or protect fewer"
              .formatted(at.name(), spec.size().orElseThrow(), kept));
    }
  }

  /** The search would refuse these too, but only after the fit. */
  private void checkRoom(int sites, Source at) {
    count(sites, at, 0, MOST_PLACED);
    int listed = constraints.candidates().map(all -> all.sites().size()).orElse(sites);
    if (listed < sites && !spec.constraints().replicates()) {
      throw at.error(
          "%s is %s, but there are only %s candidates; ask for fewer, or list more"
              .formatted(at.name(), sites, listed));
    }
  }

  private static int count(int value, Source at, int least, int most) {
    return at.build(() -> Checks.between(at.name(), value, least, most));
  }

  private static double positive(double value, Source at) {
    return at.build(
        () -> Checks.positive(at.file() == null ? StatedGoal.name(at) : at.key(), value));
  }
}
