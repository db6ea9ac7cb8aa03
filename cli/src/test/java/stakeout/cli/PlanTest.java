package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import stakeout.geodata.GeoFile;
import stakeout.geodata.ShapeKind;
import stakeout.study.PlanResult;
import stakeout.study.Stakeout;

class PlanTest extends InFolder {
  @Test
  void theWrittenStudyRepeatsAPlanAcrossTheDateLine() {
    Path data = stations("Station,E,N", 179.5, -17);
    Path out = folder.resolve("out");
    JsonNode plan =
        Cli.json(
            "plan",
            data,
            "--value",
            "level",
            "--add",
            2,
            "--x",
            "E",
            "--y",
            "N",
            "--coordinates",
            "lonlat",
            "--out",
            out);
    assertThat(plan.get("value").asDouble()).isLessThan(plan.get("before").asDouble());
    assertThat(plan.get("notes").toString()).contains("convex hull");
    assertThat(Arrays.stream(Cli.axis(plan.get("sites"), 0)).map(Math::abs).boxed())
        .hasSize(42)
        .allMatch(lon -> lon >= 179.5 && lon <= 180);
    assertThat(Cli.json("optimize", out.resolve("study.yaml")).get("sites"))
        .isEqualTo(plan.get("sites"));
    assertThat(Cli.read(out.resolve("sites.geojson"))).contains("\"S39\"");
  }

  @Test
  void closingNamesTheStationsAndSparesTheInput() throws IOException {
    Path data = Files.move(stations("station,x,y", 0, 0), folder.resolve("sites.csv"));
    String before = Cli.read(data);
    JsonNode plan =
        Cli.json("plan", data, "--value", "level", "--log", "--remove", 5, "--out", folder);
    assertThat(plan.get("closedNames")).hasSize(5);
    assertThat(plan.get("sites")).hasSize(35);
    assertThat(Cli.read(data)).isEqualTo(before);
  }

  @Test
  void javaGivesThePlanOfTheFlags() {
    Path data = stations("station,E,N", 0, 0);
    PlanResult plan =
        Stakeout.create().plan(data, "level").table("x", "E").table("y", "N").log().add(2).run();
    JsonNode flags =
        Cli.json("plan", data, "--value", "level", "--x", "E", "--y", "N", "--log", "--add", 2);
    assertThat(plan.typicalError()).isEqualTo(flags.get("typicalError").asDouble());
    assertThat(plan.added().stream().mapToDouble(site -> site.coordinate(0)).toArray())
        .containsExactly(Cli.axis(flags.get("added"), 0));
  }

  @Test
  void mistakesGetARemedy() {
    Path data = stations("station,x,y", 0, 0);

    Cli.run("plan", data, "--value", "level", "--remove", 40).assertRefused("--remove is 40", "39");
    Cli misspelt = Cli.run("plan", data, "--value", "levl", "--add", 1);
    misspelt.assertRefused("levl", "level");
    assertThat(misspelt.err()).doesNotContain("the plan");
  }

  @Test
  void noNewWellLiesInAHoleOfTheAquifer() {
    Path outline = Cli.shared("data/snake-river/esrp_boundary.geojson");
    JsonNode plan =
        Cli.json(
            "plan",
            Cli.shared("data/snake-river/wells_state.csv"),
            "--value",
            "water_level_m",
            "--region",
            outline,
            "--add",
            10);
    Geometry aquifer =
        GeoFile.of(outline).shapes(ShapeKind.POLYGONS).orElseThrow().geometries().get(0);
    assertThat(plan.get("added"))
        .hasSize(10)
        .allMatch(
            at ->
                aquifer.contains(
                    aquifer
                        .getFactory()
                        .createPoint(new Coordinate(at.get(0).asDouble(), at.get(1).asDouble()))));
    assertThat(plan.get("value").asDouble()).isLessThan(0.7 * plan.get("before").asDouble());
  }

  @Test
  void anEstuaryIsPlannedAlongItsCourse() {
    JsonNode plan =
        Cli.json(
            "plan",
            Cli.shared("data/sf-bay/sfbay_2022-01-25.csv"),
            "--value",
            "salinity",
            "--river",
            "--add",
            3);
    assertThat(plan.get("rows").asInt()).isEqualTo(36);
    assertThat(Arrays.stream(Cli.axis(plan.get("added"), 0)).boxed())
        .hasSize(3)
        .allMatch(lon -> lon > -122.5 && lon < -121.6);
  }
}
