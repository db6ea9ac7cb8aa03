package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.designs.Region;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** A domain on a map, or no domain at all, on a plane or on the globe. */
record Area(Optional<Domain> domain, MapFrame frame, List<String> remarks) implements OnMap {

  @Override
  public Located locate(Table table) {
    Places places = frame.places(table);
    return new Located(places.table(), Stream.of(places.points()).map(frame::site).toList());
  }

  @Override
  public Site site(double[] written) {
    return frame.site(written);
  }

  @Override
  public double[] userCoordinates(Site site) {
    return frame.written(site.coordinates());
  }

  @Override
  public List<String> notes() {
    return Stream.concat(remarks.stream(), frame.notes().stream()).toList();
  }

  @Override
  public Ground cut(UnaryOperator<Region> smaller) {
    return domain.orElse(null) instanceof Region region
        ? new Area(Optional.of(smaller.apply(region)), frame, remarks)
        : this;
  }
}
