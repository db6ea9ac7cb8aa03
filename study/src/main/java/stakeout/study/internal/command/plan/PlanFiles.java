package stakeout.study.internal.command.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that has the flags' files read in the coordinates of the stations. */
record PlanFiles(FileSpec stations) {
  StudySpec in(StudySpec asked) {
    StudySpec study = (StudySpec) filled(asked.with(StudySpec::data, Optional.empty()));
    // A covariate's raster states its own system.
    return study.with(StudySpec::data, asked.data()).with(StudySpec::model, asked.model());
  }

  private Object filled(Object part) {
    if (part instanceof FileSpec file) {
      return file.equals(FileSpec.UNNAMED) ? file : beside(file.file());
    }
    if (part instanceof Optional<?> optional) {
      return optional.map(this::filled);
    }
    if (part instanceof List<?> list) {
      return list.stream().map(this::filled).toList();
    }
    return part instanceof Section<?>
        ? Property.create(part.getClass(), key -> filled(key.in(part)))
        : part;
  }

  /** Another file shares the stations' coordinates, and their names if it has such columns. */
  private FileSpec beside(Path path) {

    FileSpec file = stations.alike(path);
    TableOptions options = file.options();
    for (String axis : List.of("x", "y")) {
      for (String column : stations.options().entries().getOrDefault(axis, List.of())) {
        options = hasColumn(file, column) ? options.with(axis, column) : options;
      }
    }
    return FileSpec.of(path, options);
  }

  static boolean hasColumn(FileSpec file, String column) {
    try {
      Table table = (Table) GeoFile.of(file.file()).with(file.options().entries()).table();
      return table.find(column).isPresent();
    } catch (InputException noTable) {
      // Shapes have no such column, and a damaged file is refused where it is used.
      return false;
    }
  }
}
