package stakeout.study.internal.command.estimate;

import java.util.Optional;
import java.util.stream.Stream;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.estimate.DesignEstimates;
import stakeout.study.internal.estimate.SampleAccount;
import stakeout.study.internal.result.EstimateTable;
import stakeout.study.internal.sample.SampleColumns;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.StudySpec;

/** Estimates from a probability sample's chances. */
final class DesignJob {
  private DesignJob() {}

  /**
   * Tells whether a study asks for that basis, or has a table that allows it and asks for no other.
   */
  static boolean applies(StudySpec study, Run run) {
    return study.data().flatMap(DataSpec::value).isPresent()
        && study
            .estimate()
            .flatMap(EstimateSpec::basis)
            .map(EstimateSpec.Basis.DESIGN::equals)
            .orElseGet(
                () ->
                    run.table(study.data().orElseThrow().file())
                        .find(SampleColumns.INCLUSION)
                        .isPresent());
  }

  /** The flags' ground is settled as a sample's is, and never drawn around the sites. */
  static Estimated ofFlags(StudySpec asked, Run run) {
    Optional<DomainSpec> domain = asked.domain();
    boolean given =
        !asked.targets().isEmpty()
            || domain.flatMap(DomainSpec::network).isPresent()
            || domain
                .flatMap(DomainSpec::polygon)
                .filter(file -> !file.file().toString().equals("hull"))
                .isPresent();
    return ofStudy(
        given ? PlanJob.ofASample(asked, run) : asked.with(StudySpec::domain, Optional.empty()),
        run);
  }

  static Estimated ofStudy(StudySpec written, Run run) {
    StudySpec study =
        written.edit(
            StudySpec::domain, domain -> domain.filter(given -> !given.isAroundStations()));
    DataSpec data = study.data().orElseThrow();
    EstimateSpec.levelOf(study);
    if (data.isDirection()) {
      throw data.at(DataSpec::direction)
          .error(
              "directions have no total, so a sample's chances give them no mean; estimate their"
                  + " sines and cosines, or give --basis model");
    }
    if (Stream.of(
            data.transform(),
            data.noise(),
            data.limits(),
            study.model().transform(),
            study.model().choose(),
            study.model().kernel(),
            study.history(),
            study.solver())
        .anyMatch(Optional::isPresent)) {
      run.warn(
          "the table has a column 'inclusion', so no model is fitted, and what was said of one is"
              + " not used; --basis model fits it");
    }
    run.requireConditionsMet(data.file());
    DesignEstimates found =
        new DesignEstimates(study, Groups.of(study, run.table(data.file()), run).rows(), run);
    Sheet absences =
        Rows.of(found.account().absences())
            .text("group", "", SampleAccount.Absence::group)
            .text("name", "", SampleAccount.Absence::value)
            .text("site", "", SampleAccount.Absence::site)
            .number("line", "", SampleAccount.Absence::line)
            .text("fate", "", absence -> Property.word(absence.fate()))
            .sheet();
    return new Estimated(
        run,
        EstimateTable.of(found.figures(), study),
        Optional.of(study),
        found.account().sentences(),
        json -> json.rows("fieldwork", absences));
  }
}
