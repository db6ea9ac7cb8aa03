package stakeout.core.internal.shared.blup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Atom;
import stakeout.core.Covariance;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.core.TestKernels;
import stakeout.core.internal.shared.algebra.Matrix;

/** The quick covariance of a value with a sum of values, against one atom at a time. */
class ValueSumTest {
  private static final List<Covariance.Term> TERMS =
      Model.of(TestKernels.MATERN).covariance().terms();

  @Property(seed = "1", tries = 10)
  void itAndItsGradientAreThoseOfTheAtoms(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SignedMeasure sum =
        SignedMeasure.of(
            TestKernels.inSquare(12, random).stream()
                .map(at -> new Atom(at, random.nextDouble(-1, 2)))
                .toList());
    Block block = new Block(List.of(sum));
    double x = random.nextDouble();
    double y = random.nextDouble();
    List<Observation> row = List.of(Observation.at(x, y));
    DoubleBinaryOperator slowly =
        (a, b) -> sum.apply(atom -> Gram.entry(TERMS, Observation.at(a, b), atom));
    assertThat(Gram.between(TERMS, row, block).data[0])
        .isCloseTo(slowly.applyAsDouble(x, y), within(1e-12));

    Matrix gradient = new Matrix(1, 2);
    Gram.addGradient(TERMS, row, block, Matrix.identity(1), gradient);
    double step = 1e-6;
    double[] differences = {
      (slowly.applyAsDouble(x + step, y) - slowly.applyAsDouble(x - step, y)) / 2 / step,
      (slowly.applyAsDouble(x, y + step) - slowly.applyAsDouble(x, y - step)) / 2 / step
    };
    assertThat(gradient.data).containsExactly(differences, within(1e-5));
  }
}
