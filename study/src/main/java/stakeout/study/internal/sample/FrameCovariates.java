package stakeout.study.internal.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.internal.shared.sampling.Traits;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.StudySpec;

/** Looks up a study's covariates: in the targets' columns, or in the rasters' own cells. */
final class FrameCovariates {
  private final List<CovariateSpec> specs;
  private final Predicate<String> classes;
  private final MapFiles files;
  private final Map<String, Traits.Known> columns = new HashMap<>();
  private final long[] missing;
  private long lookedUp;

  FrameCovariates(StudySpec study, MapFiles files, Optional<Table> targets) {
    this.specs = study.model().covariates();
    this.classes = study.model()::hasClasses;
    this.files = files;
    this.missing = new long[specs.size()];
    for (CovariateSpec spec : specs) {
      if (spec.raster().isEmpty()) {
        Table table =
            targets.orElseThrow(
                () ->
                    spec.source()
                        .error(
                            "the covariate '%s' is a column, but no table lists every place; give one as --targets, or a raster with --covariate %1$s=FILE"
                                .formatted(spec.name())));
        columns.put(
            spec.name(),
            read(spec.source().build(() -> table.column(spec.name())), table.rowCount()));
      }
    }
  }

  private Traits.Known read(Column column, int rows) {
    if (!column.isText()) {
      return new Traits.Known(column.numbers(), classes.test(column.name()));
    }
    UnaryOperator<String> spelled = Labels.speller(Labels.AS_TYPED, List.of());
    Map<String, Integer> codes = new HashMap<>();
    return new Traits.Known(
        Vectors.of(
            rows,
            row -> codes.computeIfAbsent(spelled.apply(column.label(row)), first -> codes.size())),
        true);
  }

  List<String> names() {
    return specs.stream().map(CovariateSpec::name).toList();
  }

  /** Reads each raster once, for all its bands. */
  List<Traits.Known> at(List<Place> places) {
    Traits.Known[] known = new Traits.Known[specs.size()];
    int[] rows = places.stream().mapToInt(Place::row).toArray();
    for (int k = 0; k < known.length; k++) {
      CovariateSpec spec = specs.get(k);
      if (spec.raster().isEmpty()) {
        known[k] = Objects.requireNonNull(columns.get(spec.name())).select(rows);
      } else if (known[k] == null) {
        int[] same =
            spec.band().isEmpty()
                ? new int[] {k}
                : Indices.where(
                    known.length,
                    j ->
                        specs.get(j).raster().equals(spec.raster())
                            && specs.get(j).band().isPresent());
        double[][] values =
            files.cellsAt(Indices.pick(specs, same), places.stream().map(Place::site).toList());
        for (int j = 0; j < same.length; j++) {
          known[same[j]] = new Traits.Known(values[j], classes.test(specs.get(same[j]).name()));
        }
      }
    }
    lookedUp += places.size();
    Arrays.setAll(
        missing, k -> missing[k] + Arrays.stream(known[k].values()).filter(Double::isNaN).count());
    return List.of(known);
  }

  /** Warns of a covariate that was missing at some of the places so far. */
  void check() {
    for (int k = 0; k < specs.size() && lookedUp > 0; k++) {
      if (missing[k] == lookedUp) {
        throw specs
            .get(k)
            .source()
            .error(
                "the covariate '%s' has no value anywhere on the ground; check its coordinate system, or leave it out"
                    .formatted(specs.get(k).name()));
      }
      if (missing[k] > 0) {
        files
            .inputs()
            .run()
            .warn(
                "the covariate '%s' is missing for about %s%% of the ground, where it counts as its mean; the chances are not affected"
                    .formatted(
                        specs.get(k).name(),
                        Digits.rounded(100.0 * missing[k] / lookedUp, Digits.SUPPORTED)));
      }
    }
  }
}
