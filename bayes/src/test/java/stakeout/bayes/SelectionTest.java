package stakeout.bayes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.kernels.Kernels;

class SelectionTest {
  private static Data onLine(DoubleUnaryOperator field) {
    List<Site> sites = IntStream.range(0, 40).mapToObj(i -> Site.at(i / 39.0)).toList();
    return Data.of(
        Design.of(sites),
        sites.stream().mapToDouble(site -> field.applyAsDouble(site.coordinate(0))).toArray());
  }

  private static double rough(double x) {
    return Math.sin(1e4 * x * x);
  }

  @Test
  void ownKernelWinsWhereItFits() {
    Kernel periodic = (s, t) -> Math.cos(60 * (s[0] - t[0]));
    Selection<Kernel> selection =
        Selection.ofKernels(
            List.of(Kernels.exponential(1), periodic),
            Trend.constant(),
            onLine(x -> Math.sin(60 * x) + 0.1 * rough(x)));
    assertSame(periodic, selection.ranked().get(0).candidate());
    assertEquals(2, selection.ranked().size());
  }

  @Test
  void failureIsListedUnlessAllFail() {
    Model model = Model.of(Kernels.exponential(1));
    Data flat = onLine(x -> 1);
    Selection<Data> selection =
        Selection.of(List.of(flat, onLine(SelectionTest::rough)), Fitter.of(model)::fit);
    assertSame(flat, selection.failed().get(0).candidate());
    assertThrows(InputException.class, () -> Selection.of(List.of(flat), Fitter.of(model)::fit));
  }

  @Test
  void trendIsLinearOnlyOnSlopes() {
    Model model = Model.of(Kernels.exponential(1));
    assertEquals("linear", Selection.trend(model, onLine(x -> 20 * x + rough(x))).toString());
    assertEquals("constant", Selection.trend(model, onLine(SelectionTest::rough)).toString());
  }

  @Test
  void aScoreTakesThePlaceOfAic() {
    Data data = onLine(x -> Math.sin(9 * x) + 0.05 * rough(x));
    List<Kernel> kernels = List.of(Kernels.exponential(1), Kernels.gaussian(1));
    Function<Kernel, Fit> fitter = kernel -> Fitter.of(Model.of(kernel)).fit(data);
    assertSame(kernels.get(1), Selection.of(kernels, fitter).ranked().get(0).candidate());
    assertSame(
        kernels.get(0),
        Selection.of(kernels, fitter, (kernel, fit) -> -fit.aic()).ranked().get(0).candidate());
  }

  @Test
  void aMenuIsChosenFromByItsLikelihoodOrByAnyScore() {
    Data skewed = onLine(x -> Math.exp(3 * Math.sin(9 * x) + 0.3 * rough(x)));
    ModelMenu menu = ModelMenu.of(List.of(Kernels.exponential(1), Kernels.matern(2.5, 1)));
    FittedField field = Selection.choose(menu, skewed);
    assertEquals(Transform.LOG, field.transform());
    assertEquals(skewed.values()[5], field.predict(skewed.design().sites()).get(5).mean(), 1e-6);
    assertEquals(0.95, field.validation().coverage(), 0.06);
    FittedField own =
        Selection.choose(menu, skewed, (transform, fit) -> transform == Transform.SQRT ? 0 : 1);
    assertEquals(Transform.SQRT, own.transform());
  }

  @Test
  void aTransformThatAValueRulesOutIsPassedOver() {
    Data signed = onLine(x -> Math.exp(3 * Math.sin(9 * x) + 0.3 * rough(x)) - 1);
    ModelMenu menu = ModelMenu.of(List.of(Kernels.exponential(1)));
    assertEquals(Transform.NONE, Selection.choose(menu, signed).transform());
    assertThrows(InputException.class, () -> ModelMenu.of(List.of()));
  }
}
