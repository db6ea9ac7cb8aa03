package stakeout.bayes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
}
