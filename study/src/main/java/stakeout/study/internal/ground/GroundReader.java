package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.read.SiteReader;
import stakeout.study.internal.read.TableReader;
import stakeout.study.internal.read.TargetReader;
import stakeout.study.internal.table.Places;
import stakeout.study.internal.table.Table;

/** Reads {@code domain}. */
public final class GroundReader {
  private static final List<String> KINDS =
      List.of("interval", "box", "points", "polygon", "river", "network");

  private GroundReader() {}

  public static Ground read(LoadedStudy study) {
    if (!study.root().has("domain")) {
      return new Plane(Optional.empty(), dimensionWithoutDomain(study));
    }
    Node kind = study.root().get("domain").section(KINDS).oneOf(KINDS);
    return kind.build(
        () ->
            switch (kind.key()) {
              case "interval" -> Plane.of(Domain.box(kind.ends()));
              case "box" -> Plane.of(Domain.box(SiteReader.sides(kind)));
              case "points" -> Plane.of(points(kind, study));
              default -> throw kind.error("`" + kind.key() + "` is not available yet");
            });
  }

  private static Domain points(Node node, LoadedStudy study) {
    if (node.isList()) {
      return Domain.points(node.list().stream().map(point -> Site.at(point.numbers())).toList());
    }
    Table table = TableReader.read(node, study.run());
    Ground plane = new Plane(Optional.empty(), Places.of(table).points()[0].length);
    return Domain.points(study.covariates().required(plane.locate(table), 0));
  }

  private static int dimensionWithoutDomain(LoadedStudy study) {
    return study
        .stationTable()
        .map(table -> Places.of(table).points()[0].length)
        .or(() -> TargetReader.dimension(study.root()))
        .orElseThrow(() -> study.lacks("domain", "add one, such as `domain: {interval: [0, 1]}`"));
  }
}
