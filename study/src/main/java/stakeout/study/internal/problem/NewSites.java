package stakeout.study.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Siting;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Amounts;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;

/**
 * Where new sites may stand.
 *
 * @param listed the candidates, if they are a list
 * @param excluded the polygons that are closed to them, on the map
 */
public record NewSites(Optional<Design> listed, Optional<Siting> rules, List<Geometry> excluded) {
  static NewSites of(ConstraintsSpec spec, Inputs inputs) {
    Optional<ConstraintsSpec.CandidatesSpec> candidates = spec.candidates();
    Optional<Geometry> within =
        candidates
            .flatMap(ConstraintsSpec.CandidatesSpec::file)
            .flatMap(file -> shapes(file, inputs));
    Optional<Design> listed =
        candidates.filter(given -> within.isEmpty()).map(given -> listed(given, inputs));
    if (within.isPresent() && candidates.orElseThrow().noise().isPresent()) {
      throw candidates
          .orElseThrow()
          .source()
          .error("`noise` is a column of listed candidates, and these are shapes; remove it");
    }
    List<Geometry> excluded = new ArrayList<>();
    for (FileSpec file : spec.exclude()) {
      String fault =
          spec.at(ConstraintsSpec::exclude).name()
              + " needs polygons, and "
              + file.file()
              + " has none";
      Optional<Geometry> polygons = shapes(file, inputs).filter(all -> all.getDimension() == 2);
      excluded.add(polygons.orElseThrow(() -> file.source().error(fault + "; name another file")));
    }
    // An assumed model reads its covariates at every new site.
    ModelSpec model = inputs.spec().model();
    boolean reads =
        model.assumed().isPresent() && !model.covariates().isEmpty() && listed.isEmpty();
    if (reads
        && within.isPresent()
        && inputs.mapped().isFinite()
        && inputs.covariates().areUsedBy(0)) {
      listed = Optional.of(Design.of(inputs.mapped().quadrature(0, List.of()).nodes()));
    }
    reads =
        reads
            && (!inputs.mapped().isFinite()
                || within.isPresent()
                || !inputs.spec().targets().isEmpty());
    if (within.isEmpty() && excluded.isEmpty() && spec.spacing().isEmpty() && !reads) {
      return new NewSites(listed, Optional.empty(), excluded);
    }
    Siting siting = inputs.ground().siting();
    siting = within.map(siting::within).orElse(siting);
    siting = reads ? siting.where(inputs.covariates().known()) : siting;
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

  private static Optional<Geometry> shapes(FileSpec file, Inputs inputs) {
    return file.source().build(() -> inputs.files().shapes(file));
  }

  private static Design listed(ConstraintsSpec.CandidatesSpec spec, Inputs inputs) {
    if (spec.design().isPresent()) {
      return inputs.finiteDesign(spec.design().get(), spec.source());
    }
    Table table = inputs.table(spec.file().orElseThrow(() -> spec.source().lacks("file")));
    Ground.Located rows = spec.source().build(() -> inputs.covariates().stations(table, 0));
    List<Site> sites =
        Amounts.withNoise(rows, spec.noise(), spec.at(ConstraintsSpec.CandidatesSpec::noise))
            .sites();
    return Design.of(inputs.withNoiseOnScale(sites)).named("candidates");
  }
}
