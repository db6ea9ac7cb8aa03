package stakeout.geodata.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.core.InputException;
import stakeout.geodata.internal.Read;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

class GeoJsonTest {
  private static final String HOLED =
      "{'coordinates':[[[0,0],[3,0],[3,3],[0,3],[0,0]],[[1,1],[2,1],[2,2],[1,2]]],'type':'Polygon'}";
  private static final String STREAMS =
      """
      {'type':'FeatureCollection','crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::28992'}},'features':[
      {'type':'Feature','id':7,'properties':{'Area':0.5,'tags':[1]},'geometry':{'type':'MultiLineString','coordinates':[[[0,0,9],[3,4,9]],[[3,4],[3,5]]]}},
      {'type':'Feature','properties':null,'geometry':null}]}
      """;

  @Test
  void aPolygonKeepsItsHoleInEveryWrapping() throws IOException {
    for (String wrapping :
        List.of(
            "@",
            "{'type':'Feature','geometry':@}",
            "{'type':'GeometryCollection','geometries':[@]}",
            "{'features':[{'geometry':@}]}")) {
      VectorLayer json = read(wrapping.replace("@", HOLED));
      assertThat(json.polygons())
          .singleElement()
          .satisfies(part -> assertThat(part.geometry().getArea()).isEqualTo(8));
      assertThat(json.canBeLonLat()).isTrue();
    }
  }

  @Test
  void linesKeepTheirIdsAndProperties() throws IOException {
    VectorLayer json = read(STREAMS);
    assertThat(json.lines())
        .extracting(part -> part.geometry().getLength())
        .containsExactly(5.0, 1.0);
    Feature second = json.lines().get(1);
    assertThat(second.id()).contains("7");
    assertThat(second.number("area")).isEqualTo(0.5);
    assertThatThrownBy(() -> second.number("flow"))
        .hasMessageContainingAll("feature 1 (id 7, line 2)", "Area");
  }

  @Test
  void theCrsOverrulesSmallCoordinates() throws IOException {
    assertThat(read(STREAMS).fitsTheGlobe()).isTrue();
    assertThat(read(STREAMS).canBeLonLat()).isFalse();
    assertThat(read(STREAMS.replace("28992", "4326")).canBeLonLat()).isTrue();
    assertThat(read(STREAMS.replace("EPSG::28992", "OGC:1.3:CRS84")).canBeLonLat()).isTrue();
  }

  @Test
  void errorsNameThePlace() {
    assertThatThrownBy(() -> read(STREAMS.replace("[3,5]", "[3]")))
        .hasMessageContainingAll("line 2", "two finite numbers");
    assertThatThrownBy(() -> read(STREAMS.replace("MultiLine", "Line")))
        .hasMessageContainingAll("feature 1", "levels of [ ]");
    assertThatThrownBy(() -> read(STREAMS.substring(0, 200)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2");
  }

  @Property(seed = "9", tries = 500)
  void aDamagedFileGivesFiniteShapesOrANamedError(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(random.nextBoolean() ? STREAMS : HOLED);
    int at = random.nextInt(text.length());
    List<String> pieces = List.of("", "[", "]", "[]", "null", ",", "1e999", "NaN", "{}", "-");
    text.replace(at, at + random.nextInt(8), pieces.get(random.nextInt(pieces.size())));
    try {
      assertThat(read(text.toString()).features())
          .allMatch(feature -> Double.isFinite(feature.geometry().getLength()));
    } catch (InputException e) {
      assertThat(e.getMessage()).contains("shape");
    }
  }

  private static VectorLayer read(String text) throws IOException {
    Path file =
        Files.writeString(
            Files.createTempFile("shape", ".geojson"),
            text.replace('\'', '"'),
            StandardCharsets.UTF_16);
    try {
      return Read.layer(file);
    } finally {
      Files.delete(file);
    }
  }
}
