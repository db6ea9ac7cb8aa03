package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stakeout.geodata.internal.shared.table.Samples.read;

import org.junit.jupiter.api.Test;

class PlacesTest {
  private static final String BOTH = "Easting,Northing,lon,lat\n500000,4000000,5,50\n";

  @Test
  void projectedCoordinatesComeFirstUnlessOthersArePreferred() {
    assertThat(Places.of(read(BOTH)).points()[0]).containsExactly(500000, 4000000);
    assertThat(Places.of(read(BOTH), Coordinates.LONLAT, 2).points()[0]).containsExactly(5, 50);
    assertThat(Places.of(read(BOTH, "coordinates", "lonlat")).points()[0]).containsExactly(5, 50);
    assertThat(Places.of(read(BOTH, "x", "LON", "y", "lat")).lonLat()).isTrue();
  }

  @Test
  void otherDimensionsAreFoundByName() {
    assertThat(Places.of(read("x1,x2,x3,y\n1,2,3,4\n")).points()[0]).containsExactly(1, 2, 3);
    assertThat(Places.of(read("x,y,z\n1,2,3\n")).points()[0]).containsExactly(1, 2);
    assertThat(Places.of(read("x,y,z\n1,2,3\n"), Coordinates.AUTO, 3).points()[0])
        .containsExactly(1, 2, 3);
    assertThat(Places.of(read("y,x\n1,2\n"), Coordinates.AUTO, 1).points()[0]).containsExactly(2);
  }

  @Test
  void rowsWithoutAPlaceAreLeftOutAndCounted() {
    Places places = Places.of(read("lon,lat,v\n1,2,3\n,2,4\n-9999,-9999,5\n2,3,6\n"));
    assertThat(places.table().column("v").numbers()).containsExactly(3, 6);
    assertThat(places.table().line(1)).isEqualTo(5);
    assertThat(places.table().warnings())
        .anyMatch(warning -> warning.contains("2 rows without a place (lines 3, 4)"));
  }

  @Test
  void impossibleAnglesAreRefused() {
    assertThatThrownBy(() -> Places.of(read("lon,lat\n40,-105\n")))
        .hasMessageContainingAll("line 2", "swapped", "--coordinates planar");
    assertThatThrownBy(() -> Places.of(read("lon,lat\n40N,10W\n")))
        .hasMessageContaining("not a longitude");
    assertThatThrownBy(() -> Places.of(read("lon,lat\n1,2\n3,4\n10°75'E,1\n")))
        .hasMessageContaining("line 4");
    assertThat(Places.of(read("lon,lat\n-0°30',0°30'S\n")).points()[0]).containsExactly(-0.5, -0.5);
  }

  @Test
  void degreesCalledXAndYAreNotTakenSilentlyEitherWay() {
    String text = "X,Y\n-105.25,40.5\n-104.5,39.75\n";
    Places planar = Places.of(read(text));
    assertThat(planar.lonLat()).isFalse();
    assertThat(planar.table().warnings())
        .singleElement()
        .asString()
        .contains("--coordinates lonlat");
    Places matched = Places.of(read(text), Coordinates.LONLAT, 2);
    assertThat(matched.lonLat()).isTrue();
    assertThat(matched.table().warnings()).singleElement().asString().contains("--coordinates");
  }
}
