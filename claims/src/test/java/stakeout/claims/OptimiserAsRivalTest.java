package stakeout.claims;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;

class OptimiserAsRivalTest {
  private static final Domain LINE = Domain.interval(0, 1);
  private static final Criterion IMSPE = Criteria.imspe(LINE);

  @Provide
  Arbitrary<Model> models() {
    return Generators.reducibleModels();
  }

  @Property(tries = 4, seed = "17")
  void aTrueClaimStands(
      @ForAll("models") Model model, @ForAll @IntRange(min = 3, max = 5) int size) {
    Claims.assertEquispacedIsOptimal(model, IMSPE, size);
  }

  @Test
  void aClaimThatRandomRivalsMissIsRefuted() {
    Model matern = Model.of(Kernels.matern(1.5, 5));
    assertThatThrownBy(() -> Claims.assertEquispacedIsOptimal(matern, IMSPE, 8))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("is 0.00814", "has only 0.008128");
  }

  @Test
  void freeEndsBeatTheEquispacedDesign() {
    Model model = Model.of(Kernels.exponential(5));
    assertThatThrownBy(
            () ->
                Claims.assertOptimal(
                    model, IMSPE, Designs.equispaced(LINE, 4), UnaryOperator.identity()))
        .isInstanceOf(AssertionError.class);
  }
}
