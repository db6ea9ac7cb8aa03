package stakeout.study.internal.ground;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;

/** Zones that a column names. A place that no table lists is in the zone of the nearest that is. */
final class ColumnZones implements ZoneSource {
  private final Ground ground;
  private final Map<Site, String> listed;
  private final List<Site> sites;
  private final double[] stretch;
  private final KdTree tree;

  private ColumnZones(Ground ground, Map<Site, String> listed) {
    this.ground = ground;
    this.listed = listed;
    this.sites = List.copyOf(listed.keySet());
    this.stretch =
        Vectors.of(
            ground.dimension(),
            axis -> ground.domain().map(all -> all.unitLength(axis)).orElse(1.0));
    this.tree =
        KdTree.of(
            IntStream.range(0, stretch.length)
                .mapToObj(
                    axis ->
                        Vectors.of(
                            sites.size(), k -> stretch[axis] * sites.get(k).coordinate(axis)))
                .toArray(double[][]::new));
  }

  /** Looks in the region's polygons, and else in the targets, the stations and the candidates. */
  static ZoneSource read(String name, MapFiles files) {
    StudySpec study = files.inputs().study();
    List<Feature> region =
        study.domain().flatMap(DomainSpec::polygon).map(files::polygons).orElse(List.of());
    if (region.stream().anyMatch(one -> one.text(name).isPresent())) {
      return PolygonZones.of(region, Optional.of(name), files);
    }
    List<FileSpec> targets =
        Stream.concat(
                study
                    .domain()
                    .flatMap(DomainSpec::points)
                    .flatMap(DomainSpec.PointsSpec::file)
                    .stream(),
                study.targets().stream().flatMap(target -> target.file().stream()))
            .toList();
    Optional<FileSpec> candidates =
        study
            .optimize()
            .flatMap(goal -> goal.constraints().candidates())
            .flatMap(ConstraintsSpec.CandidatesSpec::file)
            .filter(file -> files.shapes(file).isEmpty());
    List<FileSpec> having =
        Stream.of(targets.stream(), study.data().map(DataSpec::file).stream(), candidates.stream())
            .flatMap(some -> some)
            .filter(file -> files.inputs().table(file).find(name).isPresent())
            .toList();
    if (having.isEmpty()) {
      throw new InputException(
          "the zones '%s' are no file, and no column of the region, the targets, the stations or the candidates; name one of those"
              .formatted(name));
    }
    if (targets.isEmpty() || !having.containsAll(targets)) {
      files
          .inputs()
          .run()
          .note(
              "Only listed places have a '%s', so any other place is taken to lie in the zone of the nearest. Polygons give the zones' true sizes."
                  .formatted(name));
    }
    UnaryOperator<String> spelled = Labels.speller(Labels.AS_TYPED, List.of());
    Map<Site, String> listed = new LinkedHashMap<>();
    for (FileSpec file : having) {
      Ground.Located rows = files.ground().locate(files.inputs().table(file));
      Column column = rows.table().column(name);
      for (int row = 0; row < rows.sites().size(); row++) {
        String label = column.label(row);
        listed.putIfAbsent(
            rows.sites().get(row), label.isEmpty() ? Zones.ELSEWHERE : spelled.apply(label));
      }
    }
    if (listed.values().stream().allMatch(Zones.ELSEWHERE::equals)) {
      throw new InputException(
          "%s: the column '%s' names no zone, since it is empty; name another"
              .formatted(files.inputs().table(having.get(0)).source(), name));
    }
    return new ColumnZones(files.ground(), listed);
  }

  private String nameAt(Site site) {
    String own = listed.get(site);
    return own != null
        ? own
        : nameAt(
            sites.get(tree.nearest(MathArrays.ebeMultiply(stretch, site.coordinates()), 1)[0]));
  }

  @Override
  public Zones on(Domain domain) {
    return Zones.counted(domain, Extent.of(domain, ground), BY_NAME, this::nameAt);
  }
}
