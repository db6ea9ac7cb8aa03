package stakeout.study.internal.ground;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.linemerge.LineMerger;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.River;
import stakeout.designs.Siting;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.Source;

/**
 * A single river. Sites are distances along it.
 *
 * @param distances the column of the stations' distances, if they define it
 * @param lengthUnit the unit of those distances
 */
record Course(
    River line,
    MapFrame frame,
    Snapper snapper,
    Optional<String> distances,
    Optional<String> lengthUnit)
    implements OnMap {
  static Ground read(DomainSpec.RiverSpec spec, GroundInputs inputs) {
    boolean ofStations = inputs.study().data().map(DataSpec::file).equals(Optional.of(spec.file()));
    Optional<VectorLayer> lines =
        ofStations
            ? Optional.empty()
            : inputs.shapes(spec.file(), ShapeKind.LINES).filter(layer -> !layer.lines().isEmpty());
    if (lines.isPresent()) {
      Shapes shapes = Shapes.of(lines.get(), spec.file(), inputs);
      MapFrame frame = shapes.frame();
      return of(
          shapes.naming(() -> River.through(merged(shapes), frame.system())),
          frame,
          spec,
          Optional.empty());
    }
    Table table = ofStations ? DataCheck.withoutStrays(inputs) : inputs.table(spec.file());
    Optional<String> named = spec.distance();
    Source at = spec.at(DomainSpec.RiverSpec::distance);
    Optional<String> column =
        named.isEmpty()
            ? UsualColumns.riverDistance(table).map(Column::name)
            : named
                .filter(name -> !name.equals("none"))
                .map(name -> at.build(() -> table.column(name).name()));
    Optional<Places> places = Places.find(table, Coordinates.AUTO, 2);
    if (places.isEmpty() && column.isPresent()) {
      return Chainage.of(table, column.get());
    }
    return throughStations(
        places.orElseGet(() -> Places.of(table, Coordinates.AUTO, 2)), column, spec, inputs);
  }

  private static Course throughStations(
      Places read, Optional<String> column, DomainSpec.RiverSpec spec, GroundInputs inputs) {
    Run run = inputs.run();
    MapFrame frame = Grounds.frame(read, inputs);
    Places places = frame.places(read.table());
    List<Site> stations = Stream.of(places.points()).map(frame::site).toList();
    if (column.isEmpty()) {
      River river = River.through(stations, frame.system());
      for (int row : river.backSteps()) {
        run.warn(
            places.table().where(row)
                + ": the river steps back to reach this station; if it is out of order, move the"
                + " row or add a distance column");
      }
      return of(river, frame, spec, Optional.empty());
    }
    Column along = places.table().column(column.get());
    double[] distances = along.numbers();
    int[] known = Indices.where(distances.length, row -> !Double.isNaN(distances[row]));
    River river =
        River.through(
            Indices.pick(stations, known), Vectors.select(distances, known), frame.system());
    return of(river, frame, spec, Optional.of(along));
  }

  private static Course of(
      River river, MapFrame frame, DomainSpec.RiverSpec spec, Optional<Column> distances) {
    Snapper snapper =
        new Snapper(
            frame,
            river.course(),
            spec.snap(),
            place -> Site.at(river.distance(place)),
            site -> river.place(site.coordinate(0)));
    return new Course(
        river,
        frame,
        snapper,
        distances.map(Column::name),
        distances.isPresent() ? Chainage.unit(distances.get()) : frame.unit());
  }

  private static List<Site> merged(Shapes shapes) {
    List<Feature> lines = shapes.file().lines();
    LineMerger merger = new LineMerger();
    // The two halves of a line that was cut at 180 meet once their longitudes run on.
    for (Feature line : lines) {
      Coordinate[] run =
          Stream.of(line.geometry().getCoordinates())
              .map(corner -> shapes.frame().site(new double[] {corner.x, corner.y}))
              .map(site -> new Coordinate(site.coordinate(0), site.coordinate(1)))
              .toArray(Coordinate[]::new);
      merger.add(new GeometryFactory().createLineString(run));
    }
    Collection<?> merged = merger.getMergedLineStrings();
    if (merged.size() != 1) {
      throw new InputException(
          "its lines form %s pieces, but a river is one; join them, or use `network` for branches"
              .formatted(merged.size()));
    }
    return Shapes.vertices((Geometry) merged.iterator().next());
  }

  @Override
  public Optional<Domain> domain() {
    return Optional.of(line.domain());
  }

  @Override
  public int dimension() {
    return 1;
  }

  /** A row's own distance wins over its place, which may be nearer to another bend. */
  @Override
  public Located locate(Table table) {
    Optional<String> own =
        distances
            .or(() -> UsualColumns.riverDistance(table).map(Column::name))
            .filter(name -> table.find(name).isPresent());
    if (own.isPresent() && Places.find(table, Coordinates.AUTO, 2).isEmpty()) {
      return Chainage.located(table, own.get());
    }
    Located placed = snapper.locate(table);
    if (own.isEmpty() || distances.isEmpty()) {
      return placed;
    }
    double[] along = placed.table().column(own.get()).numbers();
    return new Located(
        placed.table(),
        IntStream.range(0, along.length)
            .mapToObj(
                row -> Double.isNaN(along[row]) ? placed.sites().get(row) : Site.at(along[row]))
            .toList());
  }

  @Override
  public Site site(double[] written) {
    return written.length == 1
        ? Site.at(written)
        : snapper.site(written, "the point " + Site.at(written));
  }

  @Override
  public double[] userCoordinates(Site site) {
    return snapper.written(site);
  }

  @Override
  public Optional<String> unit() {
    return lengthUnit;
  }

  @Override
  public Optional<River> river() {
    return Optional.of(line);
  }

  @Override
  public List<String> notes() {
    Domain stretch = line.domain();
    String length =
        Checks.rough(stretch.upper(0) - stretch.lower(0))
            + lengthUnit.map(unit -> " " + unit).orElse("");
    String note =
        "Distances and ranges run along the river, which is %s long%s."
            .formatted(length, distances.map(name -> " by the column '" + name + "'").orElse(""));
    return Stream.concat(Stream.of(note), snapper.notes().stream()).toList();
  }

  @Override
  public Siting siting() {
    return Siting.along(line);
  }

  @Override
  public double[] onMap(double[] coordinates) {
    return line.place(coordinates[0]);
  }
}
