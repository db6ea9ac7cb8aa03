package stakeout.study.internal.read;

import stakeout.core.SignedMeasure;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;

/** Reads a target's {@code average}: over a box, a list of points or the points of a file. */
final class AverageReader {
  private AverageReader() {}

  static SignedMeasure read(Node node, LoadedStudy study) {
    return node.build(
        () ->
            node.isList()
                ? box(node, study)
                : SignedMeasure.average(TargetReader.points(node, study)));
  }

  private static SignedMeasure box(Node node, LoadedStudy study) {
    double[][] sides = SiteReader.sides(node);
    int dimension = study.ground().dimension();
    if (sides.length != dimension) {
      throw node.expected("a list of " + dimension + " pairs [from, to], one for each axis");
    }
    if (study.covariates().areUsedBy(0)) {
      throw node.error(
          "the trend's columns are not known over a box; use `average: {file: points.csv}`");
    }
    return SignedMeasure.average(sides);
  }
}
