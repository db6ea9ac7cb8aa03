package stakeout.study.internal.ground;

import java.util.Optional;
import stakeout.geodata.internal.table.Coordinates;
import stakeout.geodata.internal.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;

/** A study with the run that reads its files: all that a ground is made from. */
public record GroundInputs(StudySpec study, Run run) {
  /** The data's table, or else the first that a design names. */
  Optional<Table> stationTable() {
    return study
        .data()
        .map(DataSpec::file)
        .or(
            () ->
                study.designs().values().stream()
                    .flatMap(design -> design.sites().file().stream())
                    .findFirst())
        .map(run::table);
  }

  /** Returns what {@code coordinates} says, in {@code domain} or as a flag. */
  Coordinates stated() {
    return study.domain().flatMap(DomainSpec::coordinates).orElse(run.tableOptions().coordinates());
  }

  /** Returns the same for a file, whose own key wins. */
  Coordinates stated(FileSpec file) {
    boolean own = file.source().file() == null || file.source().keys().containsKey("coordinates");
    return own ? file.options().coordinates() : stated();
  }
}
