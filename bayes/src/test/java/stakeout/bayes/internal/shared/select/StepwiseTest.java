package stakeout.bayes.internal.shared.select;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.bayes.ModelMenu;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.FieldMap;
import stakeout.bayes.internal.shared.field.MapRules;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.CoordinateSystem;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.kernels.Kernels;
import stakeout.kernels.StationaryKernel;

class StepwiseTest {
  private static final StationaryKernel ROUGH = Kernels.exponential(4);

  private static ModelMenu menu(String... covariates) {
    List<ModelMenu.Shape> ladder =
        Stream.of(ROUGH, Kernels.matern(2.5, 1))
            .map(
                k ->
                    new ModelMenu.Shape(
                        k.name(), Model.of(k), Optional.of(Model.of(k.withAnisotropy(0, 1)))))
            .toList();
    return new ModelMenu(
        List.of(ladder), List.of(Transform.values()), List.of(covariates), Map.of());
  }

  /** Draws a field, and gives each site two covariates of pure chance. */
  private static Data draw(
      StationaryKernel kernel, int rows, ToDoubleBiFunction<Site, Double> value) {
    Random random = new Random(rows);
    Design design =
        Design.of(
            IntStream.range(0, rows)
                .mapToObj(
                    i ->
                        Site.at(random.nextDouble(), random.nextDouble())
                            .withCovariate("height (m)", random.nextGaussian())
                            .withCovariate("idle", random.nextGaussian()))
                .toList());
    LinearAlgebra algebra = LinearAlgebra.portable();
    Matrix covariance =
        Gram.ofObservations(Model.of(kernel).withNugget(0.02), design.observations());
    Matrix white =
        Matrix.column(IntStream.range(0, rows).mapToDouble(i -> random.nextGaussian()).toArray());
    double[] field = algebra.product(Factor.of(covariance, algebra).lower(), white).data;
    Arrays.setAll(field, i -> value.applyAsDouble(design.sites().get(i), field[i]));
    return Data.of(design, field);
  }

  private static ModelChoice choose(ModelMenu menu, Data data) {
    return Stepwise.choose(menu, data, Optional.empty(), () -> false, fitter -> fitter);
  }

  private static double height(Site site) {
    return site.covariates().get("height (m)");
  }

  private static FieldMap map(ModelChoice choice) {
    return new SurveyField(
            choice.fit().model(),
            choice.fit().data(),
            ValueScale.inDataUnits(choice.winner().form().transform()),
            new MapRules(
                MapRules.Trust.CHECKED,
                new FieldMap.Spreading(1, Optional.of(CoordinateSystem.PLANAR), List.of()),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Optional.empty(),
                Optional.empty(),
                List::of,
                fitter -> fitter),
            Solvers.dense(),
            List.of())
        .map();
  }

  @Test
  void plainFieldKeepsThePlainModel() {
    ModelChoice choice = choose(menu(), draw(ROUGH, 80, (site, y) -> 20 + y));
    assertEquals("exponential, mean constant", choice.winner().form().toString());
    assertTrue(map(choice).stationSpreads().isEmpty());
  }

  @Test
  void findsTheLogarithmAndTheOneUsefulCovariate() {
    Data data = draw(ROUGH, 81, (site, y) -> Math.exp(y + height(site)));
    ModelChoice choice = choose(menu("idle", "height (m)"), data);
    assertEquals(Transform.LOG, choice.winner().form().transform());
    assertEquals(List.of("height (m)"), choice.winner().form().covariates());
    FieldMap.Estimate atStation = map(choice).at(data.design().sites().subList(0, 1), true).get(0);
    assertEquals(data.values()[0], atStation.value().mean(), 1e-8);
    assertEquals(0, atStation.value().variance(), 1e-10);
  }

  @Test
  void findsTheDirectionOfSmoothField() {
    Data data = draw(Kernels.matern(2.5, 3).withAnisotropy(120, 0.2), 90, (site, y) -> 20 + y);
    Trial<ModelForm> winner = choose(menu(), data).winner();
    assertEquals("matern, anisotropic, mean constant", winner.form().toString());
    assertEquals(
        120,
        winner.fit().model().parameters().stream()
            .filter(p -> p.matches("angle"))
            .findAny()
            .orElseThrow()
            .value(),
        10);
  }

  @Test
  void errorsFollowTheRoughGround() {
    Data data =
        draw(ROUGH, 150, (site, y) -> 90 + (site.coordinate(0) > 0.5 ? 3 * height(site) : y));
    FieldMap map = map(choose(menu(), data));
    double[] spreads = map.spreads(List.of(Site.at(0.15, 0.5), Site.at(0.85, 0.5)));
    assertTrue(spreads[1] > 8 * spreads[0], Arrays.toString(spreads));
    assertEquals(0.95, map.validation().coverage(), 0.04);
  }

  @Test
  void pointsOutTheColumnThatWouldHelp() {
    Data data = draw(ROUGH, 60, (site, y) -> 20 + y + 2 * height(site));
    List<UnusedColumn.Offer> offers =
        Stream.of("idle", "height (m)").map(name -> new UnusedColumn.Offer(name, data)).toList();
    assertEquals(
        List.of("height (m)"),
        UnusedColumn.among(offers, choose(menu(), data), Transform.NONE).stream()
            .map(UnusedColumn::name)
            .toList());
  }

  @Test
  void outOfTimeKeepsTheFirstFit() {
    ModelChoice choice =
        Stepwise.choose(
            menu(),
            draw(ROUGH, 30, (site, y) -> Math.exp(y)),
            Optional.empty(),
            () -> true,
            fitter -> fitter);
    assertFalse(choice.finished());
    assertEquals(1, choice.trials().size());
  }
}
