package stakeout.study.internal.ground;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** A space of any dimension in which the user's coordinates are the sites' own. */
record Plane(Optional<Domain> domain, int dimension) implements Ground {
  static Plane of(Domain domain) {
    return new Plane(Optional.of(domain), domain.dimension());
  }

  @Override
  public Located locate(Table table) {
    Places places = Places.of(table, Coordinates.PLANAR, dimension);
    if (places.lonLat()) {
      throw MapFrame.unlike(table.source(), true);
    }
    return new Located(places.table(), Arrays.stream(places.points()).map(Site::at).toList());
  }

  @Override
  public List<String> axisNames() {
    return IntStream.range(0, dimension)
        .mapToObj(axis -> dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1))
        .toList();
  }

  @Override
  public boolean hasStations() {
    return dimension <= 2;
  }
}
