package stakeout.study.internal.ground;

import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import stakeout.geodata.GeoFile;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.vector.VectorLayer;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study with the run that reads its files: all that a ground is made from.
 *
 * @param stations a row for each station, where the data's file has one for each dated reading
 */
public record GroundInputs(StudySpec study, Run run, Optional<Table> stations) {
  /** Returns a file's places. Wherever the study names the data's file, it means the stations. */
  public Table table(FileSpec file) {
    return stations
        .filter(any -> study.data().orElseThrow().file().equals(file))
        .orElseGet(() -> run.table(file));
  }

  /** The data's table, or else the first that a design names. */
  Optional<Table> stationTable() {
    Stream<FileSpec> ofDesigns =
        study.designs().values().stream().flatMap(design -> design.sites().file().stream());
    return study.data().map(DataSpec::file).or(ofDesigns::findFirst).map(this::table);
  }

  /** The stations' system, into which the other files are brought, where it is known. */
  Optional<Crs> system() {
    return stationTable().flatMap(Places::crs);
  }

  /** Returns a file's options, less the flags' conditions, which are meant for tables. */
  TableOptions ownOptions(FileSpec file) {
    return file.located()
        .selecting(
            file.options().where().stream()
                .filter(filter -> !run.tableOptions().where().contains(filter))
                .toList());
  }

  /** Reads a file's shapes; empty if it is a table without any. */
  Optional<VectorLayer> shapes(FileSpec file, ShapeKind kind) {
    Source at = file.at(FileSpec::file);
    Optional<VectorLayer> read =
        at.build(() -> open(file).shapes(kind).map(VectorLayer.class::cast));
    run.record(file.file());
    return read.map(
        layer ->
            at.build(
                () ->
                    systemOf(file, layer.crs(), layer.extent())
                        .map(layer::statedIn)
                        .orElse(layer)));
  }

  public boolean isRaster(FileSpec file) {
    return file.at(FileSpec::file).build(() -> open(file).isRaster());
  }

  /** Tells whether any of a file's polygons has a property. */
  public boolean hasProperty(FileSpec file, String name) {
    return !isRaster(file)
        && shapes(file, ShapeKind.POLYGONS).stream()
            .flatMap(layer -> layer.polygons().stream())
            .anyMatch(polygon -> polygon.text(name).isPresent());
  }

  GeoFile open(FileSpec file) {
    return GeoFile.of(file.file()).with(ownOptions(file).entries());
  }

  /** A file's own system, else the user's; but a flag does not make degrees into metres. */
  Optional<Crs> systemOf(FileSpec file, Optional<Crs> own, Envelope extent) {
    String said = file.located().crs();
    if (said == null || own.filter(Crs::isUsable).isPresent()) {
      return own;
    }
    Crs crs = Crs.stated(said);
    return own.isPresent()
            || crs.isGeographic() == MapFrame.GLOBE.covers(extent)
            || crs.unit().equals(Optional.of("km"))
        ? Optional.of(crs)
        : own;
  }

  /** Returns what {@code coordinates} says, in {@code domain} or as a flag. */
  Coordinates stated() {
    return study.domain().flatMap(DomainSpec::coordinates).orElse(run.tableOptions().coordinates());
  }

  /** Returns the same for a file, whose own key wins. */
  Coordinates stated(FileSpec file) {
    boolean own = file.source().file() == null || file.source().keys().containsKey("coordinates");
    return own ? file.options().coordinates() : stated();
  }
}
