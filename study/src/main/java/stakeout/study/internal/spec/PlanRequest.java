package stakeout.study.internal.spec;

import com.google.common.collect.ImmutableMap;
import com.google.inject.Key;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.Checks;
import stakeout.geodata.internal.shared.table.TableOptions;

/**
 * What a user tells {@code plan}, by flags or in Java: the sections of a study, and beside them
 * what becomes a section only once all is known.
 *
 * @param region the file of the region, or of the river's line
 * @param additive the network's column of additive function values
 * @param snap how far a station may lie from a stream
 */
public record PlanRequest(
    Source source,
    DataSpec data,
    HistorySpec history,
    ModelSpec model,
    OptimizeSpec optimize,
    QuestionRequest question,
    Optional<Double> threshold,
    Map<String, Span> bounds,
    Optional<Path> region,
    boolean river,
    Optional<Path> network,
    Optional<String> additive,
    Optional<Double> snap)
    implements Section<PlanRequest> {
  public static PlanRequest of(Path stations, String value, TableOptions options) {
    return Section.of(
        PlanRequest.class,
        Section.of(DataSpec.class, FileSpec.of(stations, options)).give(DataSpec::value, value));
  }

  /** Sets a key of {@code data}, unless the value is null. */
  public <T> PlanRequest data(Key<DataSpec, Optional<T>> key, @Nullable T value) {
    return with(PlanRequest::data, data.give(key, value));
  }

  /** Sets a key of {@code optimize}, unless the value is null. */
  public <T> PlanRequest optimize(Key<OptimizeSpec, Optional<T>> key, @Nullable T value) {
    return with(PlanRequest::optimize, optimize.give(key, value));
  }

  /** Sets a part of the question, unless the value is null. */
  public <T> PlanRequest question(Key<QuestionRequest, Optional<T>> key, @Nullable T value) {
    return with(PlanRequest::question, question.give(key, value));
  }

  /** Limits one input of a simulator's new runs. */
  public PlanRequest bounds(String input, double from, double to) {
    Checks.ordered("the bounds of " + input, from, to);
    return with(
        PlanRequest::bounds,
        ImmutableMap.<String, Span>builder()
            .putAll(bounds)
            .put(input, new Span(Source.NONE, List.of(from, to)))
            .buildKeepingLast());
  }

  public PlanRequest excluding(List<Path> files) {
    return with(
        PlanRequest::question, question.edit(QuestionRequest::exclude, all -> plus(all, files)));
  }

  public PlanRequest protecting(List<String> names) {
    return with(
        PlanRequest::optimize, optimize.edit(OptimizeSpec::protect, all -> plus(all, names)));
  }

  private static <T> List<T> plus(List<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  /** Sets a key of {@code model}, unless the value is null. */
  public <T> PlanRequest model(Key<ModelSpec, Optional<T>> key, @Nullable T value) {
    return with(PlanRequest::model, model.give(key, value));
  }

  /** Names the file of the stations' places, which is read as the readings' file is. */
  public PlanRequest stations(Path file) {
    return with(
        PlanRequest::history,
        history.give(HistorySpec::stations, FileSpec.of(file, data.file().options())));
  }

  /** Adds a covariate, which a raster may supply. */
  public PlanRequest covariate(String name, Optional<Path> raster) {
    CovariateSpec added =
        new CovariateSpec(
            Source.NONE, name, raster.map(file -> FileSpec.of(file, TableOptions.DEFAULT)));
    return with(
        PlanRequest::model, model.edit(ModelSpec::covariates, all -> plus(all, List.of(added))));
  }
}
