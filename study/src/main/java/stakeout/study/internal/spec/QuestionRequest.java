package stakeout.study.internal.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The part of a {@link PlanRequest} that names files and columns beside the stations'.
 *
 * @param weight a column of the targets, or a raster's path
 * @param cost a column of the candidates, or one price
 */
public record QuestionRequest(
    Source source,
    Optional<Path> targets,
    Optional<String> weight,
    Optional<Path> candidates,
    List<Path> exclude,
    Optional<Double> spacing,
    Optional<String> cost,
    Optional<StudySpec.Algebra> solver)
    implements Section<QuestionRequest> {}
