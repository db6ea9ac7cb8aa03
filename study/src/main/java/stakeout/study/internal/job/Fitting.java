package stakeout.study.internal.job;

import java.util.List;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.study.internal.LoadedStudy;

/**
 * A study's {@code fit} section, and the fit itself, which runs once and only when it is needed.
 */
public final class Fitting {
  private final LoadedStudy study;

  /** Reads and checks the section. */
  public Fitting(LoadedStudy study) {
    this.study = study;
  }

  /** Returns the model with the missing parameters fitted from the data. */
  public Model model() {
    throw study.root().error("fitting is not available yet");
  }

  /** Returns the posterior, for {@code prior: data}. */
  public Prior posterior() {
    throw study.root().error("`prior: data` is not available yet");
  }

  /** Returns sentences on a fit that another command has had made, or none. */
  public List<String> notes() {
    return List.of();
  }
}
