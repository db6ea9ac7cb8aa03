package stakeout.study.internal.resolve;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.Design;
import stakeout.core.internal.Checks;
import stakeout.designs.Siting;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Source;

/**
 * Where new sites may stand.
 *
 * @param listed the candidates, if they are a list
 * @param excluded the polygons that are closed to them, on the map
 */
public record NewSites(Optional<Design> listed, Optional<Siting> rules, List<Geometry> excluded) {
  static NewSites of(ConstraintsSpec spec, ResolvedStudy study) {
    Optional<ConstraintsSpec.CandidatesSpec> candidates = spec.candidates();
    Optional<Geometry> within =
        candidates
            .flatMap(ConstraintsSpec.CandidatesSpec::file)
            .flatMap(file -> shapes(file, study));
    Optional<Design> listed =
        candidates.filter(given -> within.isEmpty()).map(given -> listed(given, study));
    if (within.isPresent() && candidates.orElseThrow().noise().isPresent()) {
      throw candidates
          .orElseThrow()
          .source()
          .error("`noise` is a column of listed candidates, and these are shapes; remove it");
    }
    List<Geometry> excluded =
        spec.exclude().stream()
            .map(
                file ->
                    shapes(file, study)
                        .filter(shapes -> shapes.getDimension() == 2)
                        .orElseThrow(
                            () ->
                                file.source()
                                    .error(
                                        spec.at(ConstraintsSpec::exclude).name()
                                            + " needs polygons, and "
                                            + file.file()
                                            + " has none; name another file")))
            .toList();
    if (within.isEmpty() && excluded.isEmpty() && spec.spacing().isEmpty()) {
      return new NewSites(listed, Optional.empty(), excluded);
    }
    Ground ground = study.ground();
    Siting siting = ground.river().map(Siting::along).orElse(Siting.on(ground.system()));
    siting = within.map(siting::within).orElse(siting);
    for (Geometry area : excluded) {
      siting = siting.excluding(area);
    }
    Source at = spec.at(ConstraintsSpec::spacing);
    siting =
        spec.spacing()
            .map(distance -> at.build(() -> Checks.positive(at.name(), distance)))
            .map(siting::spacing)
            .orElse(siting);
    return new NewSites(listed, Optional.of(siting), excluded);
  }

  private static Optional<Geometry> shapes(FileSpec file, ResolvedStudy study) {
    return file.source().build(() -> study.files().shapes(file));
  }

  private static Design listed(ConstraintsSpec.CandidatesSpec spec, ResolvedStudy study) {
    if (spec.design().isPresent()) {
      return study.finiteDesign(spec.design().get(), spec.source());
    }
    Table table = study.run().table(spec.file().orElseThrow(() -> spec.source().lacks("file")));
    Ground.Located rows = spec.source().build(() -> study.covariates().stations(table, 0));
    return Design.of(
            NoiseColumn.attach(rows, spec.noise(), spec.at(ConstraintsSpec.CandidatesSpec::noise))
                .sites())
        .named("candidates");
  }
}
