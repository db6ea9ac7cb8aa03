package stakeout.study.internal.read;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.Amse;
import stakeout.core.ErrorMeasure;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;

/** Reads {@code estimated} and {@code boundary}. */
public final class EstimatedReader {
  private EstimatedReader() {}

  /** Returns the error at one target: MSPE, unless parameters are estimated. */
  public static ErrorMeasure read(LoadedStudy study) {
    boolean boundary = study.root().find("boundary").map(Node::flag).orElse(true);
    return names(study)
        .map(names -> boundary ? Amse.estimating(names) : Amse.ignoringBounds(names))
        .orElse(ErrorMeasure.mspe());
  }

  public static Optional<String[]> names(LoadedStudy study) {
    return study
        .root()
        .find("estimated")
        .map(
            node -> {
              List<Node> items = node.isEmptyList() ? List.of() : node.items();
              items.forEach(item -> PriorReader.checkName(item, item.text(), study));
              return items.stream().map(Node::text).toArray(String[]::new);
            });
  }
}
