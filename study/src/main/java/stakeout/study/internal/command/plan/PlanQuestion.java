package stakeout.study.internal.command.plan;

import com.google.common.primitives.Doubles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.CriterionSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.QuestionRequest;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;
import stakeout.study.internal.spec.WeightSpec;

/** The step of a plan that turns its question into a study's keys, or refuses it by name. */
record PlanQuestion(PlanRequest request, Run run) {
  StudySpec on(StudySpec study) {
    QuestionRequest asked = request.question();
    refuseContradictions(request.optimize(), asked);
    StudySpec whole =
        study
            .give(StudySpec::optimize, goal(request.optimize(), asked))
            .with(StudySpec::weight, asked.weight().map(this::weight))
            .with(StudySpec::solver, asked.solver());
    if (!request.bounds().isEmpty()) {
      PlanJob.require(
          !request.river() && request.region().or(request::network).or(asked::targets).isEmpty(),
          "--bounds is the whole domain; leave out --region, --river, --network and --targets");
      return whole.give(
          StudySpec::domain,
          Section.of(DomainSpec.class)
              .give(
                  DomainSpec::box,
                  new DomainSpec.BoxSpec(Source.NONE, List.of(), request.bounds())));
    }
    return asked.targets().map(file -> withTargets(whole, beside(file))).orElse(whole);
  }

  private void refuseContradictions(OptimizeSpec goal, QuestionRequest asked) {
    List<String> amounts =
        given(
            Map.of(
                "--add",
                goal.add(),
                "--size",
                goal.size(),
                "--reach",
                goal.typicalError(),
                "--budget",
                goal.budget()));
    PlanJob.require(
        amounts.size() < 2,
        String.join(" and ", amounts) + " each settle the number of new sites; give one");
    List<String> idle =
        given(
            Map.of(
                "--candidates",
                asked.candidates(),
                "--exclude",
                asked.exclude().stream().findAny(),
                "--spacing",
                asked.spacing(),
                "--spares",
                goal.spares()));
    PlanJob.require(
        goal.placesSites() || idle.isEmpty(),
        "there are no new sites for "
            + String.join(" and ", idle)
            + " to apply to; give --add, --size, --reach or --budget too");
    PlanJob.require(
        goal.budget().isPresent() == asked.cost().isPresent(),
        "--budget and --cost go together; give both, as in --budget 100 --cost price");
    PlanJob.require(
        asked.targets().isEmpty() || request.region().isEmpty() || request.river(),
        "--targets is what is mapped, in place of --region; to keep new sites in polygons, give"
            + " them as --candidates");
  }

  private static List<String> given(Map<String, Optional<?>> flags) {
    return flags.entrySet().stream()
        .filter(flag -> flag.getValue().isPresent())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private OptimizeSpec goal(OptimizeSpec goal, QuestionRequest asked) {
    ConstraintsSpec constraints =
        goal.constraints()
            .with(ConstraintsSpec::candidates, asked.candidates().map(this::candidates))
            .with(ConstraintsSpec::exclude, asked.exclude().stream().map(this::beside).toList())
            .with(ConstraintsSpec::spacing, asked.spacing());
    boolean open = goal.typicalError().or(goal::budget).isPresent();
    return goal.with(
            OptimizeSpec::constraints,
            constraints.give(
                ConstraintsSpec::keep, open && goal.remove().isEmpty() ? StudySpec.DATA : null))
        .with(OptimizeSpec::costs, asked.cost().map(PlanQuestion::costs))
        .give(OptimizeSpec::add, goal.placesSites() || goal.remove().isPresent() ? null : 0);
  }

  private static OptimizeSpec.CostsSpec costs(String cost) {
    Optional<Double> amount = Optional.ofNullable(Doubles.tryParse(cost));
    return Section.of(
        OptimizeSpec.CostsSpec.class,
        new OptimizeSpec.Price(
            Source.NONE, amount, Optional.of(cost).filter(column -> amount.isEmpty())));
  }

  private ConstraintsSpec.CandidatesSpec candidates(Path path) {
    FileSpec file = beside(path);
    return new ConstraintsSpec.CandidatesSpec(
        Source.NONE,
        Optional.empty(),
        Optional.of(file),
        request.data().noise().filter(column -> hasColumn(file, column)));
  }

  private WeightSpec weight(String given) {
    boolean file = given.matches("(?i).*\\.(tiff?|asc|csv|gpkg|zip)") || new File(given).isFile();
    return new WeightSpec(
        Source.NONE,
        Optional.of(given).filter(column -> !file),
        file ? Optional.of(beside(Path.of(given))) : Optional.empty());
  }

  /** On a river or a network the targets are listed beside it; elsewhere they are the domain. */
  private StudySpec withTargets(StudySpec study, FileSpec file) {
    StudySpec listed = study.with(StudySpec::interpolating, true);
    return request.river() || request.network().isPresent()
        ? listed
            .give(StudySpec::criterion, CriterionSpec.of("targets"))
            .with(
                StudySpec::targets,
                List.of(Section.of(TargetSpec.class).give(TargetSpec::file, file)))
        : listed.give(
            StudySpec::domain,
            Section.of(DomainSpec.class)
                .give(
                    DomainSpec::points,
                    Section.of(DomainSpec.PointsSpec.class)
                        .give(DomainSpec.PointsSpec::file, file)));
  }

  /** Another file shares the stations' coordinates, and their names if it has such columns. */
  private FileSpec beside(Path path) {
    FileSpec stations = request.data().file();
    FileSpec file = stations.alike(path);
    TableOptions options = file.options();
    for (String axis : List.of("x", "y")) {
      for (String column : stations.options().entries().getOrDefault(axis, List.of())) {
        options = hasColumn(file, column) ? options.with(axis, column) : options;
      }
    }
    return FileSpec.of(path, options);
  }

  private boolean hasColumn(FileSpec file, String column) {
    try {
      Table table = (Table) GeoFile.of(file.file()).with(file.options().entries()).table();
      return table.find(column).isPresent();
    } catch (InputException noTable) {
      // Shapes have no such column, and a damaged file is refused where it is used.
      return false;
    }
  }
}
