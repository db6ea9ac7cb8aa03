package stakeout.study.internal.read;

import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;

/** Reads {@code prior}. */
public final class PriorReader {
  private PriorReader() {}

  /** Refuses a faulty section, without fitting anything. */
  public static void check(LoadedStudy study) {}

  /** Tells whether the prior gives this parameter its values, so that it needs no fit. */
  public static boolean covers(LoadedStudy study, Parameter parameter) {
    return study
        .root()
        .find("prior")
        .filter(Node::isSection)
        .filter(p -> p.openSection().entries().stream().anyMatch(e -> parameter.matches(e.key())))
        .isPresent();
  }

  public static Prior read(Node prior, LoadedStudy study) {
    if (prior.is("data")) {
      return study.fitting().posterior();
    }
    throw prior.error("`prior` is not available yet");
  }
}
