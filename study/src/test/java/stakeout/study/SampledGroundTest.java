package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import stakeout.core.Site;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** The region of a plan that is given none. */
class SampledGroundTest extends InFolder {
  private final SplittableRandom random = new SplittableRandom(4);

  private Plan survey(String axes, int count, IntFunction<double[]> place) {
    List<String> lines = new ArrayList<>(List.of(axes + ",v"));
    for (int i = 0; i < count; i++) {
      double[] at = place.apply(i);
      double v = Math.sin(7 * at[0]) + Math.cos(6 * at[1]) + 0.1 * random.nextGaussian();
      lines.add("%s,%s,%s".formatted(at[0] > 180 ? at[0] - 360 : at[0], at[1], v));
    }
    return plan(file("d.csv", lines.toArray(String[]::new)), "v").simpleModel();
  }

  private double[] onAnL(int i) {
    double along = random.nextDouble();
    double across = 0.25 * random.nextDouble();
    return i % 2 == 0 ? new double[] {along, across} : new double[] {across, along};
  }

  private static boolean isInTheBay(Site site) {
    return Math.min(site.coordinate(0), site.coordinate(1)) > 0.4;
  }

  @Test
  void newSitesStayOutOfABayUnlessTheHullIsAskedFor() {
    Plan plan = survey("x,y", 150, this::onAnL).add(4);
    PlanResult result = plan.run();
    assertThat(result.added()).noneMatch(SampledGroundTest::isInTheBay);
    JsonNode json = written(result, folder.resolve("out"));
    assertThat(json.get("notes").toString()).contains("tighter outline", "--region hull");
    assertThat(optimize(folder.resolve("out/study.yaml")).get("sites"))
        .isEqualTo(json.get("sites"));
    PlanResult convex = plan.hull().run();
    assertThat(convex.added()).anyMatch(SampledGroundTest::isInTheBay);
    convex.write(folder.resolve("hull"));
    assertThat(TestFiles.read(folder.resolve("hull/study.yaml"))).contains("{hull: data}");
  }

  @Test
  void twoIslandsAcrossTheDateLineAreTwoParts() {
    IntFunction<double[]> islands =
        i ->
            new double[] {
              179.2 + 1.2 * (i % 2) + 0.4 * random.nextDouble(), 0.5 * random.nextDouble() - 17
            };
    assertThat(survey("lon,lat", 100, islands).add(4).run().added())
        .allSatisfy(site -> assertThat(Math.abs(site.coordinate(0))).isBetween(179.2, 179.6));
  }

  @Test
  void scatteredStationsTransectsAndACrowdAmongFewKeepTheirHull() {
    List<IntFunction<double[]>> layouts =
        List.of(
            i -> new double[] {random.nextDouble(), random.nextDouble()},
            i -> new double[] {i % 5 / 4.0, random.nextDouble()},
            i -> random.doubles(2, 0, i % 4 == 0 ? 1 : 0.1).toArray());
    for (IntFunction<double[]> layout : layouts) {
      assertThat(survey("x,y", 160, layout).fit().notes().toString())
          .contains("the region is the stations' convex hull");
    }
  }
}
