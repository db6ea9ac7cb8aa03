package stakeout.designs.internal.gains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.designs.Problems;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Request;

/** The summed tables of several quantities against the dense solver. */
class SummedGainsTest {

  @Property(seed = "1", tries = 15)
  void everyThrowChangesTheSumAsPredicted(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> stations = Problems.values(Problems.SQUARE, 14, random);
    Criterion mean =
        Criteria.targets(Problems.SQUARE, Problems.values(Problems.SQUARE, 30, random));
    List<QuantitySum.Part> parts = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      // Each lacks other stations.
      List<Observation> lacking = stations.subList(6 + 2 * k, 9 + 2 * k);
      parts.add(
          new QuantitySum.Part(
              Problems.model(false, random),
              mean,
              random.nextDouble(0.1, 2),
              visit -> lacking.contains(visit) ? List.of() : List.of(visit)));
    }
    QuantitySum sum = new QuantitySum(parts);
    List<Observation> fixed = stations.subList(0, 6);
    Request request = new Request(parts.get(0).model(), sum, Solvers.dense());
    request.kept = fixed;
    request.closable = stations.subList(6, 14);
    request.closing = 2;
    request.size = 8;
    List<Item> items =
        Stream.concat(
                request.closable.stream().map(Item::closing),
                Problems.values(Problems.SQUARE, 4, random).stream().map(o -> Item.at(o.site())))
            .toList();
    BitSet chosen = new BitSet();
    Gains gains = new SearchTargets(request.problem()).gains(1, fixed, items, chosen);
    DoubleSupplier dense =
        () ->
            parts.stream()
                .mapToDouble(
                    part ->
                        part.weight()
                            * Problems.value(
                                part.model(),
                                mean,
                                Design.observing(
                                    Item.design(fixed, items, chosen).stream()
                                        .filter(o -> !part.readings().apply(o).isEmpty())
                                        .toList())))
                .sum();
    for (int item : random.ints(12, 0, items.size()).toArray()) {
      double promised = dense.getAsDouble() + gains.freshChange(item);
      gains.toggle(item);
      chosen.flip(item);
      assertThat(promised).isCloseTo(dense.getAsDouble(), withinPercentage(0.1));
    }
    assertThat(
            Problems.value(request.model, sum, Design.observing(Item.design(fixed, items, chosen))))
        .isCloseTo(dense.getAsDouble(), withinPercentage(1e-9));
  }
}
