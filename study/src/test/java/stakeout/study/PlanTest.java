package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;
import stakeout.geodata.GeoFile;
import stakeout.geodata.ShapeKind;

class PlanTest extends InFolder {
  @Test
  void theWrittenStudyRepeatsAPlanAcrossTheDateLine() {
    Path data = stations("Station,E,N", 179.5, -17);
    Path out = folder.resolve("out");
    JsonNode plan =
        written(
            plan(data, "level")
                .add(2)
                .table("x", "E")
                .table("y", "N")
                .table("coordinates", "lonlat")
                .run(),
            out);
    assertThat(plan.get("value").asDouble()).isLessThan(plan.get("before").asDouble());
    assertThat(plan.get("notes").toString()).contains("convex hull");
    assertThat(Arrays.stream(Results.axis(plan.get("sites"), 0)).map(Math::abs).boxed())
        .hasSize(42)
        .allMatch(lon -> lon >= 179.5 && lon <= 180);
    assertThat(optimize(out.resolve("study.yaml")).get("sites")).isEqualTo(plan.get("sites"));
    assertThat(TestFiles.read(out.resolve("sites.geojson"))).contains("\"S39\"");
  }

  @Test
  void closingNamesTheStationsAndSparesTheInput() throws IOException {
    Path data = Files.move(stations("station,x,y", 0, 0), folder.resolve("sites.csv"));
    String before = TestFiles.read(data);
    JsonNode plan = written(plan(data, "level").log().remove(5).run(), folder);
    assertThat(plan.get("closedNames")).hasSize(5);
    assertThat(plan.get("sites")).hasSize(35);
    assertThat(TestFiles.read(data)).isEqualTo(before);
  }

  @Test
  void noNewWellLiesInAHoleOfTheAquifer() {
    Path outline = TestFiles.shared("data/snake-river/esrp_boundary.geojson");
    JsonNode plan =
        json(
            plan(TestFiles.shared("data/snake-river/wells_state.csv"), "water_level_m")
                .region(outline)
                .add(10));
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
        json(plan(TestFiles.shared("data/sf-bay/sfbay_2022-01-25.csv"), "salinity").river().add(3));
    assertThat(plan.get("rows").asInt()).isEqualTo(36);
    assertThat(Arrays.stream(Results.axis(plan.get("added"), 0)).boxed())
        .hasSize(3)
        .allMatch(lon -> lon > -122.5 && lon < -121.6);
  }
}
