package stakeout.designs.internal.gains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.Problems;

/** The table's rank-one steps against the dense solver. */
class GainTableTest {
  @Property(seed = "1", tries = 20)
  void everyThrowOfAValueOrASlopeChangesTheMeanAsPredicted(
      @ForAll long seed, @ForAll boolean bivariate) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = Problems.model(bivariate, random).withNugget(0.02).withNoiseOnDerivatives(0.1);
    List<Observation> fixed = new ArrayList<>(Problems.values(Problems.SQUARE, 4, random));
    fixed.add(Observation.at(0.3, 0.6).ofVariable(bivariate ? 1 : 0));
    List<Observation> items =
        Problems.values(Problems.SQUARE, 3, random).stream()
            .flatMap(
                value ->
                    Stream.of(value, bivariate ? value.ofVariable(1) : value.differentiated(1)))
            .toList();
    WeightedTargets targets =
        new WeightedTargets(
            Problems.values(Problems.SQUARE, 20, random), random.doubles(20).toArray());
    GainTable table =
        new GainTable(
            model,
            fixed,
            items,
            new boolean[6],
            new GainTable.Aim(targets, new double[0], false, Optional.empty()));
    List<Observation> design = new ArrayList<>(fixed);
    DoubleSupplier dense =
        () ->
            targets.sum(
                Solvers.dense()
                    .predictor(model, Design.observing(design))
                    .errors(targets.targets()));
    for (int item : random.ints(10, 0, 6).toArray()) {
      double promised = dense.getAsDouble() + table.changes()[item];
      table.toggle(item);
      if (!design.remove(items.get(item))) {
        design.add(items.get(item));
      }
      assertThat(promised).isCloseTo(dense.getAsDouble(), withinPercentage(0.1));
    }
  }
}
