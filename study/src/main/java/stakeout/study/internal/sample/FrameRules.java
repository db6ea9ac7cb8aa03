package stakeout.study.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.core.Covariate;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.WeightSpec;

/**
 * What a study says of each place's chance: its zone, its weight, and whether it is excluded.
 *
 * @param weights a raster of them, with its file
 */
record FrameRules(
    MapFiles files, Zones zones, Optional<Weights> weights, Optional<PreparedGeometry> excluded) {
  record Weights(FileSpec file, Covariate cells) {}

  static FrameRules of(MapFiles files, Zones zones) {
    StudySpec study = files.inputs().study();
    List<Geometry> closed = new ArrayList<>();
    for (FileSpec file :
        study.optimize().map(goal -> goal.constraints().exclude()).orElse(List.of())) {
      Geometry shapes =
          files
              .shapes(file)
              .filter(found -> found.getDimension() == 2)
              .orElseThrow(
                  () ->
                      file.source()
                          .error(file.file() + " has no polygons to exclude; give polygons"));
      List<?> polygons = PolygonExtracter.getPolygons(shapes);
      polygons.forEach(polygon -> closed.add((Geometry) polygon));
    }
    return new FrameRules(
        files,
        zones,
        study
            .weight()
            .flatMap(WeightSpec::raster)
            .map(file -> new Weights(file, files.cells(file, "weight"))),
        closed.isEmpty()
            ? Optional.empty()
            : Optional.of(PreparedGeometryFactory.prepare(OverlayNGRobust.union(closed))));
  }

  Ground ground() {
    return files.ground();
  }

  boolean excludes(Site site) {
    if (excluded.isEmpty()) {
      return false;
    }
    double[] place = ground().onMap(site.coordinates());
    PreparedGeometry closed = excluded.get();
    return closed.intersects(
        closed.getGeometry().getFactory().createPoint(new Coordinate(place[0], place[1])));
  }

  /** Returns the raster's weight, NaN off its data, or 1 if there is none. */
  double anyWeight(Site site) {
    return weights.isEmpty() ? 1 : weights.get().cells.at(site.coordinates());
  }

  /** Refuses a weight that would leave a place no chance. */
  double weight(Site site) {
    double weight = anyWeight(site);
    if (!(weight > 0)) {
      throw noChance(
          weights.orElseThrow().file.file() + " at " + Site.at(ground().userCoordinates(site)),
          weight);
    }
    return weight;
  }

  static InputException noChance(String where, double weight) {
    return new InputException(
        "%s: the weight is %s, but in a probability sample every place needs a chance above 0; give it a small weight, or leave the place out of the ground"
            .formatted(where, Double.isNaN(weight) ? "missing" : Checks.show(weight)));
  }
}
