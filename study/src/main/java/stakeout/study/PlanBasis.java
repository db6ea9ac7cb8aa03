package stakeout.study;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.bayes.Readings;
import stakeout.bayes.Transform;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.LimitsSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;
import stakeout.study.internal.spec.WeightSpec;
import stakeout.study.internal.spec.ZonesSpec;

/** The methods of a {@link Plan} that describe the data, the ground and the model. */
abstract sealed class PlanBasis permits Plan {
  final StudySpec asked;

  PlanBasis(StudySpec asked) {
    this.asked = asked;
  }

  abstract Plan asking(StudySpec changed);

  /** Maps these places in place of a region. One at a station's place is that station. */
  public Plan targets(Path file) {
    return set(StudySpec::targets, List.of(TargetSpec.of(FileSpec.of(file))));
  }

  /** Weighs the targets by a column of theirs, such as people. */
  public Plan weight(String column) {
    return give(StudySpec::weight, WeightSpec.ofFlag(column));
  }

  /** Weighs each place by a raster. */
  public Plan weight(Path raster) {
    return weight(raster.toString());
  }

  /** Names the inputs of a simulator, whose runs the rows are. */
  public Plan inputs(String... columns) {
    return set(DataSpec::inputs, List.of(columns));
  }

  /** Names the inputs that are whole numbers. With none named, none is inferred. */
  public Plan whole(String... inputs) {
    return set(DataSpec::whole, inputs.length == 0 ? List.of("none") : List.of(inputs));
  }

  /** Names the columns of the simulator's slopes, one for each input. */
  public Plan gradient(String... columns) {
    return set(DataSpec::gradient, List.of(columns));
  }

  /** Limits one input of the new runs. */
  public Plan bounds(String input, double from, double to) {
    return putAll(DomainSpec.BoxSpec::named, Span.named(input, from, to));
  }

  /** Names the column of each value's own error variance. */
  public Plan noise(String column) {
    return give(DataSpec::noise, column);
  }

  /**
   * States the least and the most that the value can be. An infinite side is open, and with two
   * such, none is inferred.
   */
  public Plan limits(double low, double high) {
    return give(DataSpec::limits, LimitsSpec.of(low, high));
  }

  /** Says whether the values are directions in degrees, whatever their name suggests. */
  public Plan direction(boolean degrees) {
    return give(DataSpec::direction, degrees ? DataSpec.Angle.DEGREES : DataSpec.Angle.NONE);
  }

  /** Solves exactly, or by Vecchia's approximation, whatever the network's size. */
  public Plan exact(boolean exact) {
    return give(StudySpec::solver, exact ? StudySpec.Algebra.EXACT : StudySpec.Algebra.VECCHIA);
  }

  /** Maps these polygons in place of the sampled ground; with {@link Plan#river}, this line. */
  public Plan region(Path file) {
    return give(DomainSpec::polygon, FileSpec.of(file));
  }

  /** Maps the stations' convex hull however empty it is, as {@code --region hull} does. */
  public Plan hull() {
    return region(Path.of("hull"));
  }

  /** Says that the stations lie along one river, in order or by a distance column. */
  public Plan river() {
    return set(DomainSpec.RiverSpec::file, FileSpec.UNNAMED);
  }

  /** Plans on the edges of a stream network, which are drawn downstream. */
  public Plan network(Path file) {
    return set(DomainSpec.NetworkSpec::file, FileSpec.of(file));
  }

  /** Names the edges' additive function, such as the area drained. */
  public Plan additive(String column) {
    return give(DomainSpec.NetworkSpec::additive, column);
  }

  /** Sets how far a station may lie from a stream. */
  public Plan snap(double distance) {
    return give(DomainSpec.NetworkSpec::snap, distance);
  }

  /** Works on the logarithm of the values. */
  public Plan log() {
    return give(DataSpec::transform, DataSpec.Scale.LOG);
  }

  /** Offers the model a column of the stations, the targets and the candidates. */
  public Plan covariate(String name) {
    return append(ModelSpec::covariates, List.of(Section.of(CovariateSpec.class, name)));
  }

  /**
   * Offers it a covariate that a raster supplies wherever the column is lacking. A raster of
   * several bands gives one for each, with this name before the band's.
   */
  public Plan covariate(String name, Path raster) {
    return append(ModelSpec::covariates, List.of(CovariateSpec.of(name, raster)));
  }

  /** Offers it each band of a raster, under the band's own name or else the file's. */
  public Plan covariate(Path raster) {
    return covariate("", raster);
  }

  /** Says that the numbers of these covariates or inputs are the codes of classes. */
  public Plan classes(String... names) {
    return append(DataSpec::classes, List.of(names));
  }

  /** Fixes the model's scale, which is otherwise chosen. Results stay in the data's units. */
  public Plan transform(Transform transform) {
    return give(ModelSpec::transform, ModelSpec.Scale.valueOf(transform.name()));
  }

  /** Takes one stationary model, as {@code --model simple} does. */
  public Plan simpleModel() {
    return give(ModelSpec::choose, ModelSpec.Choice.SIMPLE);
  }

  /** Gives results by zone too: polygons, or a raster of classes. */
  public Plan zones(Path file) {
    return give(
        StudySpec::zones, Section.of(ZonesSpec.class).give(ZonesSpec::file, FileSpec.of(file)));
  }

  /** Takes the zones from a column, or as {@code PROPERTY=FILE} from polygons by that property. */
  public Plan zones(String column) {
    return give(StudySpec::zones, ZonesSpec.ofFlag(column));
  }

  /** Sets the cells of the GeoTIFFs, in the units of their coordinates. */
  public Plan cell(double size) {
    return give(StudySpec::cell, size);
  }

  /** Names the column of the readings' dates; {@code "none"} pools all dates. */
  public Plan date(String column) {
    return give(HistorySpec::date, column);
  }

  /** Names the file of the stations' places, for dated readings that have none. */
  public Plan stations(Path file) {
    return give(HistorySpec::stations, FileSpec.of(file));
  }

  /** Sets the span of time whose readings count as one date. */
  public Plan bin(Readings.Bin bin) {
    return give(HistorySpec::bin, bin);
  }

  /** Sets the date whose values are mapped. */
  public Plan on(LocalDateTime date) {
    return give(HistorySpec::on, date.toString());
  }

  /** Sets a table option by its flag's name, as in {@code table("sheet", "2020")}. */
  public Plan table(String option, String value) {
    return asking(
        asked.editWithin(
            DataSpec::file, file -> file.edit(FileSpec::options, old -> old.with(option, value))));
  }

  final <S, T> Plan give(Section.Key<S, Optional<T>> key, T value) {
    return asking(asked.giveWithin(key, value));
  }

  final <S, T> Plan set(Section.Key<S, T> key, T value) {
    return asking(asked.editWithin(key, old -> value));
  }

  final <S, T> Plan append(Section.Key<S, List<T>> key, List<T> more) {
    return asking(
        asked.editWithin(key, old -> Stream.concat(old.stream(), more.stream()).toList()));
  }

  final <S, T> Plan putAll(Section.Key<S, Map<String, T>> key, Map<String, T> more) {
    return asking(
        asked.editWithin(
            key,
            old -> ImmutableMap.<String, T>builder().putAll(old).putAll(more).buildKeepingLast()));
  }
}
