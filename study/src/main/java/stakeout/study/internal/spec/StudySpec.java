package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.study.internal.shared.Flag;

/** A whole study. Flags, YAML and Java all make one. */
public record StudySpec(
    Source source,
    Optional<String> $schema,
    Optional<DomainSpec> domain,
    Optional<DataSpec> data,
    Optional<QuantitiesSpec> quantities,
    Optional<HistorySpec> history,
    ModelSpec model,
    Map<String, DesignSpec> designs,
    Optional<CriterionSpec> criterion,
    @OneOrMore List<Double> variables,
    @Flag(
            label = "COLUMN|FILE",
            estimate = false,
            help = "Each place's importance, such as people: a column of the targets, or a raster.")
        Optional<WeightSpec> weight,
    @Flag(
            label = "[PROPERTY=]FILE|COLUMN",
            help =
                "The strata: polygons, a raster of classes, or a column. Results are also given by"
                    + " zone.")
        Optional<ZonesSpec> zones,
    boolean interpolating,
    Optional<Double> threshold,
    Optional<PriorSpec> prior,
    Optional<Risk> risk,
    @OneOrMore Optional<List<String>> estimated,
    Optional<Boolean> boundary,
    @Flag(label = "FILE", help = "The places to be mapped; with --region, those inside it.")
        @OneOrMore
        List<TargetSpec> targets,
    @Flag(
            label = "SIZE",
            help =
                "The cells of the GeoTIFFs, in the units of their coordinates. By default a raster"
                    + " of the ground or of a covariate lends its grid.")
        Optional<Double> cell,
    @Flag(label = "KIND", help = "auto, exact or vecchia. Auto approximates on large networks.")
        Optional<Algebra> solver,
    FitSpec fit,
    Optional<OptimizeSpec> optimize,
    ProposalsSpec proposals,
    Optional<EstimateSpec> estimate,
    Optional<ClaimSpec> claim)
    implements Section<StudySpec> {
  /** The name of the design that the data's sites form. */
  public static final String DATA = "data";

  /** How the prior's values are summed up. */
  public enum Risk {
    MEAN,
    WORST
  }

  /** Whether large systems are solved exactly, or by Vecchia's approximation. */
  public enum Algebra {
    AUTO,
    EXACT,
    VECCHIA
  }

  /** The word {@code data}, where nothing else may stand. */
  public enum From {
    DATA
  }

  /** Returns the study that the flags of {@code plan} start from. */
  public static StudySpec of(FileSpec stations, String value) {
    return Section.of(StudySpec.class)
        .give(StudySpec::data, Section.of(DataSpec.class, stations).give(DataSpec::value, value));
  }

  /** Returns the data's file. Flags can begin that section, and name none. */
  public Optional<FileSpec> table() {
    return data.map(DataSpec::file).filter(file -> !file.file().equals(FileSpec.UNNAMED.file()));
  }

  /** Returns the files that list the targets, and then the stations'. */
  public List<FileSpec> listedPlaces() {
    return Stream.of(
            domain.flatMap(DomainSpec::points).flatMap(DomainSpec.PointsSpec::file).stream(),
            targets.stream().flatMap(target -> target.file().stream()),
            table().stream())
        .flatMap(files -> files)
        .toList();
  }

  /** Tells whether the sites are to serve the mean over the ground, and not its map. */
  public boolean aimsAtTheMean() {
    return optimize.flatMap(OptimizeSpec::aim).equals(Optional.of(OptimizeSpec.Aim.MEAN));
  }

  /** Tells whether the sites are to be drawn with known chances. */
  public boolean asksForASample() {
    return aimsAtTheMean()
        && data.flatMap(DataSpec::value).isEmpty()
        && quantities.isEmpty()
        && !model.namesKernel();
  }

  public boolean isWorstRegret() {
    return risk.equals(Optional.of(Risk.WORST));
  }

  /** Returns the file that a design's sites come from. */
  public Optional<FileSpec> fileOf(String design) {
    return data.filter(given -> design.equals(DATA))
        .map(DataSpec::file)
        .or(() -> Optional.ofNullable(designs.get(design)).flatMap(named -> named.sites().file()));
  }

  /** Returns the error for a section that is needed and absent. */
  public InputException lacks(String key, String remedy) {
    return new InputException(
        (source.file() == null ? "" : source.file() + ": ")
            + "the study has no `"
            + key
            + "`; "
            + remedy);
  }
}
