package stakeout.study.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import stakeout.study.internal.read.SpecWriter;
import stakeout.study.internal.spec.StudySpec;

/** The study.yaml of a report, with the comments at its top and a sentence on what it is for. */
public record SavedStudy(StudySpec spec, List<String> comments, String purpose) {
  String text(Path folder) {
    return comments.stream().map(comment -> "# " + comment + "\n").collect(Collectors.joining())
        + new SpecWriter(folder).text(spec);
  }
}
